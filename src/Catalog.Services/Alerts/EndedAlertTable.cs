using Catalog.Index.Storage;

namespace Catalog.Services.Alerts;

internal sealed record EndedAlert(string PatronId, int Sequence, DateTimeOffset At);

/// <summary>The alerts that patrons have deleted or unsubscribed from.</summary>
internal static class EndedAlertTable
{
    /// <summary>
    /// Notes the alert as it is now, and as it was last imported, since a table may know it as either.
    /// </summary>
    public static void Add(Connection connection, Alert alert, DateTimeOffset now)
    {
        Add(connection, alert, alert.Name, alert.Request, now);
        if (alert.ImportedRequest is not "")
        {
            Add(connection, alert, alert.ImportedName, alert.ImportedRequest, now);
        }
    }

    public static EndedAlert? Find(Connection connection, string patron, int sequence) =>
        connection.First(
            "SELECT patron, sequence, at FROM ended_alerts WHERE patron = ? AND sequence = ?", Read, patron, sequence);

    public static EndedAlert? FindNamed(Connection connection, string patron, string name) =>
        connection.First(
            "SELECT patron, sequence, at FROM ended_alerts WHERE patron = ? AND name = ?", Read, patron, name);

    /// <summary>The one with that location, or else with any, since the patron may have changed it.</summary>
    public static EndedAlert? FindWithRequest(Connection connection, string patron, string request, string location) =>
        connection.First(
            "SELECT patron, sequence, at FROM ended_alerts WHERE patron = ? AND request = ? ORDER BY location = ? DESC",
            Read, patron, request, location);

    public static int LastSequence(Connection connection, string patron) =>
        (int)connection.Number("SELECT max(sequence) FROM ended_alerts WHERE patron = ?", patron);

    public static void Delete(Connection connection, EndedAlert ended) =>
        connection.Execute(
            "DELETE FROM ended_alerts WHERE patron = ? AND sequence = ?", ended.PatronId, ended.Sequence);

    private static void Add(Connection connection, Alert alert, string name, string request, DateTimeOffset now) =>
        connection.Execute(
            """
            INSERT INTO ended_alerts (patron, sequence, name, request, location, at) VALUES (?, ?, ?, ?, ?, ?)
            ON CONFLICT (patron, sequence, name, request) DO UPDATE SET patron = ?1, name = ?3, location = ?5, at = ?6
            """,
            alert.PatronId, alert.Sequence, name, request, alert.Location, now.ToUnixTimeSeconds());

    private static EndedAlert Read(Row row) =>
        new(row.Text(0), (int)row.Number(1), DateTimeOffset.FromUnixTimeSeconds(row.Number(2)));
}
