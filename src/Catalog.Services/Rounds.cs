using Microsoft.Extensions.Hosting;
using Serilog;

namespace Catalog.Services;

/// <summary>
/// Work that the server repeats on a thread of its own. A fault is logged once, and the next round tries again.
/// </summary>
/// <param name="work">Named in the log, as in "Indexing".</param>
public abstract class Rounds(string work, TimeSpan pause) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);

    /// <summary>Why the last round failed; null if it did not.</summary>
    internal string? Fault { get; private set; }

    protected abstract void Round(CancellationToken stopping);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Repeat(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Repeat(CancellationToken stopping)
    {
        var isStopping = false;
        while (!isStopping)
        {
            TryRound(stopping);
            isStopping = stopping.WaitHandle.WaitOne(NextPause());
        }
    }

    private void TryRound(CancellationToken stopping)
    {
        try
        {
            Round(stopping);
            Fault = null;
        }
        catch (Exception fault)
        {
            if (!stopping.IsCancellationRequested && fault.Message != Fault)
            {
                Log.Error(fault, "{Work} failed and will be tried again", work);
            }

            Fault = fault.Message;
        }
    }

    private TimeSpan NextPause() => Fault is not null && pause < PauseAfterFault ? PauseAfterFault : pause;
}
