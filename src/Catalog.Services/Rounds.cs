using Microsoft.Extensions.Hosting;
using Serilog;

namespace Catalog.Services;

/// <summary>Work that the server repeats on a thread of its own. A fault is logged once, and the next round tries again.</summary>
/// <param name="work">Named in the log, as in "Indexing".</param>
public abstract class Rounds(string work, TimeSpan pause) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);

    protected abstract void Round(CancellationToken stopping);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Repeat(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Repeat(CancellationToken stopping)
    {
        string? lastFault = null;
        do
        {
            try
            {
                Round(stopping);
                lastFault = null;
            }
            catch (Exception fault)
            {
                if (!stopping.IsCancellationRequested && fault.Message != lastFault)
                {
                    Log.Error(fault, "{Work} failed and will be tried again", work);
                }

                lastFault = fault.Message;
            }
        }
        while (!stopping.WaitHandle.WaitOne(lastFault is null || pause > PauseAfterFault ? pause : PauseAfterFault));
    }
}
