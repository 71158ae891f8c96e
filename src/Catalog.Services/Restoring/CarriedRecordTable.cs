using Catalog.Index.Storage;

namespace Catalog.Services.Restoring;

/// <summary>
/// Matches the records of the two stores of a <see cref="CarryOver"/>. The temporary table row_ids then gives the
/// restored row id for each replaced one.
/// </summary>
internal static class CarriedRecordTable
{
    public static void MatchRecords(Connection connection)
    {
        AddLaterRecordsAsDeleted(connection);
        connection.Execute("CREATE TEMP TABLE row_ids (replaced_id INTEGER PRIMARY KEY, restored_id INTEGER NOT NULL)");
        connection.Execute(
            """
            INSERT INTO row_ids (replaced_id, restored_id)
            SELECT later.id, kept.id
            FROM replaced.records AS later
            JOIN main.records AS kept USING (database, location, control_number)
            """);
    }

    /// <summary>Whether every record has the same row id in both stores.</summary>
    public static bool AreNumberedAlike(Connection connection) =>
        connection.Number("SELECT count(*) FROM row_ids WHERE replaced_id != restored_id") == 0;

    public static long ReplacedJournalHead(Connection connection) =>
        connection.Number("SELECT value FROM replaced.facts WHERE name = 'journal head'");

    public static void SetLastChange(Connection connection, int rowId, long change) =>
        connection.Execute("UPDATE main.records SET changed = ? WHERE id = ?", change, rowId);

    /// <summary>
    /// A record that was added since the backup needs a row, for its tombstone and its arrival to refer to.
    /// </summary>
    private static void AddLaterRecordsAsDeleted(Connection connection)
    {
        connection.Execute(
            """
            INSERT OR IGNORE INTO main.databases (name, authority, dropped)
            SELECT name, authority, dropped FROM replaced.databases
            """);
        connection.Execute(
            """
            INSERT INTO main.records (database, location, control_number, changed, withheld, arrived, hash)
            SELECT database, location, control_number, 0 AS changed, ? AS withheld, arrived, 0 AS hash
            FROM replaced.records AS later
            WHERE NOT EXISTS (
                SELECT 1 FROM main.records AS kept
                WHERE kept.database = later.database
                    AND kept.location = later.location
                    AND kept.control_number = later.control_number)
            ORDER BY id
            """,
            (long)Withheld.Deleted);
    }
}
