using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Services.Alerts;

/// <summary>
/// One import of a table of alerts. A row means the alert with its sequence, else its name, else its request.
/// </summary>
/// <param name="resubscribe">Alerts that their patrons have ended are made anew.</param>
internal sealed class AlertImport(Catalogue catalogue, Admission admission, bool resubscribe)
{
    private const int MostLinesNamed = 20;

    private readonly AlertRules rules = new(catalogue, admission);
    private readonly List<(int Line, Alert Alert)> taken = [];
    private readonly List<string> leftEnded = [];

    public LoadReport Run(TableReader table)
    {
        var report = catalogue.Store.Write(Signal.Alerts, connection => table.Import(row => Take(connection, row)));
        report.Warnings.AddRange(leftEnded.Select(line => $"{table.Name}, {line}"));
        if (leftEnded.Count > 0)
        {
            report.Notes.Add($"Left ended, and counted as unchanged: {LoadReport.Counted(leftEnded.Count, "alert")}. "
                + "If a patron wants one back, import its row with --resubscribe.");
        }

        // The review searches the index, which is no work to do while others wait to write.
        var review = new AlertReview(catalogue, Language.English);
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
        var given = rules.Complete(AlertLayout.Read(row, catalogue));
        if (Existing(connection, row, given) is { } earlier)
        {
            var wanted = rules.Complete(AlertLayout.ReadOver(earlier, row, catalogue));
            rules.Check(wanted);
            var alert = AlertHistory.Continue(earlier, wanted);
            Save(connection, row, alert);
            return alert == earlier ? Outcome.Unchanged : Outcome.Updated;
        }

        var ended = Ended(connection, row, given);
        if (ended is not null && !resubscribe)
        {
            leftEnded.Add($"line {row.Line}: {ended.PatronId} unsubscribed from the alert {Described(given)} "
                + $"on {catalogue.DayOf(ended.At):yyyy-MM-dd}, so it is not made again.");
            return Outcome.Unchanged;
        }

        if (row["request"] is null)
        {
            throw new RowException(
                $"{given.PatronId} has no alert {Described(given)}, and a new one needs the column request.");
        }

        rules.Check(given);
        Save(connection, row, AlertHistory.Begin(connection, given, catalogue));
        if (ended is not null)
        {
            EndedAlerts.Forget(connection, ended);
        }

        return Outcome.Added;
    }

    private void Save(Connection connection, TableRow row, Alert alert)
    {
        AlertTable.Save(connection, alert with
        {
            ImportedName = row["name"] is null && alert.ImportedName is not "" ? alert.ImportedName : alert.Name,
            ImportedRequest = row["request"] is null && alert.ImportedRequest is not ""
                ? alert.ImportedRequest
                : alert.Request,
        });
        taken.Add((row.Line, alert));
    }

    private static string Described(Alert alert) =>
        alert.Name is "" ? $"{alert.Sequence}" : $"\"{alert.Name.ReplaceLineEndings(" ")}\"";

    private static Alert? Existing(Connection connection, TableRow row, Alert given)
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
        var alike = AlertTable.Asking(connection, given.PatronId, given.Request, location)
            .FindAll(other => (row["name"] is null || other.Name == given.Name)
                && (row["filter"] is null || other.Adjacency == given.Adjacency)
                && (row["base_list"] is null || other.BaseList == given.BaseList));
        if (alike.Count > 1 && !alike.Exists(given.IsSameSearch))
        {
            throw new RowException(
                $"{given.PatronId} has {alike.Count} alerts with that request. Give a sequence or a name.");
        }

        return alike.Find(given.IsSameSearch) ?? alike.FirstOrDefault();
    }

    private static EndedAlert? Ended(Connection connection, TableRow row, Alert given)
    {
        if (given.Sequence > 0)
        {
            // Another table may number the same alert differently.
            return EndedAlerts.Find(connection, given.PatronId, given.Sequence)
                ?? EndedAlerts.FindAsking(connection, given.PatronId, given.Request, given.Location);
        }

        return row.Filled("name") is { } name
            ? EndedAlerts.FindNamed(connection, given.PatronId, name)
            : EndedAlerts.FindAsking(connection, given.PatronId, given.Request, given.Location);
    }
}
