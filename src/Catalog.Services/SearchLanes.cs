using System.Diagnostics;
using System.Net;
using System.Threading.RateLimiting;
using Catalog.Index.Queries;
using Catalog.Services.Access;

namespace Catalog.Services;

/// <summary>A connection or request, as <see cref="SearchLanes"/> knows it.</summary>
public sealed class Caller(IPAddress? address, TimeSpan timeLimit, CancellationToken cancel)
{
    public IPAddress? Address => address;

    public CancellationToken Cancel => cancel;

    internal TimeSpan TimeLimit => timeLimit;

    /// <summary>How many connections its address has.</summary>
    public int Crowd { get; set; } = 1;

    /// <summary>As <see cref="Environment.TickCount64"/>.</summary>
    internal long CostlyUntil { get; set; }
}

/// <summary>
/// Keeps costly searches from starving cheap ones. Work is first tried at once, on the shared threads, but only briefly.
/// What takes longer starts again on a thread of its own, where each address has only a few turns.
/// </summary>
public sealed class SearchLanes : IDisposable
{
    // All in milliseconds.
    private const int Brief = 100, Briefest = 4, SharedByAddress = 800, Remembered = 2000;

    private readonly SemaphoreSlim turns = new(2 * Environment.ProcessorCount);
    private readonly PartitionedRateLimiter<IPAddress> turnsByAddress = PartitionedRateLimiter.Create<IPAddress, IPAddress>(address =>
        RateLimitPartition.GetConcurrencyLimiter(
            address, _ => new() { PermitLimit = Math.Max(2, Environment.ProcessorCount / 2), QueueLimit = int.MaxValue }));

    /// <param name="work">
    /// It is given what is left of the caller's time, and must change nothing until it is done.
    /// </param>
    public async ValueTask<T> RunAsync<T>(Caller caller, Func<TimeSpan, T> work)
    {
        var asked = Stopwatch.GetTimestamp();

        // The more connections an address has, the less each may take of the shared threads.
        var brief = TimeSpan.FromMilliseconds(Math.Clamp(SharedByAddress / caller.Crowd, Briefest, Brief));
        if (Environment.TickCount64 >= caller.CostlyUntil)
        {
            try
            {
                return Timed(caller, work, caller.TimeLimit < brief ? caller.TimeLimit : brief);
            }
            catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit && caller.TimeLimit > brief)
            {
                // It goes to the slow lane.
            }
        }

        return await RunApartAsync(caller, work, asked);
    }

    /// <summary>For work that is known to be long, or that may have to wait for the store.</summary>
    public Task<T> RunApartAsync<T>(Caller caller, Func<TimeSpan, T> work) =>
        RunApartAsync(caller, work, Stopwatch.GetTimestamp());

    public void Dispose()
    {
        turns.Dispose();
        turnsByAddress.Dispose();
    }

    // The first try and the wait for a turn count too, so that a request has one deadline.
    private async Task<T> RunApartAsync<T>(Caller caller, Func<TimeSpan, T> work, long asked)
    {
        using var turn = await turnsByAddress.AcquireAsync(
            caller.Address?.Subscriber() ?? IPAddress.None, cancellationToken: caller.Cancel);
        await turns.WaitAsync(caller.Cancel);
        try
        {
            var left = caller.TimeLimit - Stopwatch.GetElapsedTime(asked);
            return await Task.Factory.StartNew(
                () => Timed(caller, work, left), caller.Cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }

    private static T Timed<T>(Caller caller, Func<TimeSpan, T> work, TimeSpan limit)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return work(limit);
        }
        finally
        {
            caller.CostlyUntil = Stopwatch.GetElapsedTime(started).TotalMilliseconds > Brief
                ? Environment.TickCount64 + Remembered
                : caller.CostlyUntil;
        }
    }
}
