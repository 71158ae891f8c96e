using System.Net;
using System.Threading.RateLimiting;
using Catalog.Index.Queries;
using Catalog.Services.Access;

namespace Catalog.Services;

/// <summary>
/// Keeps costly searches from starving cheap ones. Work is first tried at once on the shared threads, but only briefly.
/// What takes longer starts again in the slow lane: on a thread of its own, where each address has only a few turns.
/// </summary>
public sealed class SearchLanes : IDisposable
{
    /// <summary>How many pieces of work run in the slow lane at once.</summary>
    internal static readonly int Turns = 2 * Environment.ProcessorCount;

    /// <summary>How many of those one address may have.</summary>
    internal static readonly int TurnsPerAddress = Math.Max(2, Environment.ProcessorCount / 2);

    /// <summary>The most that a first try may take. Work that takes longer, in either lane, is costly.</summary>
    internal static readonly TimeSpan LongestFirstTry = TimeSpan.FromMilliseconds(LongestFirstTryMilliseconds);

    /// <summary>For this long after costly work, a caller gets no first try.</summary>
    internal static readonly TimeSpan CostlyWorkRememberedFor = TimeSpan.FromSeconds(2);

    private const int LongestFirstTryMilliseconds = 100;
    private const int ShortestFirstTryMilliseconds = 4;

    /// <summary>What the first tries of all the connections of one address share.</summary>
    private const int MillisecondsPerAddress = 800;

    private readonly TimeProvider clock;
    private readonly SemaphoreSlim turns = new(Turns);
    private readonly PartitionedRateLimiter<IPAddress> turnsByAddress =
        PartitionedRateLimiter.Create<IPAddress, IPAddress>(TurnsOf);

    public SearchLanes()
        : this(TimeProvider.System)
    {
    }

    internal SearchLanes(TimeProvider clock) => this.clock = clock;

    /// <param name="work">
    /// It is given what is left of the caller's time, and must change nothing until it is done.
    /// </param>
    public async ValueTask<T> RunAsync<T>(Caller caller, Func<TimeSpan, T> work)
    {
        var asked = clock.GetTimestamp();
        if (!WasCostlyLately(caller, asked))
        {
            var firstTry = TimeForFirstTry(caller);
            try
            {
                return RunAndNoteCost(caller, work, firstTry);
            }
            catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit && caller.TimeLimit > firstTry)
            {
                // The caller has time left, so the work goes to the slow lane.
            }
        }

        return await RunInSlowLaneAsync(caller, work, asked);
    }

    /// <summary>Goes straight to the slow lane, for work that is known to be long or may wait for the store.</summary>
    public Task<T> RunApartAsync<T>(Caller caller, Func<TimeSpan, T> work) =>
        RunInSlowLaneAsync(caller, work, clock.GetTimestamp());

    public void Dispose()
    {
        turns.Dispose();
        turnsByAddress.Dispose();
    }

    private static RateLimitPartition<IPAddress> TurnsOf(IPAddress address) => RateLimitPartition.GetConcurrencyLimiter(
        address, _ => new ConcurrencyLimiterOptions { PermitLimit = TurnsPerAddress, QueueLimit = int.MaxValue });

    /// <summary>The more connections an address has, the less each may take of the shared threads.</summary>
    private static TimeSpan TimeForFirstTry(Caller caller)
    {
        var milliseconds = Math.Clamp(
            MillisecondsPerAddress / caller.Crowd, ShortestFirstTryMilliseconds, LongestFirstTryMilliseconds);
        var share = TimeSpan.FromMilliseconds(milliseconds);
        return caller.TimeLimit < share ? caller.TimeLimit : share;
    }

    private bool WasCostlyLately(Caller caller, long now) =>
        caller.LastCostlyWork is { } ended && clock.GetElapsedTime(ended, now) < CostlyWorkRememberedFor;

    /// <param name="asked">
    /// The timestamp of the request. The first try and the wait for a turn count too, so that it has one deadline.
    /// </param>
    private async Task<T> RunInSlowLaneAsync<T>(Caller caller, Func<TimeSpan, T> work, long asked)
    {
        var subscriber = caller.Address?.Subscriber() ?? IPAddress.None;
        using var turnOfAddress = await turnsByAddress.AcquireAsync(subscriber, cancellationToken: caller.Cancel);
        await turns.WaitAsync(caller.Cancel);
        try
        {
            var left = caller.TimeLimit - clock.GetElapsedTime(asked);
            return await Task.Factory.StartNew(
                () => RunAndNoteCost(caller, work, left),
                caller.Cancel,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }

    private T RunAndNoteCost<T>(Caller caller, Func<TimeSpan, T> work, TimeSpan limit)
    {
        var started = clock.GetTimestamp();
        try
        {
            return work(limit);
        }
        finally
        {
            var ended = clock.GetTimestamp();
            if (clock.GetElapsedTime(started, ended) > LongestFirstTry)
            {
                caller.LastCostlyWork = ended;
            }
        }
    }
}
