using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <param name="Member">0 for a record with a 004; else its place among those that share their title's id.</param>
internal sealed record HoldingsRow(int RowId, RecordKey Key, int Member, string TitleId, long Hash)
{
    public RecordKey Title => Key with { Id = TitleId };
}

/// <summary>MARC holdings records, which have a key space of their own and may arrive before their titles.</summary>
internal static class HoldingsTable
{
    private const string Columns = "id, database, location, control_number, member, title_number, hash";

    public static List<HoldingsRow> Find(Connection connection, RecordKey key) =>
        connection.All($"SELECT {Columns} FROM holdings WHERE database = ? AND location = ? AND control_number = ?", Read, key.Database,
            key.Location, key.Id);

    public static HoldingsRow? Find(Connection connection, RecordKey key, int member) => connection.First(
        $"SELECT {Columns} FROM holdings WHERE database = ? AND location = ? AND control_number = ? AND member = ?", Read, key.Database,
        key.Location, key.Id, member);

    public static HoldingsRow? Find(Connection connection, int rowId) =>
        connection.First($"SELECT {Columns} FROM holdings WHERE id = ?", Read, rowId);

    public static List<int> Existing(Connection connection, string database, string location) =>
        connection.All("SELECT id FROM holdings WHERE database = ? AND location = ?", row => (int)row.Number(0), database, location);

    public static IEnumerable<Field> Serials(Connection connection, RecordKey title) => connection.All(
        "SELECT serials FROM holdings WHERE database = ? AND location = ? AND title_number = ? ORDER BY id",
        row => PackedFields.Fields(row.Bytes(0).ToArray()), title.Database, title.Location, title.Id).SelectMany(fields => fields);

    public static IEnumerable<(HoldingsRow Row, byte[] Marc)> All(Connection connection) =>
        connection.Each($"SELECT {Columns}, marc FROM holdings ORDER BY id", row => (Read(row), row.Bytes(7).ToArray()));

    public static long Count(Connection connection) => connection.Number("SELECT count(*) FROM holdings");

    /// <returns>Its row id.</returns>
    public static int Save(Connection connection, HoldingsRow row, byte[]? serials, byte[] marc)
    {
        connection.Execute(
            "INSERT OR REPLACE INTO holdings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            row.RowId == 0 ? null : (long?)row.RowId, row.Key.Database, row.Key.Location, row.Key.Id, row.Member, row.TitleId, row.Hash,
            serials, marc);
        return (int)connection.LastRowId;
    }

    public static void Delete(Connection connection, int rowId) => connection.Execute("DELETE FROM holdings WHERE id = ?", rowId);

    private static HoldingsRow Read(Row row) =>
        new((int)row.Number(0), new RecordKey(row.Text(1), row.Text(2), row.Text(3)), (int)row.Number(4), row.Text(5), row.Number(6));
}
