using System.Collections.Concurrent;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Serilog;

namespace Catalog.Engine.Reading;

/// <summary>
/// The documents of one segment that each base and denial selects. A segment never changes, so each is worked out once,
/// for all views and all later commits. If a request's time runs out first, the work starts again in the background,
/// and a retry waits for that.
/// </summary>
internal sealed class SegmentFilters
{
    // Each is a bit for every document, and profiles come and go.
    private const int MostKept = 1000;
    private const int MillisecondsBetweenChecks = 5;

    private static readonly TimeSpan LongestInBackground = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, TaskCompletionSource<DocSet>> filters = [];

    /// <summary>
    /// The documents, numbered within the segment and with the deleted ones. They must not be changed.
    /// </summary>
    /// <param name="name">Equal names select the same documents.</param>
    /// <param name="select">It is given a snapshot of just this segment.</param>
    /// <exception cref="QueryException">They are not known within the time.</exception>
    public DocSet Get(Segment segment, string name, Func<SearchContext, DocSet> select, SearchLimits limits)
    {
        if (!filters.TryGetValue(name, out var filter))
        {
            if (filters.Count >= MostKept)
            {
                filters.Clear();
            }

            var fresh = new TaskCompletionSource<DocSet>();
            filter = filters.GetOrAdd(name, fresh);
            if (filter == fresh)
            {
                var ofThisSegment = new Snapshot(segment.Reader, cursor: 0, withDeleted: true);
                RunWithinRequest(new Work(ofThisSegment, name, select, fresh), limits);
            }
        }

        while (!filter.Task.IsCompleted)
        {
            limits.CheckTime();
            Task.WaitAny([filter.Task], MillisecondsBetweenChecks);
        }

        return filter.Task.GetAwaiter().GetResult();
    }

    private static bool IsCutShort(Exception fault) =>
        fault is OperationCanceledException or QueryException { Fault: QueryFault.TimeLimit };

    private void RunWithinRequest(Work work, SearchLimits limits)
    {
        try
        {
            work.Run(limits);
        }
        catch (Exception fault) when (IsCutShort(fault))
        {
            // Until now the request's own snapshot has kept the segment open.
            work.Snapshot.Hold();
            _ = Task.Factory.StartNew(
                () => RunInBackground(work), CancellationToken.None, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        catch (Exception fault)
        {
            GiveUp(work, fault);
        }
    }

    private void RunInBackground(Work work)
    {
        using var held = work.Snapshot;
        try
        {
            work.Run(new SearchLimits(Time: LongestInBackground));
        }
        catch (Exception fault) when (IsCutShort(fault))
        {
            // The failure is kept, since another try would fare no better.
            Log.Error("{Filter} takes over {Time} to work out, so its users' requests fail. Simplify it",
                work.Name, LongestInBackground);
            work.Outcome.SetException(fault);
        }
        catch (Exception fault)
        {
            GiveUp(work, fault);
        }
    }

    // Those who wait get the fault, and the next request tries again.
    private void GiveUp(Work work, Exception fault)
    {
        filters.TryRemove(work.Name, out _);
        work.Outcome.SetException(fault);
    }

    private sealed record Work(
        Snapshot Snapshot, string Name, Func<SearchContext, DocSet> Select, TaskCompletionSource<DocSet> Outcome)
    {
        public void Run(SearchLimits limits)
        {
            // A base or a denial that was cut short would show what it must not.
            var withoutTruncationLimit = limits.Started() with { Truncation = 0 };
            Outcome.SetResult(Select(new SearchContext(Snapshot, Snapshot.Live, withoutTruncationLimit)));
        }
    }
}
