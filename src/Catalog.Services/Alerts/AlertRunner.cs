using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Services.Access;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <summary>
/// Aleph's p-sdi-01 and p-sdi-02: runs the alerts that are due, and warns of those that expire. Letters are queued in
/// the transaction that moves the alert on, so none is lost or made twice.
/// </summary>
public sealed class AlertRunner
{
    private const int AlertsAtOnce = 100;

    private readonly Store store;
    private readonly ReadyIndex ready;
    private readonly SiteCalendar calendar;
    private readonly ArrivalSearcher searcher;
    private readonly Admission admission;
    private readonly AlertSettings settings;
    private readonly AlertLetters letters;
    private readonly Postbag queue;

    public AlertRunner(
        Catalogue catalogue, Admission admission, AlertSettings settings, AlertLetters letters, Postbag queue)
    {
        store = catalogue.Store;
        ready = catalogue.Ready;
        calendar = SiteCalendar.Of(catalogue);
        searcher = new ArrivalSearcher(store, ready, catalogue.AccessPoints);
        this.admission = admission;
        this.settings = settings;
        this.letters = letters;
        this.queue = queue;
    }

    /// <param name="force">Ignores the interval, and nothing else.</param>
    public AlertReport Run(DateTimeOffset now, bool force = false, CancellationToken cancel = default)
    {
        using var held = store.NamedLock(LockNames.Alerts).Take();
        var upTo = ready.Horizon();
        List<string> warnings = [];
        var searches = DueSearches(now, force, warnings);
        WarnOfClock(searches, now, warnings);
        searcher.Run(searches, upTo, cancel);
        foreach (var failed in searches.Where(search => search.Fault is not null))
        {
            warnings.Add($"The alert {failed.Alert} was not run: {failed.Fault}");
        }

        var finished = searches.Where(search => search.Fault is null && (force || !IsEmptyRepeat(search, now)));
        return Commit(finished, search => PrepareNews(search, now, upTo), now, warnings, cancel);
    }

    public AlertReport Warn(DateTimeOffset now, CancellationToken cancel = default)
    {
        var today = calendar.DayOf(now);
        List<string> warnings = [];
        var expiring = Permitted(alert => NeedsWarning(alert, today), warnings)
            .Where(pair => CheckAddress(pair.Alert, pair.Visitor, warnings));
        return Commit(expiring, pair => PrepareWarning(pair.Alert, pair.Visitor), now, warnings, cancel);
    }

    /// <returns>False, with a warning, when there is no address to mail the alert to.</returns>
    private static bool CheckAddress(Alert alert, Visitor visitor, List<string> warnings)
    {
        if (alert.Address is not "" || visitor.Patron!.Email is not "")
        {
            return true;
        }

        warnings.Add($"The alert {alert} cannot be mailed: there is no email address, either the patron's or its own.");
        return false;
    }

    private bool IsDue(Alert alert, DateTimeOffset now, bool force)
    {
        var today = calendar.DayOf(now);
        if (alert.IsExpired(today) || alert.IsSuspended(today))
        {
            return false;
        }

        return force || alert.NextRun(calendar, now) == today;
    }

    private bool NeedsWarning(Alert alert, DateOnly today) =>
        !alert.Warned && !alert.IsExpired(today) && alert.Expires <= today.AddDays(settings.WarnDays);

    /// <summary>
    /// Whether it has found nothing, and has run today already. On its last day an alert is due all day long, but says
    /// only once that nothing is new.
    /// </summary>
    private bool IsEmptyRepeat(AlertSearch search, DateTimeOffset now)
    {
        var alert = search.Alert;
        var hasRunToday = alert.Position is not null && calendar.DayOf(alert.LastAction) == calendar.DayOf(now);
        return search.Hits.Count == 0 && hasRunToday;
    }

    private List<AlertSearch> DueSearches(DateTimeOffset now, bool force, List<string> warnings)
    {
        Dictionary<DateTimeOffset, long> knownPositions = [];
        List<AlertSearch> searches = [];
        foreach (var (alert, visitor) in Permitted(alert => IsDue(alert, now, force), warnings))
        {
            var canBeMailed = alert.HasMail && CheckAddress(alert, visitor, warnings);
            if (canBeMailed || alert.HasFeed)
            {
                var after = alert.Position ?? FirstPosition(alert, now, knownPositions);
                searches.Add(new AlertSearch(alert, visitor, after));
            }
        }

        return searches;
    }

    /// <summary>The journal number from which an alert starts that has never run: that of its last action.</summary>
    private long FirstPosition(Alert alert, DateTimeOffset now, Dictionary<DateTimeOffset, long> knownPositions)
    {
        var since = alert.RanInFuture(now) ? now.AddDays(-1) : alert.LastAction;
        if (!knownPositions.TryGetValue(since, out var position))
        {
            position = ready.PositionAt(since);
            knownPositions[since] = position;
        }

        return position;
    }

    private void WarnOfClock(List<AlertSearch> searches, DateTimeOffset now, List<string> warnings)
    {
        var ahead = searches.Select(search => search.Alert).Where(alert => alert.RanInFuture(now)).ToList();
        if (ahead.Count > 0)
        {
            var latest = calendar.DayOf(ahead.Max(alert => alert.LastAction));
            warnings.Add($"The last action of {LoadReport.Counted(ahead.Count, "alert")} is in the future, "
                + $"up to {latest:yyyy-MM-dd}, so the clock has been ahead or is behind now. "
                + "Each is run at once, from where it had stopped.");
        }
    }

