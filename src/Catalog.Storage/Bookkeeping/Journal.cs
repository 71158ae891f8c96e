namespace Catalog.Index.Storage;

/// <summary>One change in the journal.</summary>
/// <param name="Change">Its number; numbers only rise and are never reused.</param>
/// <param name="RowId">The record that changed, or whose items or holdings did.</param>
public readonly record struct JournalEntry(long Change, int RowId, DateTimeOffset At);

/// <summary>
/// The numbered list of changes. Whatever is derived from the records follows it, and saves its place as a cursor.
/// A row goes once every follower with a cursor has passed it.
/// </summary>
public static class Journal
{
    /// <summary>The indexer's name as a follower. No row goes before it has a cursor.</summary>
    internal const string Indexer = "indexer";

    /// <summary>The number of the last change.</summary>
    public static long Head(Connection connection) =>
        connection.Number("SELECT value FROM facts WHERE name = 'journal head'");

    /// <summary>
    /// The number up to which changes have been removed. A follower that is behind it has to start from the records.
    /// </summary>
    public static long Start(Connection connection) =>
        connection.Number("SELECT value FROM facts WHERE name = 'journal start'");

    public static long Length(Connection connection) => connection.Number("SELECT count(*) FROM journal");

    /// <summary>The changes after one number and up to another, in order.</summary>
    public static List<JournalEntry> Read(Connection connection, long after, long upTo, int limit) => connection.All(
        "SELECT change, record, at FROM journal WHERE change > ? AND change <= ? ORDER BY change LIMIT ?",
        ReadEntry, after, upTo, limit);

    /// <summary>The last change that a follower has seen; null if it has never saved its place.</summary>
    public static long? Cursor(Connection connection, string follower) =>
        connection.First("SELECT change FROM cursors WHERE follower = ?", row => (long?)row.Number(0), follower);

    /// <summary>
    /// Saves a follower's place, and removes what all have passed. From its first call on, the journal keeps what that
    /// follower has not seen.
    /// </summary>
    public static void Advance(Connection connection, string follower, long change)
    {
        connection.Execute(
            "INSERT INTO cursors (follower, change) VALUES (?, ?) ON CONFLICT (follower) DO UPDATE SET change = ?2",
            follower, change);

        var slowestCursor = connection.Number("SELECT min(change) FROM cursors");
        var indexerCursor = Cursor(connection, Indexer) ?? 0;
        var passedByAll = Math.Min(slowestCursor, indexerCursor);
        connection.Execute("DELETE FROM journal WHERE change <= ?", passedByAll);
        connection.Execute("UPDATE facts SET value = ?1 WHERE name = 'journal start' AND value < ?1", passedByAll);
    }

    /// <summary>For each follower, the number of changes that it has yet to see.</summary>
    public static Dictionary<string, long> Behind(Connection connection)
    {
        var followers = connection.All(
            "SELECT follower, ? - change FROM cursors",
            row => (Name: row.Text(0), Behind: row.Number(1)), Head(connection));
        return followers.ToDictionary();
    }

    /// <summary>Each record's last change between the two numbers, in the order of those changes.</summary>
    internal static IEnumerable<JournalEntry> LastOfEachRecord(Connection connection, long after, long upTo) =>
        connection.Each(
            "SELECT max(change), record, at FROM journal WHERE change > ? AND change <= ? GROUP BY record ORDER BY 1",
            ReadEntry, after, upTo);

    /// <summary>Adds a change. Call <see cref="SaveHead"/> after the transaction's last one.</summary>
    internal static void Append(Connection connection, long change, int rowId, DateTimeOffset at) =>
        connection.Execute("INSERT INTO journal VALUES (?, ?, ?)", change, rowId, at.ToUnixTimeMilliseconds());

    /// <summary>
    /// Drops a record's earlier row once the indexer is past it, so that while another follower is away
    /// the journal holds about one row for each record at most.
    /// </summary>
    internal static void Supersede(Connection connection, long change) => connection.Execute(
        "DELETE FROM journal WHERE change = ?1 AND ?1 <= (SELECT change FROM cursors WHERE follower = ?2)",
        change, Indexer);

    internal static void SaveHead(Connection connection, long head) =>
        connection.Execute("UPDATE facts SET value = ? WHERE name = 'journal head'", head);

    private static JournalEntry ReadEntry(Row row) => new(
        Change: row.Number(0),
        RowId: (int)row.Number(1),
        At: DateTimeOffset.FromUnixTimeMilliseconds(row.Number(2)));
}
