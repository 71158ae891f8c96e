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

    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<Key, Lazy<Task<FacetColumn?>>>> ByCore =
        [];

    /// <summary>Null when the segment has no such field.</summary>
    /// <exception cref="Index.Queries.QueryException">It is not ready within the time.</exception>
    public static FacetColumn? Of(Segment segment, string field, int? keyLength, SearchLimits limits)
    {
        var key = new Key(field, keyLength);
        var columns = ByCore.GetOrCreateValue(segment.Reader.CoreCacheKey);
        var making = columns.GetOrAdd(key, _ => new Lazy<Task<FacetColumn?>>(() => Start(segment, key))).Value;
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

    private static Task<FacetColumn?> Start(Segment segment, Key key)
    {
        // The request's own snapshot may be gone before the column is ready.
        segment.Reader.IncRef();
        var making = new Task<FacetColumn?>(() => MakeAndRelease(segment, key), TaskCreationOptions.LongRunning);
        if (segment.Reader.MaxDoc <= MostDocsWithinRequest)
        {
            making.RunSynchronously(TaskScheduler.Default);
        }
        else
        {
            making.Start(TaskScheduler.Default);
        }

        return making;
    }

    private static FacetColumn? MakeAndRelease(Segment segment, Key key)
    {
        try
        {
            using var terms = segment.Open(key.Field);
            return terms is null ? null : new FacetColumn(terms, segment.Reader.MaxDoc, key.KeyLength);
        }
        finally
        {
            segment.Reader.DecRef();
        }
    }

    private readonly record struct Key(string Field, int? KeyLength);
}
