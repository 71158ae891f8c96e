using Catalog.Index;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Services.Alerts;

/// <summary>
/// The server runs what is due: when the day begins, and whenever an alert, a patron or a profile has changed.
/// It comes back for what arrives on an alert's last day, and for alerts that the limit on letters has held back.
/// </summary>
public sealed class AlertRounds : Rounds
{
    private static readonly TimeSpan PauseWhileHeldBack = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan PauseAfterNothingNew = TimeSpan.FromSeconds(10);

    // Items that arrive one by one on an alert's last day should not make a letter each.
    private static readonly TimeSpan PauseAfterLateNews = TimeSpan.FromHours(1);

    /// <summary>From this time of day no pause holds, since an alert's last day is about to end.</summary>
    private static readonly TimeSpan LastMinute = new(23, 59, 0);

    private readonly Store store;
    private readonly ReadyIndex ready;
    private readonly SiteCalendar calendar;
    private readonly AlertRunner runner;
    private readonly AlertSettings settings;
    private readonly HashSet<string> loggedToday = [];
    private Occasion lastRun;
    private long horizonSeen;
    private bool hasHeldBack;
    private DateTimeOffset nextLook;

    public AlertRounds(Catalogue catalogue, AlertRunner runner, AlertSettings settings)
        : base("Running alerts", TimeSpan.FromSeconds(2))
    {
        store = catalogue.Store;
        ready = catalogue.Ready;
        calendar = SiteCalendar.Of(catalogue);
        this.runner = runner;
        this.settings = settings;
    }

    protected override void Round(CancellationToken stopping) => RunIfDue(stopping);

    internal void RunIfDue(CancellationToken stopping)
    {
        var now = calendar.Now;
        if (!settings.Automatic || calendar.Local(now).TimeOfDay < settings.NotBefore)
        {
            return;
        }

        var occasion = new Occasion(calendar.DayOf(now), store.Signals[Signal.Alerts], store.Signals[Signal.Access]);
        var isRepeat = occasion == lastRun;
        if (isRepeat && !HasWorkLeft(now))
        {
            return;
        }

        var horizon = ready.Horizon();
        var run = runner.Run(now, cancel: stopping);
        var warned = runner.Warn(now, stopping);
        Report(run, warned, isNewDay: occasion.Day != lastRun.Day);
        lastRun = occasion;
        horizonSeen = horizon;
        hasHeldBack = run.HeldBack + warned.HeldBack > 0;
        nextLook = now + Pause(isRepeat, run);
    }

    /// <summary>
    /// Whether to run again today: for alerts that were held back, or for news on an alert's last day.
    /// </summary>
    private bool HasWorkLeft(DateTimeOffset now)
    {
        if (now < nextLook && calendar.Local(now).TimeOfDay < LastMinute)
        {
            return false;
        }

        if (hasHeldBack)
        {
            return true;
        }

        var horizon = ready.Horizon();
        var hasChanges = horizon != horizonSeen;
        if (hasChanges && store.Read(connection => AlertTable.AnyExpiresOn(connection, lastRun.Day)))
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
            Log.Information(
                "Ran {Alerts:N0} alerts, which found {Titles:N0} new titles, and warned of {Expiring:N0} that expire",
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

    /// <summary>The day, and the signals of changes to alerts and to access. A change in any calls for a run.</summary>
    private readonly record struct Occasion(DateOnly Day, long AlertsSignal, long AccessSignal);
}