    /// <summary>
    /// The wanted alerts whose patrons still have the permission. Each of the others draws a warning.
    /// </summary>
    private List<(Alert Alert, Visitor Visitor)> Permitted(Func<Alert, bool> isWanted, List<string> warnings)
    {
        List<(Alert, Visitor)> permitted = [];
        foreach (var alert in store.Read(AlertTable.All).Where(isWanted))
        {
            var visitor = admission.For(alert.PatronId, null);
            if (visitor.Patron is not null && visitor.Profile.Allows(Permissions.Alerts))
            {
                permitted.Add((alert, visitor));
            }
            else
            {
                warnings.Add($"The alert {alert} is left out: its patron no longer has SDI permission.");
            }
        }

        return permitted;
    }

    private Result PrepareWarning(Alert alert, Visitor visitor)
    {
        var envelopes = EnvelopesFor(letters.Warning(alert, visitor), alert, visitor);
        return new Result(Before: alert, After: alert with { Warned = true }, Found: null, envelopes);
    }

    private Result PrepareNews(AlertSearch search, DateTimeOffset now, long upTo)
    {
        var alert = search.Alert;
        var visitor = search.Visitor;
        var found = new Announcement(Math.Max(search.After, upTo), now, [.. search.Hits]);
        List<Envelope> envelopes = [];
        if (alert.HasMail && (found.RowIds.Length > 0 || alert.MailsZeroResults))
        {
            var shown = visitor.View.FetchHits(found.RowIds.Take(settings.MaxTitles), upTo);
            envelopes = EnvelopesFor(letters.News(alert, visitor, found, [.. shown]), alert, visitor);
        }

        // A warning that went out while the clock was ahead came far too early, and is due again.
        var wasWarnedEarly = alert.RanInFuture(now) && alert.Expires > calendar.DayOf(now).AddDays(settings.WarnDays);
        var after = alert with
        {
            LastAction = now,
            Position = found.Position,
            Waiting = search.Waiting,
            Warned = alert.Warned && !wasWarnedEarly,
        };
        return new Result(alert, after, found, envelopes);
    }

    private List<Envelope> EnvelopesFor(Letter letter, Alert alert, Visitor visitor) =>
        queue.EnvelopesFor(letter, [visitor.Patron!.Email, alert.Address]);

    /// <summary>Prepares the results on all cores, some at a time, and stores each lot in one transaction.</summary>
    private AlertReport Commit<T>(
        IEnumerable<T> due, Func<T, Result> prepare, DateTimeOffset now, List<string> warnings,
        CancellationToken cancel)
    {
        var tally = new Tally();
        foreach (var some in due.Chunk(AlertsAtOnce))
        {
            var results = some.AsParallel().AsOrdered().WithCancellation(cancel).Select(prepare).ToList();
            store.Write(connection =>
            {
                foreach (var result in results)
                {
                    Save(connection, result, now, tally);
                }
            });
        }

        foreach (var (patron, count) in tally.HeldBack.CountBy(alert => alert.PatronId))
        {
            warnings.Add($"{patron} has reached the limit of {LetterLimit.MostInAnHour} letters an hour. "
                + $"Left for a later run: {LoadReport.Counted(count, "alert")} that they made or changed today.");
        }

        return new AlertReport(tally.Alerts, tally.Titles, tally.Letters, warnings) { HeldBack = tally.HeldBack.Count };
    }

    private void Save(Connection connection, Result result, DateTimeOffset now, Tally tally)
    {
        // One that was edited or deleted meanwhile is left for the next run.
        var alert = result.Before;
        if (AlertTable.Find(connection, alert.PatronId, alert.Sequence) != alert)
        {
            return;
        }

        if (!TryQueue(connection, result, now))
        {
            tally.HeldBack.Add(alert);
            return;
        }

        MoveOn(connection, result, now);
        tally.Alerts++;
        tally.Titles += result.Found?.RowIds.Length ?? 0;
        tally.Letters += result.Envelopes.Count;
    }

    /// <summary>
    /// Queues the letters, unless they pass the patron's limit. A patron could set off letters without end by changing
    /// or remaking alerts, so those count. Letters that come by the calendar do not, however many alerts there are.
    /// </summary>
    private bool TryQueue(Connection connection, Result result, DateTimeOffset now)
    {
        if (result.Before.Edited == calendar.DayOf(now))
        {
            return queue.TryAdd(connection, result.Envelopes, causedBy: result.Before.PatronId);
        }

        queue.Add(connection, result.Envelopes);
        return true;
    }

    private void MoveOn(Connection connection, Result result, DateTimeOffset now)
    {
        var alert = result.Before;
        AlertTable.Save(connection, result.After);
        if (alert.RanInFuture(now))
        {
            AnnouncementTable.Redate(connection, alert, now);
        }

        // The titles are kept for a feed, and for the page that goes on where a letter is cut.
        if (result.Found is { RowIds.Length: > 0 } found && (alert.HasFeed || found.RowIds.Length > settings.MaxTitles))
        {
            AnnouncementTable.Add(connection, alert, found);
        }
    }

    /// <summary>What is to be stored and mailed for one alert.</summary>
    /// <param name="Found">Null for a warning of expiry.</param>
    private sealed record Result(Alert Before, Alert After, Announcement? Found, List<Envelope> Envelopes);

    private sealed class Tally
    {
        public int Alerts { get; set; }

        public long Titles { get; set; }

        public int Letters { get; set; }

        public List<Alert> HeldBack { get; } = [];
    }
}
