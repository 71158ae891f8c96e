using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>A MARC holdings record's row, without its content.</summary>
/// <param name="RowId">0 until it is saved.</param>
/// <param name="Member">0 for a record with a 004; else its place among those that share their title's id.</param>
internal sealed record HoldingsRow(int RowId, RecordKey Key, int Member, string TitleId, long Hash)
{
    /// <summary>The key of the bibliographic record that it belongs to.</summary>
    public RecordKey Title => Key with { Id = TitleId };
}

/// <summary>MARC holdings records, which have a key space of their own and may arrive before their titles.</summary>
internal static class HoldingsTable
{
    private const string RowColumns = "id, database, location, control_number, member, title_number, hash";
    private const string SelectRow = $"SELECT {RowColumns} FROM holdings";
    private const string SelectWhole = $"SELECT {RowColumns}, marc FROM holdings";
    private const string HasKey = "database = ? AND location = ? AND control_number = ?";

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

    /// <summary>The 927s of all a title's holdings records, in row order.</summary>
    public static IEnumerable<Field> Serials(Connection connection, RecordKey title)
    {
        var fieldsOfEachRecord = connection.All(
            "SELECT serials FROM holdings WHERE database = ? AND location = ? AND title_number = ? ORDER BY id",
            row => PackedFields.Fields(row.Bytes(0).ToArray()), title.Database, title.Location, title.Id);
        return fieldsOfEachRecord.SelectMany(fields => fields);
    }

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
