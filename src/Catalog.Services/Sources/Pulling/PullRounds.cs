using Serilog;

namespace Catalog.Services.Sources.Pulling;

/// <summary>The server's pulls. Each runs on a thread of its own, so that a slow source holds up no other.</summary>
internal sealed class PullRounds(Puller puller, PullOptions options) : Rounds("Pulling", TimeSpan.FromSeconds(0.5))
{
    private readonly Dictionary<PulledSource, Task> running = [];
    private bool hasStarted;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await Task.WhenAll(running.Values.ToList())
            .WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override void Round(CancellationToken stopping)
    {
        if (!hasStarted)
        {
            puller.ForgetOtherSources();
            hasStarted = true;
        }

        foreach (var source in puller.Sources)
        {
            if (running.TryGetValue(source, out var pull) && pull.IsCompleted)
            {
                // A fault of the store or of the program becomes this round's.
                running.Remove(source);
                pull.GetAwaiter().GetResult();
            }

            if (!running.ContainsKey(source) && puller.IsDue(source))
            {
                running[source] = Task.Factory.StartNew(
                    () => Pull(source, stopping), stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
    }

    private void Pull(PulledSource source, CancellationToken stopping)
    {
        if (puller.PullIfDue(source, options, stopping) is not { Report: var report })
        {
            return;
        }

        if (report.Added + report.Updated + report.Deleted > 0)
        {
            Log.Information("{Source:l}: {Summary:l}", source.Key, string.Join(' ', report.Summary()));
        }

        foreach (var problem in report.Problems())
        {
            Log.Warning("{Source:l}: {Problem:l}", source.Key, problem);
        }
    }
}
