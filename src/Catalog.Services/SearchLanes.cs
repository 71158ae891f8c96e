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

    internal bool WasCostly { get; set; }
}

/// <summary>
/// Keeps costly searches from starving cheap ones. Work is first tried at once, on the shared threads, but only briefly.
/// What takes longer starts again on a thread of its own, where each address has only a few turns.
/// </summary>
public sealed class SearchLanes : IDisposable
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim turns = new(2 * Environment.ProcessorCount);
    private readonly PartitionedRateLimiter<IPAddress> turnsByAddress = PartitionedRateLimiter.Create<IPAddress, IPAddress>(address =>
        RateLimitPartition.GetConcurrencyLimiter(address, _ => new() { PermitLimit = Math.Max(2, Environment.ProcessorCount / 2), QueueLimit = int.MaxValue }));

    /// <param name="work">It is given the time that it may take, and must change nothing until it is done.</param>
    public async ValueTask<T> RunAsync<T>(Caller caller, Func<TimeSpan, T> work)
    {
        if (!caller.WasCostly)
        {
            try
            {
                return Timed(caller, work, caller.TimeLimit < Brief ? caller.TimeLimit : Brief);
            }
            catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit && caller.TimeLimit > Brief)
            {
                // It goes to the slow lane.
            }
        }

        return await RunApartAsync(caller, work);
    }

    /// <summary>For work that is known to be long, or that may have to wait for the store.</summary>
    public async Task<T> RunApartAsync<T>(Caller caller, Func<TimeSpan, T> work)
    {
        using var turn = await turnsByAddress.AcquireAsync(caller.Address?.Subscriber() ?? IPAddress.None, cancellationToken: caller.Cancel);
        await turns.WaitAsync(caller.Cancel);
        try
        {
            return await Task.Factory.StartNew(() => Timed(caller, work, caller.TimeLimit), caller.Cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose()
    {
        turns.Dispose();
        turnsByAddress.Dispose();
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
            caller.WasCostly = Stopwatch.GetElapsedTime(started) > Brief;
        }
    }
}
