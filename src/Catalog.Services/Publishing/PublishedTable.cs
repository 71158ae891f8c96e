using Catalog.Index.Storage;

namespace Catalog.Services.Publishing;

/// <summary>
/// How far the extract has come: the pass through all records that a new definition of the sets calls for.
/// </summary>
/// <param name="Done">The last row id that it has looked at.</param>
/// <param name="End">The last row id that there was when it began.</param>
internal sealed record Extract(string Definition, int Done, int End)
{
    public bool IsFinished => Done >= End;

    public int Left => End - Done;
}

/// <summary>
/// What has been published in each set, how far the publisher has come, and the places of recipients.
/// </summary>
internal static class PublishedTable
{
    private const string WholeCatalogue = "";

    /// <summary>The id of the set whose name is the statement's first value.</summary>
    private const string SetId = "(SELECT id FROM published_sets WHERE name = ?1)";

    private const string RowsOfSet = $"""
        SELECT record, database, location, control_number, published.hash, stamp
        FROM published JOIN records ON id = record WHERE set_id = {SetId}
        """;

    public static Extract ReadExtract(Connection connection) => connection.First(
        "SELECT definition, extracted, extract_end FROM publishing",
        row => new Extract(Definition: row.Text(0), Done: (int)row.Number(1), End: (int)row.Number(2)))!;

    public static void Save(Connection connection, Extract extract) => connection.Execute(
        "UPDATE publishing SET definition = ?, extracted = ?, extract_end = ?",
        extract.Definition, extract.Done, extract.End);

    public static Stamp LastStamp(Connection connection) => new(connection.Number("SELECT last_stamp FROM publishing"));

    public static void SaveLastStamp(Connection connection, Stamp stamp) =>
        connection.Execute("UPDATE publishing SET last_stamp = ?", stamp.Microseconds);

    /// <returns>The set's id, whether it is new or not.</returns>
    public static long AddSet(Connection connection, string name)
    {
        connection.Execute("INSERT INTO published_sets (name) VALUES (?) ON CONFLICT DO NOTHING", name);
        return connection.Number($"SELECT {SetId}", name);
    }

    /// <param name="hash">Null for a tombstone.</param>
    /// <returns>False when it is what was last published, or a tombstone for a record that never was.</returns>
    public static bool SaveIfDifferent(Connection connection, long set, int record, long? hash, Stamp stamp)
    {
        const string SaveTombstone =
            "UPDATE published SET hash = ?3, stamp = ?4 WHERE set_id = ?1 AND record = ?2 AND hash IS NOT NULL";
        const string SaveRecord = """
            INSERT INTO published VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT (set_id, record) DO UPDATE SET hash = ?3, stamp = ?4
            WHERE published.hash IS NULL OR published.hash <> ?3
            """;
        return connection.Execute(hash is null ? SaveTombstone : SaveRecord, set, record, hash, stamp.Microseconds) > 0;
    }

    /// <param name="titlesOnly">Leaves out authority records, and their tombstones.</param>
    public static List<Publication> Between(
        Connection connection, PublishedSet set, Stamp after, Stamp upTo, int limit, bool titlesOnly)
    {
        // The plus sign keeps the database from being looked up by an index, so the rows are read in stamp order.
        const string Sql = $"""
            {RowsOfSet} AND stamp > ?2 AND stamp <= ?3
                AND (?5 IS NULL OR +database = ?5)
                AND (NOT ?6 OR database IN (SELECT name FROM databases WHERE NOT authority))
            ORDER BY stamp LIMIT ?4
            """;
        var onlyDatabase = set.IsDatabase ? set.Base!.Database : null;
        return connection.All(
            Sql, Read, set.StoredName, after.Microseconds, upTo.Microseconds, limit, onlyDatabase, titlesOnly);
    }

    public static Publication? Find(Connection connection, RecordKey key) => connection.First(
        $"{RowsOfSet} AND database = ?2 AND location = ?3 AND control_number = ?4",
        Read, WholeCatalogue, key.Database, key.Location, key.Id);

    /// <summary>Whether the record has a tombstone in that set; null when it was never in it.</summary>
    public static bool? HasLeft(Connection connection, string set, int record) => connection.First(
        $"SELECT hash IS NULL FROM published WHERE set_id = {SetId} AND record = ?2",
        row => (bool?)row.Flag(0),
        set, record);

    public static Stamp StampOf(Connection connection, string set, int record) =>
        new(connection.Number($"SELECT stamp FROM published WHERE set_id = {SetId} AND record = ?2", set, record));

    public static Stamp? Earliest(Connection connection) => connection.First(
        $"SELECT stamp FROM published WHERE set_id = {SetId} ORDER BY stamp LIMIT 1", ReadStamp, WholeCatalogue);

    public static Stamp? PlaceOf(Connection connection, string set, string recipient) => connection.First(
        $"SELECT stamp FROM recipients WHERE set_id = {SetId} AND name = ?2", ReadStamp, set, recipient);

    public static void SavePlace(Connection connection, string set, string recipient, Stamp stamp)
    {
        var setId = AddSet(connection, set);
        connection.Execute(
            """
            INSERT INTO recipients (name, set_id, stamp) VALUES (?, ?, ?)
            ON CONFLICT (name, set_id) DO UPDATE SET name = ?1, stamp = ?3
            """,
            recipient, setId, stamp.Microseconds);
    }

    /// <summary>
    /// Gives every row with a stamp after <paramref name="after"/> a new one, from <paramref name="first"/> on.
    /// </summary>
    /// <returns>The number of rows.</returns>
    public static int Restamp(Connection connection, Stamp after, Stamp first)
    {
        var count = connection.Execute(
            """
            UPDATE published SET stamp = ?2 + moved.place - 1
            FROM (
                SELECT set_id, record, row_number() OVER (ORDER BY stamp) AS place FROM published WHERE stamp > ?1
            ) AS moved
            WHERE published.set_id = moved.set_id AND published.record = moved.record
            """,
            after.Microseconds, first.Microseconds);
        SaveLastStamp(connection, new Stamp(first.Microseconds + count - 1));
        return count;
    }

    public static void MoveRecipientsBack(Connection connection, Stamp latest) =>
        connection.Execute("UPDATE recipients SET stamp = ?1 WHERE stamp > ?1", latest.Microseconds);

    private static Stamp? ReadStamp(Row row) => new Stamp(row.Number(0));

    private static Publication Read(Row row) => new(
        RowId: (int)row.Number(Column.Record),
        Key: new RecordKey(row.Text(Column.Database), row.Text(Column.Location), row.Text(Column.ControlNumber)),
        Hash: row.IsNull(Column.Hash) ? null : row.Number(Column.Hash),
        Stamp: new Stamp(row.Number(Column.Stamp)));

    /// <summary>The places of the columns in <see cref="RowsOfSet"/>.</summary>
    private static class Column
    {
        public const int Record = 0;
        public const int Database = 1;
        public const int Location = 2;
        public const int ControlNumber = 3;
        public const int Hash = 4;
        public const int Stamp = 5;
    }
}
