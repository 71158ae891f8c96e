using System.Globalization;
using Catalog.Index.Storage;

namespace Catalog.Services.Alerts;

/// <summary>The stored alerts, a row for each.</summary>
internal static class AlertTable
{
    public static List<Alert> All(Connection connection) =>
        connection.All("SELECT * FROM alerts ORDER BY patron, sequence", Read);

    public static List<Alert> Of(Connection connection, string patron) =>
        connection.All("SELECT * FROM alerts WHERE patron = ? ORDER BY sequence", Read, patron);

    public static Alert? Find(Connection connection, string patron, int sequence) =>
        connection.First("SELECT * FROM alerts WHERE patron = ? AND sequence = ?", Read, patron, sequence);

    public static Alert? FindNamed(Connection connection, string patron, string name) => connection.First(
        "SELECT * FROM alerts WHERE patron = ? AND name = ? COLLATE NOCASE ORDER BY sequence", Read, patron, name);

    /// <param name="location">Null for any.</param>
    public static List<Alert> WithRequest(Connection connection, string patron, string request, string? location)
    {
        const string Sql = "SELECT * FROM alerts WHERE patron = ? AND request = ?";
        return location is null
            ? connection.All(Sql, Read, patron, request)
            : connection.All($"{Sql} AND location = ?", Read, patron, request, location);
    }

    public static bool AnyExpiresOn(Connection connection, DateOnly day) =>
        connection.Number("SELECT EXISTS (SELECT 1 FROM alerts WHERE expires = ?)", Text(day)) == 1;

    public static Alert? ByFeedToken(Connection connection, string token) =>
        connection.First("SELECT * FROM alerts WHERE feed_token = ?", Read, token);

    public static Alert? ByLetterToken(Connection connection, string token) =>
        connection.First("SELECT * FROM alerts WHERE letter_token = ?", Read, token);

    public static int LastSequence(Connection connection, string patron) =>
        (int)connection.Number("SELECT max(sequence) FROM alerts WHERE patron = ?", patron);

    // REPLACE sets off no delete trigger, so the alert's announcements stay.
    public static void Save(Connection connection, Alert alert) => connection.Execute(
        """
        INSERT OR REPLACE INTO alerts
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        """,
        alert.PatronId, alert.Sequence, Text(alert.Opened), Text(alert.Expires), alert.LastAction.ToUnixTimeSeconds(),
        alert.Name, alert.Format, alert.IntervalCount, alert.IntervalType, alert.Note,
        alert.Request, alert.Adjacency, alert.BaseList, alert.Address, alert.Subject,
        alert.MailsZeroResults, Text(alert.SuspendedFrom), Text(alert.SuspendedUntil), alert.Encoding, alert.Location,
        alert.Warned, alert.Delivery, alert.FeedToken, alert.LetterToken, alert.Position,
        alert.Waiting, Text(alert.Edited), alert.ImportedName, alert.ImportedRequest);

    public static bool Delete(Connection connection, Alert alert) =>
        connection.Execute("DELETE FROM alerts WHERE patron = ? AND sequence = ?", alert.PatronId, alert.Sequence) > 0;

    private static string? Text(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture);

    private static DateOnly? Day(Row row, int column) =>
        row.IsNull(column) ? null : DateOnly.ParseExact(row.Text(column), "O", CultureInfo.InvariantCulture);

    private static Alert Read(Row row) => new(row.Text(0), (int)row.Number(1))
    {
        Opened = Day(row, 2),
        Expires = Day(row, 3),
        LastAction = DateTimeOffset.FromUnixTimeSeconds(row.Number(4)),
        Name = row.Text(5),
        Format = row.Text(6),
        IntervalCount = (int)row.Number(7),
        IntervalType = row.Text(8),
        Note = row.Text(9),
        Request = row.Text(10),
        Adjacency = row.Flag(11),
        BaseList = row.Text(12),
        Address = row.Text(13),
        Subject = row.Text(14),
        MailsZeroResults = row.Flag(15),
        SuspendedFrom = Day(row, 16),
        SuspendedUntil = Day(row, 17),
        Encoding = row.Text(18),
        Location = row.Text(19),
        Warned = row.Flag(20),
        Delivery = row.Text(21),
        FeedToken = row.Text(22),
        LetterToken = row.Text(23),
        Position = row.IsNull(24) ? null : row.Number(24),
        Waiting = row.Text(25),
        Edited = Day(row, 26),
        ImportedName = row.Text(27),
        ImportedRequest = row.Text(28),
    };
}
