using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Faceting;

/// <summary>
/// Keeps the columns of each segment for as long as that is open. A segment never changes, so a column is made once,
/// when a facet first needs it, and serves all views and all later commits.
/// </summary>
internal static class FacetColumns
{
    // The column of a larger segment is made on a thread of its own, so that a request's deadline loses no work.
    private const int MostDocsWithinRequest = 5000;
    private const int MillisecondsBetweenChecks = 5;

    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<Key, Lazy<Task<FacetColumn>>>> Kept = [];

    /// <exception cref="Index.Queries.QueryException">It is not ready within the time.</exception>
    public static FacetColumn Of(Segment segment, string[] fields, int? keyLength, SearchLimits limits)
    {
        var key = new Key(string.Join(' ', fields), keyLength);
        var columns = Kept.GetOrCreateValue(segment.Reader.CoreCacheKey);
        var making = columns.GetOrAdd(key, _ => new(() => Start(segment, fields, keyLength))).Value;
        while (!making.IsCompleted)
        {
            limits.CheckTime();
            Task.WaitAny([making], MillisecondsBetweenChecks);
        }

        if (making.IsFaulted)
        {
            // This request gets the fault, and the next tries again.
            columns.TryRemove(key, out _);
        }

        return making.GetAwaiter().GetResult();
    }

    private static Task<FacetColumn> Start(Segment segment, string[] fields, int? keyLength)
    {
        // The request's own snapshot may be gone before the column is ready.
        var ofThisSegment = new Snapshot(segment.Reader, cursor: 0, withDeleted: true).Hold();
        var making = new Task<FacetColumn>(Make, TaskCreationOptions.LongRunning);
        if (segment.Reader.MaxDoc <= MostDocsWithinRequest)
        {
            making.RunSynchronously(TaskScheduler.Default);
        }
        else
        {
            making.Start(TaskScheduler.Default);
        }

        return making;

        FacetColumn Make()
        {
            using var held = ofThisSegment;
            return new FacetColumn(new SearchContext(held, held.Live, SearchLimits.None), fields, keyLength);
        }
    }

    private readonly record struct Key(string Fields, int? KeyLength);
}
