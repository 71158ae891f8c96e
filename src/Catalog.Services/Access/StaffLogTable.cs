using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The entries of the <see cref="StaffLog"/>.</summary>
internal static class StaffLogTable
{
    /// <summary>Stores the entry under the next number and the present time.</summary>
    public static void Add(Connection connection, StaffAction entry) => connection.Execute(
        "INSERT INTO staff_log VALUES (NULL, unixepoch(), ?, ?, ?, ?, ?, ?)",
        entry.Who, entry.Library, entry.Action, entry.Subject, entry.IsRefused, string.Join('\n', entry.Details));

    /// <summary>Drops all but that many of the refusals, or of the other entries.</summary>
    public static void KeepLatest(Connection connection, bool ofRefusals, int count) => connection.Execute(
        """
        DELETE FROM staff_log WHERE refused = ?1
            AND id <= (SELECT id FROM staff_log WHERE refused = ?1 ORDER BY id DESC LIMIT 1 OFFSET ?2)
        """,
        ofRefusals, count);

    /// <summary>The entries before the one with that number, the newest first, read only as they are wanted.</summary>
    public static IEnumerable<StaffAction> Before(Connection connection, long number) =>
        connection.Each("SELECT * FROM staff_log WHERE id < ? ORDER BY id DESC", Read, number);

    private static StaffAction Read(Row row) =>
        new(Who: row.Text(2), Library: row.Text(3), Action: row.Text(4), Subject: row.Text(5))
        {
            Number = row.Number(0),
            At = DateTimeOffset.FromUnixTimeSeconds(row.Number(1)),
            IsRefused = row.Flag(6),
            Details = row.Text(7).Split('\n', StringSplitOptions.RemoveEmptyEntries),
        };
}
