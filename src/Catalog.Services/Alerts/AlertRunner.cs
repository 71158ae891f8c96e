using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Services.Access;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <param name="Alerts">Those that were run, or warned of.</param>
/// <param name="Letters">Those that were queued.</param>
public sealed record AlertReport(int Alerts, long Titles, int Letters, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// Alerts that keep their titles for a later run, since their patrons have reached the limit on letters.
    /// </summary>
    internal int HeldBack { get; init; }
}

/// <summary>
/// Aleph's p-sdi-01 and p-sdi-02. Letters are queued in the transaction that moves the alert on, so none is lost or made twice.
/// </summary>
public sealed class AlertRunner(Catalogue catalogue, Admission admission, AlertSettings settings, AlertLetters letters, Postbag queue)
{
    private const int AlertsAtOnce = 100;

    /// <param name="force">Ignores the interval, and nothing else.</param>
    public AlertReport Run(DateTimeOffset now, bool force = false, CancellationToken cancel = default)
    {
        using var turn = catalogue.Store.NamedLock("alerts").Take();
        var today = catalogue.DayOf(now);
        var upTo = catalogue.Ready.Horizon();
        List<string> warnings = [];
        Dictionary<DateTimeOffset, long> positions = [];
        List<AlertSearch> searches = [];
        foreach (var (alert, visitor) in Served(IsDue, warnings))
        {
            if (!alert.HasMail || HasAddress(alert, visitor, warnings) || alert.HasFeed)
            {
                searches.Add(new AlertSearch(alert, visitor, alert.Position ?? FirstPosition(alert)));
            }
        }

        WarnOfClock(searches, now, warnings);
        AlertSearch.RunAll(catalogue, searches, upTo, cancel);
        foreach (var failed in searches.Where(search => search.Fault is not null))
        {
            warnings.Add($"The alert {failed.Alert} was not run: {failed.Fault}");
        }

        var finished = searches.Where(search => search.Fault is null && (force || !IsEmptyRepeat(search)));
        return Commit(finished, search => Announce(search, now, upTo), now, warnings, cancel);

        bool IsDue(Alert alert) =>
            !alert.IsExpired(today) && !alert.IsSuspended(today) && (force || alert.NextRun(catalogue, now) == today);

        // On its last day an alert is due all day long, but says only once that nothing is new.
        bool IsEmptyRepeat(AlertSearch search) =>
            search.Hits.Count == 0 && search.Alert.Position is not null
            && catalogue.DayOf(search.Alert.LastAction) == today;

        long FirstPosition(Alert alert)
        {
            var since = alert.RanInFuture(now) ? now.AddDays(-1) : alert.LastAction;
            if (!positions.TryGetValue(since, out var position))
            {
                position = catalogue.Ready.PositionAt(since);
                positions[since] = position;
            }

            return position;
        }
    }

    public AlertReport Warn(DateTimeOffset now, CancellationToken cancel = default)
    {
        var today = catalogue.DayOf(now);
        List<string> warnings = [];
        var expiring = Served(IsExpiring, warnings).Where(pair => HasAddress(pair.Alert, pair.Visitor, warnings));
        return Commit(expiring, pair => WarnOfExpiry(pair.Alert, pair.Visitor), now, warnings, cancel);

        bool IsExpiring(Alert alert) =>
            !alert.Warned && !alert.IsExpired(today) && alert.Expires <= today.AddDays(settings.WarnDays);
    }

    private static bool HasAddress(Alert alert, Visitor visitor, List<string> warnings)
    {
        if (alert.Address is not "" || visitor.Patron!.Email is not "")
        {
            return true;
        }

        warnings.Add($"The alert {alert} cannot be mailed: there is no email address, either the patron's or its own.");
        return false;
    }

    private void WarnOfClock(List<AlertSearch> searches, DateTimeOffset now, List<string> warnings)
    {
        var ahead = searches.Select(search => search.Alert).Where(alert => alert.RanInFuture(now)).ToList();
        if (ahead.Count > 0)
        {
            var latest = catalogue.DayOf(ahead.Max(alert => alert.LastAction));
            warnings.Add($"The last action of {LoadReport.Counted(ahead.Count, "alert")} is in the future, "
                + $"up to {latest:yyyy-MM-dd}, so the clock has been ahead or is behind now. "
                + "Each is run at once, from where it had stopped.");
        }
    }

