using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The entries of the <see cref="StaffLog"/>.</summary>
internal static class StaffLogTable
{
    private const string Columns = "id, at, who, library, action, subject, refused, details";
    private const string Select = $"SELECT {Columns} FROM staff_log";

    /// <summary>Stores the entry under the next number and the present time.</summary>
    public static void Add(Connection connection, StaffAction entry) => connection.Execute(
        """
        INSERT INTO staff_log (at, who, library, action, subject, refused, details)
        VALUES (unixepoch(), ?, ?, ?, ?, ?, ?)
        """,
        entry.Who, entry.Library, entry.Action, entry.Subject, entry.IsRefused, string.Join('\n', entry.Details));

    /// <summary>Drops all but that many of one sort of entry: refusals or deeds, of updates or of the rest.</summary>
    public static void KeepLatest(Connection connection, bool ofRefusals, bool ofUpdates, int count)
    {
        var isOfSort = $"refused = ?1 AND action {(ofUpdates ? "=" : "<>")} ?2";
        connection.Execute(
            $"""
            DELETE FROM staff_log WHERE {isOfSort}
                AND id <= (SELECT id FROM staff_log WHERE {isOfSort} ORDER BY id DESC LIMIT 1 OFFSET ?3)
            """,
            ofRefusals, StaffLog.Update, count);
    }

    /// <summary>The entries before the one with that number, the newest first, read only as they are wanted.</summary>
    public static IEnumerable<StaffAction> Before(Connection connection, long number) =>
        connection.Each($"{Select} WHERE id < ? ORDER BY id DESC", Read, number);

    private static StaffAction Read(Row row) => new(
        Who: row.Text(Column.Who),
        Library: row.Text(Column.Library),
        Action: row.Text(Column.Action),
        Subject: row.Text(Column.Subject))
    {
        Number = row.Number(Column.Id),
        At = DateTimeOffset.FromUnixTimeSeconds(row.Number(Column.At)),
        IsRefused = row.Flag(Column.Refused),
        Details = row.Text(Column.Details).Split('\n', StringSplitOptions.RemoveEmptyEntries),
    };

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int At = 1;
        public const int Who = 2;
        public const int Library = 3;
        public const int Action = 4;
        public const int Subject = 5;
        public const int Refused = 6;
        public const int Details = 7;
    }
}
