using Catalog.Index;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Services.Alerts;

/// <summary>The server runs what is due: when the day begins, and whenever an alert, a patron or a profile has changed.</summary>
public sealed class AlertRounds(Catalogue catalogue, AlertRunner runner, AlertSettings settings)
    : Rounds("Running alerts", TimeSpan.FromSeconds(2))
{
    private (DateOnly Day, long Alerts, long Access) done;

    protected override void Round(CancellationToken stopping)
    {
        var now = catalogue.Clock.GetUtcNow();
        var state = (catalogue.DayOf(now), catalogue.Store.Signals[Signal.Alerts], catalogue.Store.Signals[Signal.Access]);
        if (!settings.Automatic || state == done || catalogue.Local(now).TimeOfDay < settings.NotBefore)
        {
            return;
        }

        var (run, warned) = (runner.Run(now, cancel: stopping), runner.Warn(now, stopping));
        if (run.Alerts + warned.Alerts > 0)
        {
            Log.Information("Ran {Alerts:N0} alerts, which found {Titles:N0} new titles, and warned of {Expiring:N0} that expire",
                run.Alerts, run.Titles, warned.Alerts);
        }

        // Once a day is enough to hear of an alert that cannot be served.
        foreach (var warning in done.Day == state.Item1 ? [] : run.Warnings.Union(warned.Warnings))
        {
            Log.Warning("{Warning}", warning);
        }

        done = state;
    }
}