    private List<(Alert Alert, Visitor Visitor)> Served(Func<Alert, bool> isWanted, List<string> warnings)
    {
        List<(Alert, Visitor)> served = [];
        foreach (var alert in catalogue.Store.Read(AlertTable.All).Where(isWanted))
        {
            var visitor = admission.For(alert.PatronId, null);
            if (visitor.Patron is not null && visitor.Profile.Allows(Permissions.Alerts))
            {
                served.Add((alert, visitor));
            }
            else
            {
                warnings.Add($"The alert {alert} is left out: its patron no longer has SDI permission.");
            }
        }

        return served;
    }

    private Result WarnOfExpiry(Alert alert, Visitor visitor) =>
        new(alert, alert with { Warned = true }, null, Seal(letters.Warning(alert, visitor), alert, visitor));

    private Result Announce(AlertSearch search, DateTimeOffset now, long upTo)
    {
        var (alert, visitor) = (search.Alert, search.Visitor);
        var found = new Announcement(Math.Max(search.After, upTo), now, [.. search.Hits]);
        var isMailed = alert.HasMail && (found.RowIds.Length > 0 || alert.MailsZeroResults);
        var shown = visitor.View.FetchHits(found.RowIds.Take(settings.MaxTitles), upTo);
        var envelopes = isMailed ? Seal(letters.News(alert, visitor, found, [.. shown]), alert, visitor) : [];

        // A warning that went out while the clock was ahead came far too early, and is due again.
        var wasWarnedEarly = alert.RanInFuture(now) && alert.Expires > catalogue.DayOf(now).AddDays(settings.WarnDays);
        var after = alert with
        {
            LastAction = now,
            Position = found.Position,
            Waiting = search.Waiting,
            Warned = alert.Warned && !wasWarnedEarly,
        };
        return new Result(alert, after, found, envelopes);
    }

    private List<Envelope> Seal(Letter letter, Alert alert, Visitor visitor) => queue.Seal(letter, [visitor.Patron!.Email, alert.Address]);

    private AlertReport Commit<T>(
        IEnumerable<T> due, Func<T, Result> work, DateTimeOffset now, List<string> warnings, CancellationToken cancel)
    {
        var report = new AlertReport(0, 0, 0, warnings);
        List<Alert> heldBack = [];
        foreach (var some in due.Chunk(AlertsAtOnce))
        {
            var results = some.AsParallel().AsOrdered().WithCancellation(cancel).Select(work).ToList();
            catalogue.Store.Write(connection =>
            {
                // One that was edited or deleted meanwhile is left for the next run.
                bool IsUnchanged(Alert alert) => AlertTable.Find(connection, alert.PatronId, alert.Sequence) == alert;
                foreach (var result in results.Where(result => IsUnchanged(result.Before)))
                {
                    if (!TryQueue(connection, result, now))
                    {
                        heldBack.Add(result.Before);
                        continue;
                    }

                    MoveOn(connection, result, now);
                    report = report with
                    {
                        Alerts = report.Alerts + 1,
                        Titles = report.Titles + (result.Found?.RowIds.Length ?? 0),
                        Letters = report.Letters + result.Envelopes.Count,
                    };
                }
            });
        }

        foreach (var (patron, count) in heldBack.CountBy(alert => alert.PatronId))
        {
            warnings.Add($"{patron} has reached the limit of {LetterLimit.MostInAnHour} letters an hour. "
                + $"Left for a later run: {LoadReport.Counted(count, "alert")} that they made or changed today.");
        }

        return report with { HeldBack = heldBack.Count };
    }

    /// <summary>
    /// A patron could set off letters without end by changing or remaking alerts, so those count towards the limit.
    /// Letters that come by the calendar do not, however many alerts the patron has.
    /// </summary>
    private bool TryQueue(Connection connection, Result result, DateTimeOffset now)
    {
        if (result.Before.Edited == catalogue.DayOf(now))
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
            AlertTable.Redate(connection, alert, now);
        }

        if (result.Found is { RowIds.Length: > 0 } found && (alert.HasFeed || found.RowIds.Length > settings.MaxTitles))
        {
            AlertTable.Add(connection, alert, found);
        }
    }

    private sealed record Result(Alert Before, Alert After, Announcement? Found, List<Envelope> Envelopes);
}
