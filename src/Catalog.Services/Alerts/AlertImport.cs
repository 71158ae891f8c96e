using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>
/// One import of a table of alerts. A row means the alert with its sequence, else its name, else its request.
/// </summary>
/// <param name="resubscribe">Alerts that their patrons have ended are made anew.</param>
internal sealed class AlertImport(
    Store store, SiteCalendar calendar, Admission admission, AlertRules rules, AlertReview review, bool resubscribe)
{
    private const int MostLinesNamed = 20;

    private readonly List<(int Line, Alert Alert)> taken = [];
    private readonly List<string> leftEnded = [];

    public LoadReport Run(TableReader table)
    {
        var report = store.Write(Signal.Alerts, connection => table.Import(row => Take(connection, row)));
        report.Warnings.AddRange(leftEnded.Select(line => $"{table.Name}, {line}"));
        if (leftEnded.Count > 0)
        {
            report.Notes.Add($"Left ended, and counted as unchanged: {LoadReport.Counted(leftEnded.Count, "alert")}. "
                + "If a patron wants one back, import its row with --resubscribe.");
        }

        // The review searches the index, which is no work to do while others wait to write.
        var linesByObstacle =
            from entry in taken
            from obstacle in review.Obstacles(entry.Alert, admission.For(entry.Alert.PatronId, null))
            group $"{entry.Line} ({entry.Alert.PatronId}/{entry.Alert.Sequence})" by obstacle;
        report.Warnings.AddRange(linesByObstacle.Select(lines => $"{table.Name}, {Named([.. lines])}: {lines.Key}"));
        return report;
    }

    private static string Named(List<string> lines)
    {
        var named = $"{(lines.Count == 1 ? "line" : "lines")} {string.Join(", ", lines.Take(MostLinesNamed))}";
        return lines.Count > MostLinesNamed ? $"{named} and {lines.Count - MostLinesNamed:N0} more" : named;
    }

    private Outcome Take(Connection connection, TableRow row)
    {
        var given = rules.Complete(AlertLayout.Read(row, calendar));
        if (FindExisting(connection, row, given) is { } earlier)
        {
            var wanted = rules.Complete(AlertLayout.ReadOver(earlier, row, calendar));
            rules.Check(wanted);
            var alert = AlertHistory.Continue(earlier, wanted);
            Save(connection, row, alert);
            return alert == earlier ? Outcome.Unchanged : Outcome.Updated;
        }

        var ended = FindEnded(connection, row, given);
        if (ended is not null && !resubscribe)
        {
            leftEnded.Add($"line {row.Line}: {ended.PatronId} unsubscribed from the alert {Described(given)} "
                + $"on {calendar.DayOf(ended.At):yyyy-MM-dd}, so it is not made again.");
            return Outcome.Unchanged;
        }

        if (row["request"] is null)
        {
            throw new RowException(
                $"{given.PatronId} has no alert {Described(given)}, and a new one needs the column request.");
        }

        rules.Check(given);
        Save(connection, row, AlertHistory.Begin(connection, given, calendar));
        if (ended is not null)
        {
            EndedAlertTable.Delete(connection, ended);
        }

        return Outcome.Added;
    }

    /// <summary>
    /// Saves the alert with the name and request by which tables know it. Those still tell that it has been ended, if
    /// its patron changes it first.
    /// </summary>
    private void Save(Connection connection, TableRow row, Alert alert)
    {
        var keepsName = row["name"] is null && alert.ImportedName is not "";
        var keepsRequest = row["request"] is null && alert.ImportedRequest is not "";
        AlertTable.Save(connection, alert with
        {
            ImportedName = keepsName ? alert.ImportedName : alert.Name,
            ImportedRequest = keepsRequest ? alert.ImportedRequest : alert.Request,
        });
        taken.Add((row.Line, alert));
    }

    private static string Described(Alert alert) =>
        alert.Name is "" ? $"{alert.Sequence}" : $"\"{alert.Name.ReplaceLineEndings(" ")}\"";

    /// <summary>
    /// Whether the two differ in none of the columns that the row has, of those that tell alerts apart.
    /// </summary>
    private static bool AgreeInColumnsOf(TableRow row, Alert given, Alert other)
    {
        var agreeInName = row["name"] is null || other.Name == given.Name;
        var agreeInAdjacency = row["filter"] is null || other.Adjacency == given.Adjacency;
        var agreeInBases = row["base_list"] is null || other.BaseList == given.BaseList;
        return agreeInName && agreeInAdjacency && agreeInBases;
    }

    private static Alert? FindExisting(Connection connection, TableRow row, Alert given)
    {
        if (given.Sequence > 0)
        {
            return AlertTable.Find(connection, given.PatronId, given.Sequence);
        }

        if (row.Filled("name") is { } name)
        {
            return AlertTable.FindNamed(connection, given.PatronId, name);
        }

        if (row.Filled("request") is null)
        {
            throw new RowException("request is empty, and there is no sequence or name to say which alert is meant.");
        }

        var location = row["location"] is null ? null : given.Location;
        var alike = AlertTable.WithRequest(connection, given.PatronId, given.Request, location)
            .FindAll(other => AgreeInColumnsOf(row, given, other));
        if (alike.Count > 1 && !alike.Exists(given.IsSameSearch))
        {
            throw new RowException(
                $"{given.PatronId} has {alike.Count} alerts with that request. Give a sequence or a name.");
        }

        return alike.Find(given.IsSameSearch) ?? alike.FirstOrDefault();
    }

    private static EndedAlert? FindEnded(Connection connection, TableRow row, Alert given)
    {
        if (given.Sequence > 0)
        {
            // Another table may number the same alert differently.
            return EndedAlertTable.Find(connection, given.PatronId, given.Sequence)
                ?? EndedAlertTable.FindWithRequest(connection, given.PatronId, given.Request, given.Location);
        }

        return row.Filled("name") is { } name
            ? EndedAlertTable.FindNamed(connection, given.PatronId, name)
            : EndedAlertTable.FindWithRequest(connection, given.PatronId, given.Request, given.Location);
    }
}
