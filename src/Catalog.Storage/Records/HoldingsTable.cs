using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>A MARC holdings record's row, without its content.</summary>
/// <param name="RowId">0 until it is saved.</param>
/// <param name="Member">0 for the first record with a 004; else its place among those that share an id.</param>
internal sealed record HoldingsRow(int RowId, RecordKey Key, int Member, string TitleId, long Hash)
{
    /// <summary>The key of the bibliographic record that it names.</summary>
    public RecordKey Title => Key with { Id = TitleId };
}

/// <summary>MARC holdings records, which have a key space of their own and may arrive before their titles.</summary>
internal static class HoldingsTable
{
    private const string RowColumns = "id, database, location, control_number, member, title_number, hash";
    private const string SelectRow = $"SELECT {RowColumns} FROM holdings";
    private const string SelectWhole = $"SELECT {RowColumns}, marc FROM holdings";
    private const string HasKey = "database = ? AND location = ? AND control_number = ?";

    private const string NamedTitle = """
        SELECT 1 FROM records WHERE records.database = holdings.database AND records.location = holdings.location
            AND records.control_number = holdings.title_number
        """;

    /// <summary>All the members that have that key.</summary>
    public static List<HoldingsRow> Find(Connection connection, RecordKey key) =>
        connection.All($"{SelectRow} WHERE {HasKey}", Read, key.Database, key.Location, key.Id);

    public static HoldingsRow? Find(Connection connection, RecordKey key, int member) => connection.First(
        $"{SelectRow} WHERE {HasKey} AND member = ?", Read, key.Database, key.Location, key.Id, member);

    public static HoldingsRow? Find(Connection connection, int rowId) =>
        connection.First($"{SelectRow} WHERE id = ?", Read, rowId);

    /// <summary>The row ids of a database's and location's holdings records.</summary>
    public static List<int> Existing(Connection connection, string database, string location) => connection.All(
        "SELECT id FROM holdings WHERE database = ? AND location = ?", row => (int)row.Number(0), database, location);

    /// <summary>
    /// The 927s of all a title's holdings records, in row order. They are those that name it, and those that share its
    /// id and name a title that the store has never had.
    /// </summary>
    public static IEnumerable<Field> Serials(Connection connection, RecordKey title) =>
        PackedSerials(connection, title).SelectMany(packed => PackedFields.Fields(packed));

    /// <summary>As <see cref="Serials"/>, packed, for each holdings record. A suppressed one's are empty.</summary>
    public static List<byte[]> PackedSerials(Connection connection, RecordKey title) => connection.All(
        $"""
        SELECT id, serials FROM holdings WHERE database = ?1 AND location = ?2 AND title_number = ?3
        UNION ALL
        SELECT id, serials FROM holdings WHERE database = ?1 AND location = ?2 AND control_number = ?3
            AND title_number <> ?3 AND NOT EXISTS ({NamedTitle})
        ORDER BY id
        """,
        row => row.Bytes(1).ToArray(), title.Database, title.Location, title.Id);

    /// <summary>The 001s of the holdings records that name a title, other than the title's own.</summary>
    public static List<string> IdsNaming(Connection connection, RecordKey title) => connection.All(
        """
        SELECT control_number FROM holdings
        WHERE database = ? AND location = ? AND title_number = ? AND control_number <> title_number
        """,
        row => row.Text(0), title.Database, title.Location, title.Id);

    /// <summary>Those of a database and location that name a title which is not there, or is deleted.</summary>
    public static List<HoldingsRow> WithoutNamedTitle(Connection connection, RecordKey within) => connection.All(
        $"""
        {SelectRow} WHERE database = ? AND location = ? AND NOT EXISTS ({NamedTitle} AND {RecordTable.NotDeleted})
        ORDER BY id
        """,
        Read, within.Database, within.Location);

    public static bool IsEmpty(Connection connection) => connection.Number("SELECT 1 FROM holdings LIMIT 1") == 0;

    public static long CountIn(Connection connection, string database) =>
        connection.Number("SELECT count(*) FROM holdings WHERE database = ?", database);

    public static IEnumerable<(HoldingsRow Row, byte[] Marc)> All(Connection connection) =>
        connection.Each($"{SelectWhole} ORDER BY id", row => (Read(row), row.Bytes(Column.Marc).ToArray()));

    public static long Count(Connection connection) => connection.Number("SELECT count(*) FROM holdings");

    /// <summary>Adds or replaces a holdings record, and returns its row id.</summary>
    public static int Save(Connection connection, HoldingsRow row, byte[]? serials, byte[] marc)
    {
        long? idUnlessNew = row.RowId == 0 ? null : row.RowId;
        connection.Execute(
            "INSERT OR REPLACE INTO holdings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            idUnlessNew, row.Key.Database, row.Key.Location, row.Key.Id,
            row.Member, row.TitleId, row.Hash, serials, marc);
        return (int)connection.LastRowId;
    }

    public static void Delete(Connection connection, int rowId) =>
        connection.Execute("DELETE FROM holdings WHERE id = ?", rowId);

    private static HoldingsRow Read(Row row) => new(
        RowId: (int)row.Number(Column.Id),
        Key: new RecordKey(row.Text(Column.Database), row.Text(Column.Location), row.Text(Column.ControlNumber)),
        Member: (int)row.Number(Column.Member),
        TitleId: row.Text(Column.TitleNumber),
        Hash: row.Number(Column.Hash));

    /// <summary>The places of the columns in <see cref="SelectWhole"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Database = 1;
        public const int Location = 2;
        public const int ControlNumber = 3;
        public const int Member = 4;
        public const int TitleNumber = 5;
        public const int Hash = 6;
        public const int Marc = 7;
    }
}
