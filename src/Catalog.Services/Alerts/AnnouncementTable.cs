using System.Runtime.InteropServices;
using Catalog.Index.Storage;

namespace Catalog.Services.Alerts;

/// <summary>The titles that one run of an alert found.</summary>
/// <param name="Position">The alert's position after that run, which names it.</param>
public sealed record Announcement(long Position, DateTimeOffset At, int[] RowIds);

/// <summary>What each alert's latest runs have found.</summary>
internal static class AnnouncementTable
{
    private const int RunsKept = 30;

    /// <summary>The latest first.</summary>
    public static List<Announcement> Of(Connection connection, Alert alert) => connection.All(
        "SELECT position, at, records FROM announcements WHERE patron = ? AND sequence = ? ORDER BY position DESC",
        row => new Announcement(row.Number(0), DateTimeOffset.FromUnixTimeSeconds(row.Number(1)), RowIds(row, 2)),
        alert.PatronId, alert.Sequence);

    public static void Add(Connection connection, Alert alert, Announcement found)
    {
        // A title that was waiting can be found without the position having moved.
        var earlier = connection.First(
            "SELECT records FROM announcements WHERE patron = ? AND sequence = ? AND position = ?",
            row => RowIds(row, 0),
            alert.PatronId, alert.Sequence, found.Position);
        var rowIds = found.RowIds.Union(earlier ?? []).ToArray();
        var packed = MemoryMarshal.AsBytes(rowIds.AsSpan()).ToArray();
        connection.Execute(
            """
            INSERT INTO announcements (patron, sequence, position, at, records) VALUES (?, ?, ?, ?, ?)
            ON CONFLICT (patron, sequence, position) DO UPDATE SET patron = ?1, at = ?4, records = ?5
            """,
            alert.PatronId, alert.Sequence, found.Position, found.At.ToUnixTimeSeconds(), packed);
        DeleteOldRuns(connection, alert);
    }

    /// <summary>
    /// Gives today's date to what was announced while the clock was ahead, since feed readers sort by it.
    /// </summary>
    public static void Redate(Connection connection, Alert alert, DateTimeOffset now) => connection.Execute(
        "UPDATE announcements SET at = ?3 WHERE patron = ?1 AND sequence = ?2 AND at > ?3",
        alert.PatronId, alert.Sequence, now.ToUnixTimeSeconds());

    private static void DeleteOldRuns(Connection connection, Alert alert) => connection.Execute(
        """
        DELETE FROM announcements
        WHERE patron = ?1 AND sequence = ?2 AND position <= (
            SELECT position FROM announcements WHERE patron = ?1 AND sequence = ?2
            ORDER BY position DESC LIMIT 1 OFFSET ?3)
        """,
        alert.PatronId, alert.Sequence, RunsKept);

    private static int[] RowIds(Row row, int column) => MemoryMarshal.Cast<byte, int>(row.Bytes(column)).ToArray();
}
