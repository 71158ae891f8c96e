using Catalog.Index;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Services.Alerts;

/// <summary>
/// The server runs what is due: when the day begins, and whenever an alert, a patron or a profile has changed.
/// It comes back for what arrives on an alert's last day, and for alerts that the limit on letters has held back.
/// </summary>
public sealed class AlertRounds(Catalogue catalogue, AlertRunner runner, AlertSettings settings)
    : Rounds("Running alerts", TimeSpan.FromSeconds(2))
{
    private static readonly TimeSpan PauseWhileHeldBack = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseAfterNothingNew = TimeSpan.FromSeconds(10);

    // Items that arrive one by one on an alert's last day should not make a letter each.
    private static readonly TimeSpan PauseAfterLateNews = TimeSpan.FromHours(1);
    private static readonly TimeSpan LastMinute = new(23, 59, 0);

    private readonly HashSet<string> loggedToday = [];
    private State done;
    private long horizonSeen;
    private bool hasHeldBack;
    private DateTimeOffset nextLook;

    protected override void Round(CancellationToken stopping) => RunIfDue(stopping);

    internal void RunIfDue(CancellationToken stopping)
    {
        var now = catalogue.Clock.GetUtcNow();
        if (!settings.Automatic || catalogue.Local(now).TimeOfDay < settings.NotBefore)
        {
            return;
        }

        var signals = catalogue.Store.Signals;
        var state = new State(catalogue.DayOf(now), signals[Signal.Alerts], signals[Signal.Access]);
        var isRepeat = state == done;
        if (isRepeat && !HasWorkLeft(now))
        {
            return;
        }

        var horizon = catalogue.Ready.Horizon();
        var run = runner.Run(now, cancel: stopping);
        var warned = runner.Warn(now, stopping);
        Report(run, warned, isNewDay: state.Day != done.Day);
        done = state;
        horizonSeen = horizon;
        hasHeldBack = run.HeldBack + warned.HeldBack > 0;
        nextLook = now + Pause(isRepeat, run);
    }

    private bool HasWorkLeft(DateTimeOffset now)
    {
        if (now < nextLook && catalogue.Local(now).TimeOfDay < LastMinute)
        {
            return false;
        }

        if (hasHeldBack)
        {
            return true;
        }

        var horizon = catalogue.Ready.Horizon();
        var hasChanges = horizon != horizonSeen;
        if (hasChanges && catalogue.Store.Read(connection => AlertTable.AnyExpiresOn(connection, done.Day)))
        {
            return true;
        }

        horizonSeen = horizon;
        return false;
    }

    private TimeSpan Pause(bool isRepeat, AlertReport run)
    {
        if (hasHeldBack)
        {
            return PauseWhileHeldBack;
        }

        if (!isRepeat)
        {
            return TimeSpan.Zero;
        }

        return run.Titles > 0 ? PauseAfterLateNews : PauseAfterNothingNew;
    }

    private void Report(AlertReport run, AlertReport warned, bool isNewDay)
    {
        if (run.Alerts + warned.Alerts > 0)
        {
            Log.Information("Ran {Alerts:N0} alerts, which found {Titles:N0} new titles, and warned of {Expiring:N0} that expire",
                run.Alerts, run.Titles, warned.Alerts);
        }

        // Once a day is enough to hear of an alert that cannot be served.
        if (isNewDay)
        {
            loggedToday.Clear();
        }

        foreach (var warning in run.Warnings.Concat(warned.Warnings))
        {
            if (loggedToday.Add(warning))
            {
                Log.Warning("{Warning}", warning);
            }
        }
    }

    private readonly record struct State(DateOnly Day, long Alerts, long Access);
}
