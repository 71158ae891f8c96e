namespace Catalog.Index.Storage;

/// <summary>The presets that have found items, within the database and location of a record's key.</summary>
internal static class FoundPresetTable
{
    public static List<string> All(Connection connection, RecordKey within) => connection.All(
        "SELECT preset FROM found_presets WHERE database = ? AND location = ?",
        row => row.Text(0), within.Database, within.Location);

    /// <summary>Whether the preset's tags have been withheld from the records stored before it was found.</summary>
    public static bool IsApplied(Connection connection, RecordKey within, string preset) => connection.First(
        "SELECT applied FROM found_presets WHERE database = ? AND location = ? AND preset = ?",
        row => row.Flag(0), within.Database, within.Location, preset);

    public static void Save(Connection connection, RecordKey within, string preset, bool applied) => connection.Execute(
        """
        INSERT INTO found_presets (database, location, preset, applied) VALUES (?, ?, ?, ?)
        ON CONFLICT (database, location, preset) DO UPDATE SET applied = ?4
        """,
        within.Database, within.Location, preset, applied);

    /// <summary>
    /// The next records that list no items, in row order. The plus sign keeps SQLite from using the index of keys.
    /// </summary>
    public static List<int> RecordsWithoutItems(Connection connection, RecordKey within, int after, int most) =>
        connection.All(
            $"""
            SELECT id FROM records WHERE id > ? AND +database = ? AND location = ? AND {RecordTable.NotDeleted}
                AND NOT EXISTS (SELECT 1 FROM items WHERE record = records.id AND embedded)
            ORDER BY id LIMIT ?
            """,
            row => (int)row.Number(0), after, within.Database, within.Location, most);
}
