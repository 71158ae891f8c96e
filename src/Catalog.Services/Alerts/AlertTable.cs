using System.Globalization;
using Catalog.Index.Storage;

namespace Catalog.Services.Alerts;

/// <summary>The stored alerts, a row for each.</summary>
internal static class AlertTable
{
    private const string Columns = """
        patron, sequence, opened, expires, last_action,
        name, print_format, interval_count, interval_type, note,
        request, adjacency, bases, address, subject,
        zero_results, suspended_from, suspended_until, encoding, location,
        warned, delivery, feed_token, letter_token, position,
        waiting, edited, imported_name, imported_request
        """;

    private const string Select = $"SELECT {Columns} FROM alerts";

    public static List<Alert> All(Connection connection) =>
        connection.All($"{Select} ORDER BY patron, sequence", Read);

    public static List<Alert> Of(Connection connection, string patron) =>
        connection.All($"{Select} WHERE patron = ? ORDER BY sequence", Read, patron);

    public static Alert? Find(Connection connection, string patron, int sequence) =>
        connection.First($"{Select} WHERE patron = ? AND sequence = ?", Read, patron, sequence);

    public static Alert? FindNamed(Connection connection, string patron, string name) => connection.First(
        $"{Select} WHERE patron = ? AND name = ? COLLATE NOCASE ORDER BY sequence", Read, patron, name);

    /// <param name="location">Null for any.</param>
    public static List<Alert> WithRequest(Connection connection, string patron, string request, string? location)
    {
        const string Sql = $"{Select} WHERE patron = ? AND request = ?";
        return location is null
            ? connection.All(Sql, Read, patron, request)
            : connection.All($"{Sql} AND location = ?", Read, patron, request, location);
    }

    public static bool AnyExpiresOn(Connection connection, DateOnly day) =>
        connection.Number("SELECT EXISTS (SELECT 1 FROM alerts WHERE expires = ?)", Text(day)) == 1;

    public static Alert? ByFeedToken(Connection connection, string token) =>
        connection.First($"{Select} WHERE feed_token = ?", Read, token);

    public static Alert? ByLetterToken(Connection connection, string token) =>
        connection.First($"{Select} WHERE letter_token = ?", Read, token);

    public static int LastSequence(Connection connection, string patron) =>
        (int)connection.Number("SELECT max(sequence) FROM alerts WHERE patron = ?", patron);

    // REPLACE sets off no delete trigger, so the alert's announcements stay.
    public static void Save(Connection connection, Alert alert) => connection.Execute(
        $"""
        INSERT OR REPLACE INTO alerts ({Columns})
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

    private static Alert Read(Row row) => new(row.Text(Column.Patron), (int)row.Number(Column.Sequence))
    {
        Opened = Day(row, Column.Opened),
        Expires = Day(row, Column.Expires),
        LastAction = DateTimeOffset.FromUnixTimeSeconds(row.Number(Column.LastAction)),
        Name = row.Text(Column.Name),
        Format = row.Text(Column.PrintFormat),
        IntervalCount = (int)row.Number(Column.IntervalCount),
        IntervalType = row.Text(Column.IntervalType),
        Note = row.Text(Column.Note),
        Request = row.Text(Column.Request),
        Adjacency = row.Flag(Column.Adjacency),
        BaseList = row.Text(Column.Bases),
        Address = row.Text(Column.Address),
        Subject = row.Text(Column.Subject),
        MailsZeroResults = row.Flag(Column.ZeroResults),
        SuspendedFrom = Day(row, Column.SuspendedFrom),
        SuspendedUntil = Day(row, Column.SuspendedUntil),
        Encoding = row.Text(Column.Encoding),
        Location = row.Text(Column.Location),
        Warned = row.Flag(Column.Warned),
        Delivery = row.Text(Column.Delivery),
        FeedToken = row.Text(Column.FeedToken),
        LetterToken = row.Text(Column.LetterToken),
        Position = row.IsNull(Column.Position) ? null : row.Number(Column.Position),
        Waiting = row.Text(Column.Waiting),
        Edited = Day(row, Column.Edited),
        ImportedName = row.Text(Column.ImportedName),
        ImportedRequest = row.Text(Column.ImportedRequest),
    };

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Patron = 0;
        public const int Sequence = 1;
        public const int Opened = 2;
        public const int Expires = 3;
        public const int LastAction = 4;
        public const int Name = 5;
        public const int PrintFormat = 6;
        public const int IntervalCount = 7;
        public const int IntervalType = 8;
        public const int Note = 9;
        public const int Request = 10;
        public const int Adjacency = 11;
        public const int Bases = 12;
        public const int Address = 13;
        public const int Subject = 14;
        public const int ZeroResults = 15;
        public const int SuspendedFrom = 16;
        public const int SuspendedUntil = 17;
        public const int Encoding = 18;
        public const int Location = 19;
        public const int Warned = 20;
        public const int Delivery = 21;
        public const int FeedToken = 22;
        public const int LetterToken = 23;
        public const int Position = 24;
        public const int Waiting = 25;
        public const int Edited = 26;
        public const int ImportedName = 27;
        public const int ImportedRequest = 28;
    }
}
