namespace Catalog.Index.Storage;

/// <param name="Change">Its number; numbers only rise and are never reused.</param>
/// <param name="RowId">The record that changed, or whose items or holdings did.</param>
public readonly record struct JournalEntry(long Change, int RowId, DateTimeOffset At);

/// <summary>The numbered list of changes. A row goes once every follower with a cursor has passed it.</summary>
public static class Journal
{
    internal const string Indexer = "indexer";

    /// <summary>The number of the last change.</summary>
    public static long Head(Connection connection) => connection.Number("SELECT value FROM facts WHERE name = 'journal head'");

    /// <summary>Changes up to this number have been removed. A follower that is behind it has to start from the records.</summary>
    public static long Start(Connection connection) => connection.Number("SELECT value FROM facts WHERE name = 'journal start'");

    public static long Length(Connection connection) => connection.Number("SELECT count(*) FROM journal");

    public static List<JournalEntry> Read(Connection connection, long after, long upTo, int limit) => connection.All(
        "SELECT change, record, at FROM journal WHERE change > ? AND change <= ? ORDER BY change LIMIT ?",
        ReadEntry,
        after, upTo, limit);

    public static long? Cursor(Connection connection, string follower) =>
        connection.First("SELECT change FROM cursors WHERE follower = ?", row => (long?)row.Number(0), follower);

    /// <summary>Saves a follower's place. From its first call on, the journal keeps what that follower has not seen.</summary>
    public static void Advance(Connection connection, string follower, long change)
    {
        connection.Execute("INSERT OR REPLACE INTO cursors VALUES (?, ?)", follower, change);
        var passed = connection.Number(
            "SELECT min(min(change), coalesce((SELECT change FROM cursors WHERE follower = ?), 0)) FROM cursors", Indexer);
        connection.Execute("DELETE FROM journal WHERE change <= ?", passed);
        connection.Execute("UPDATE facts SET value = max(value, ?) WHERE name = 'journal start'", passed);
    }

    /// <summary>For each follower, the changes that it has yet to see.</summary>
    public static Dictionary<string, long> Behind(Connection connection) =>
        connection.All("SELECT follower, ? - change FROM cursors", row => (row.Text(0), row.Number(1)), Head(connection)).ToDictionary();

    /// <summary>Each record's last change between the two numbers, in the order of those changes.</summary>
    internal static IEnumerable<JournalEntry> LastOfEachRecord(Connection connection, long after, long upTo) => connection.Each(
        "SELECT max(change), record, at FROM journal WHERE change > ? AND change <= ? GROUP BY record ORDER BY 1",
        ReadEntry, after, upTo);

    internal static void Append(Connection connection, long change, int rowId, DateTimeOffset at) =>
        connection.Execute("INSERT INTO journal VALUES (?, ?, ?)", change, rowId, at.ToUnixTimeMilliseconds());

    /// <summary>
    /// Drops a record's earlier row once the indexer is past it, so that while another follower is away
    /// the journal holds about one row for each record at most.
    /// </summary>
    internal static void Supersede(Connection connection, long change) =>
        connection.Execute(
            "DELETE FROM journal WHERE change = ?1 AND ?1 <= (SELECT change FROM cursors WHERE follower = ?2)", change, Indexer);

    internal static void SaveHead(Connection connection, long head) =>
        connection.Execute("UPDATE facts SET value = ? WHERE name = 'journal head'", head);

    private static JournalEntry ReadEntry(Row row) =>
        new(row.Number(0), (int)row.Number(1), DateTimeOffset.FromUnixTimeMilliseconds(row.Number(2)));
}
