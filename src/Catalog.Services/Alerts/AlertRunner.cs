using Catalog.Index;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <param name="Alerts">Those that were run, or warned of.</param>
/// <param name="Letters">Those that were queued.</param>
public sealed record AlertReport(int Alerts, long Titles, int Letters, IReadOnlyList<string> Warnings);

/// <summary>
/// Aleph's p-sdi-01 and p-sdi-02. Letters are queued in the transaction that moves the alert on, so none is lost or made twice.
/// </summary>
public sealed class AlertRunner(Catalogue catalogue, Admission admission, AlertSettings settings, AlertLetters letters, Postbag queue)
{
    private const int AlertsAtOnce = 100;

    /// <param name="force">Ignores the interval, and nothing else.</param>
    public AlertReport Run(DateTimeOffset now, bool force = false, CancellationToken cancel = default)
    {
        using var turn = catalogue.Store.Lock("alerts").Take();
        var (today, upTo, warnings) = (catalogue.DayOf(now), catalogue.Ready.Horizon(), new List<string>());
        Dictionary<DateTimeOffset, long> positions = [];
        List<AlertSearch> searches =
        [
            .. from pair in Served(alert =>
                !alert.IsExpired(today) && !alert.IsSuspended(today) && (force || alert.DueOn(catalogue.DayOf(alert.LastAction)) <= today))
               where !pair.Alert.HasMail || HasAddress(pair.Alert, pair.Visitor, warnings) || pair.Alert.HasFeed
               select new AlertSearch(pair.Alert, pair.Visitor, pair.Alert.Position ?? PositionAt(pair.Alert.LastAction)),
        ];
        AlertSearch.RunAll(catalogue, searches, upTo, cancel);
        warnings.AddRange(
            searches.Where(search => search.Fault is not null).Select(search => $"The alert {search.Alert} was not run: {search.Fault}"));
        return Commit(searches.Where(search => search.Fault is null), search => Announce(search, now, upTo), warnings, cancel);

        long PositionAt(DateTimeOffset time) =>
            positions.TryGetValue(time, out var known) ? known : positions[time] = catalogue.Ready.PositionAt(time);
    }

    public AlertReport Warn(DateTimeOffset now, CancellationToken cancel = default)
    {
        var (today, warnings) = (catalogue.DayOf(now), new List<string>());
        var expiring = Served(alert => !alert.Warned && !alert.IsExpired(today) && alert.Expires <= today.AddDays(settings.WarnDays))
            .Where(pair => HasAddress(pair.Alert, pair.Visitor, warnings));
        return Commit(
            expiring, pair => new Result(pair.Alert, pair.Alert with { Warned = true }, null,
                Seal(letters.Warning(pair.Alert, pair.Visitor), pair.Alert, pair.Visitor)), warnings, cancel);
    }

    private static bool HasAddress(Alert alert, Visitor visitor, List<string> warnings)
    {
        var hasOne = alert.Address is not "" || visitor.Patron!.Email is not "";
        warnings.AddRange(
            hasOne ? [] : [$"The alert {alert} cannot be mailed: there is no email address, either the patron's or its own."]);
        return hasOne;
    }

    private IEnumerable<(Alert Alert, Visitor Visitor)> Served(Func<Alert, bool> isWanted) =>
        from alert in catalogue.Store.Read(AlertTable.All).Where(isWanted)
        let visitor = admission.For(alert.PatronId, null)
        where visitor.Patron is not null && visitor.Profile.Allows(Permissions.Alerts)
        select (alert, visitor);

    private Result Announce(AlertSearch search, DateTimeOffset now, long upTo)
    {
        var (alert, visitor) = (search.Alert, search.Visitor);
        var found = new Announcement(Math.Max(search.After, upTo), now, [.. search.Hits]);
        var isMailed = alert.HasMail && (found.RowIds.Length > 0 || alert.MailsZeroResults);
        var envelopes = isMailed
            ? Seal(
                letters.News(alert, visitor, found, [.. Fetch(visitor.View, found.RowIds.Take(settings.MaxTitles), upTo)]), alert, visitor)
            : [];
        return new Result(alert, alert with { LastAction = now, Position = found.Position, Waiting = search.Waiting }, found, envelopes);
    }

    // The search has applied the denials to these records. Asking the patron's view again would work them out for the whole catalogue.
    private IEnumerable<FoundRecord> Fetch(View view, IEnumerable<int> rowIds, long searchedUpTo) =>
        catalogue.View(new Restriction([], view.Restriction.Links)).Fetch(rowIds)
            .Select(found => found?.Changed > searchedUpTo ? view.Fetch([found.RowId]).Single() : found).OfType<FoundRecord>();

    private List<Envelope> Seal(Letter letter, Alert alert, Visitor visitor) => queue.Seal(letter, [visitor.Patron!.Email, alert.Address]);

    private AlertReport Commit<T>(IEnumerable<T> due, Func<T, Result> work, List<string> warnings, CancellationToken cancel)
    {
        var report = new AlertReport(0, 0, 0, warnings);
        foreach (var some in due.Chunk(AlertsAtOnce))
        {
            var results = some.AsParallel().AsOrdered().WithCancellation(cancel).Select(work).ToList();
            catalogue.Store.Write(connection =>
            {
                // One that was edited or deleted meanwhile is left for the next run.
                bool IsUnchanged(Alert alert) => AlertTable.Find(connection, alert.PatronId, alert.Sequence) == alert;
                foreach (var (before, after, found, envelopes) in results.Where(result => IsUnchanged(result.Before)))
                {
                    AlertTable.Save(connection, after);
                    queue.Add(connection, envelopes);
                    if (found is { RowIds.Length: > 0 } && (before.HasFeed || found.RowIds.Length > settings.MaxTitles))
                    {
                        AlertTable.Add(connection, before, found);
                    }

                    report = new AlertReport(
                        report.Alerts + 1, report.Titles + (found?.RowIds.Length ?? 0), report.Letters + envelopes.Count, warnings);
                }
            });
        }

        return report;
    }

    private sealed record Result(Alert Before, Alert After, Announcement? Found, List<Envelope> Envelopes);
}
