using System.Buffers;
using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>The bibliographic and authority records. A deleted one keeps its row, so no row id is reused.</summary>
internal static class RecordTable
{
    /// <summary>SQL for a row that lacks <see cref="Withheld.Deleted"/>.</summary>
    public const string NotDeleted = "withheld & 1 = 0";

    private const string RowColumns = "id, database, location, control_number, changed, withheld, arrived, hash";
    private const string SelectRow = $"SELECT {RowColumns} FROM records";
    private const string SelectWhole = $"SELECT {RowColumns}, marc, holdings FROM records";

    /// <summary>The bit of the column "hash" that holds <see cref="RecordRow.HasLostItems"/>.</summary>
    private const long LostItemsBit = 1;

    /// <summary>As much of a hash as the table keeps, which is 63 bits. Compare this with a row's hash.</summary>
    public static long StorableHash(long hash) => hash & ~LostItemsBit;

    public static RecordRow? Find(Connection connection, RecordKey key) => connection.First(
        $"{SelectRow} WHERE database = ? AND location = ? AND control_number = ?",
        ReadRow, key.Database, key.Location, key.Id);

    public static RecordRow? Find(Connection connection, int rowId) =>
        connection.First($"{SelectRow} WHERE id = ?", ReadRow, rowId);

    public static StoredRecord? Read(Connection connection, int rowId) =>
        connection.First($"{SelectWhole} WHERE id = ?", ReadWhole, rowId);

    /// <summary>The record, or null if it is withheld.</summary>
    /// <param name="scratch">Takes the record's bytes, which otherwise get arrays of their own.</param>
    public static StoredRecord? ReadPublic(Connection connection, int rowId, ArrayBufferWriter<byte>? scratch = null)
    {
        using var row = connection.Open($"{SelectWhole} WHERE id = ? AND withheld = 0", rowId);
        if (!row.Next())
        {
            return null;
        }

        return scratch is null ? ReadWhole(row) : ReadWholeInto(scratch, row);
    }

    /// <summary>
    /// Fills in <see cref="StoredRecord.HiddenItems"/> for a public record that serves no holdings. Any items that such
    /// a record has must be hidden ones.
    /// </summary>
    public static StoredRecord WithHiddenItems(Connection connection, StoredRecord record)
    {
        if (!record.Row.IsPublic || !record.Holdings.IsEmpty)
        {
            return record;
        }

        var items = ItemTable.Of(connection, record.Row.RowId);
        return record with { HiddenItems = items.ConvertAll(stored => stored.Item) };
    }

    /// <summary>Every record in row order, the hidden and the deleted too.</summary>
    public static IEnumerable<StoredRecord> All(Connection connection) =>
        connection.Each($"{SelectWhole} ORDER BY id", ReadWhole);

    public static int LastRowId(Connection connection) => (int)connection.Number("SELECT max(id) FROM records");

    /// <summary>The records that have content and are not withheld, in the order of their last change.</summary>
    public static List<(int RowId, long Changed)> Public(Connection connection) => connection.All(
        "SELECT id, changed FROM records WHERE withheld = 0 ORDER BY changed",
        row => ((int)row.Number(0), row.Number(1)));

    /// <summary>
    /// The row ids of a database's and location's records that are not deleted. The plus sign keeps SQLite from using
    /// the index of keys, so that it reads the table in row order.
    /// </summary>
    public static List<int> Existing(Connection connection, string database, string location) => connection.All(
        $"SELECT id FROM records WHERE +database = ? AND location = ? AND {NotDeleted}",
        row => (int)row.Number(0), database, location);

    /// <summary>The row ids of a database's records in every location, the deleted ones too.</summary>
    public static List<int> AllOf(Connection connection, string database) =>
        connection.All("SELECT id FROM records WHERE database = ? ORDER BY id", row => (int)row.Number(0), database);

    /// <summary>
    /// The locations of a union database that have, or had, a record with that id. The index of keys has the location
    /// before the id, so this steps through it from one location to the next.
    /// </summary>
    public static List<string> Locations(Connection connection, string database, string id) => connection.All(
        """
        WITH RECURSIVE places (location) AS (
            SELECT min(location) FROM records WHERE database = ?1
            UNION ALL SELECT (SELECT min(location) FROM records WHERE database = ?1 AND location > places.location)
            FROM places WHERE location IS NOT NULL)
        SELECT location FROM places
        WHERE EXISTS (SELECT 1 FROM records WHERE database = ?1 AND location = places.location AND control_number = ?2)
        """,
        row => row.Text(0), database, id);

    /// <summary>The 927s that were composed from the record's own holdings fields.</summary>
    public static Field[] OwnSerials(Connection connection, int rowId)
    {
        var packed = connection.First(
            "SELECT own_serials FROM records WHERE id = ?", row => row.Bytes(0).ToArray(), rowId);
        return PackedFields.Fields(packed);
    }

    /// <summary>Adds the record, or replaces all of it but its key.</summary>
    public static void Save(Connection connection, RecordRow row, byte[]? ownSerials, byte[]? holdings, byte[]? marc) =>
        connection.Execute(
            """
            INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
                changed = ?5, withheld = ?6, arrived = ?7, hash = ?8, own_serials = ?9, holdings = ?10, marc = ?11
            """,
            row.RowId, row.Key.Database, row.Key.Location, row.Key.Id,
            row.Changed, (long)row.Withheld, row.Arrived, HashColumn(row), ownSerials, holdings, marc);

    /// <summary>Saves a record's row and holdings, and leaves its description as it is.</summary>
    public static void Save(Connection connection, RecordRow row, byte[]? holdings) => connection.Execute(
        "UPDATE records SET changed = ?, withheld = ?, arrived = ?, hash = ?, holdings = ? WHERE id = ?",
        row.Changed, (long)row.Withheld, row.Arrived, HashColumn(row), holdings, row.RowId);

    /// <summary>Packs the hash and the flag, which share a column in the released formats.</summary>
    private static long HashColumn(RecordRow row) => StorableHash(row.Hash) | (row.HasLostItems ? LostItemsBit : 0);

    private static RecordRow ReadRow(Row row)
    {
        var key = new RecordKey(row.Text(Column.Database), row.Text(Column.Location), row.Text(Column.ControlNumber));
        var hashColumn = row.Number(Column.Hash);
        return new RecordRow(
            RowId: (int)row.Number(Column.Id),
            Key: key,
            Changed: row.Number(Column.Changed),
            Withheld: (Withheld)row.Number(Column.Withheld),
            Arrived: row.Flag(Column.Arrived),
            Hash: StorableHash(hashColumn))
        {
            HasLostItems = (hashColumn & LostItemsBit) != 0,
        };
    }

    private static StoredRecord ReadWhole(Row row) =>
        new(ReadRow(row), row.Bytes(Column.Marc).ToArray(), row.Bytes(Column.Holdings).ToArray());

    private static StoredRecord ReadWholeInto(ArrayBufferWriter<byte> scratch, Row row)
    {
        var recordRow = ReadRow(row);
        var marc = CopyInto(scratch, row.Bytes(Column.Marc));
        var holdings = CopyInto(scratch, row.Bytes(Column.Holdings));
        return new StoredRecord(recordRow, marc, holdings);
    }

    private static ReadOnlyMemory<byte> CopyInto(ArrayBufferWriter<byte> scratch, ReadOnlySpan<byte> bytes)
    {
        var copy = scratch.GetMemory(bytes.Length)[..bytes.Length];
        bytes.CopyTo(copy.Span);
        scratch.Advance(bytes.Length);
        return copy;
    }

    /// <summary>The places of the columns in <see cref="SelectWhole"/>.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Database = 1;
        public const int Location = 2;
        public const int ControlNumber = 3;
        public const int Changed = 4;
        public const int Withheld = 5;
        public const int Arrived = 6;
        public const int Hash = 7;
        public const int Marc = 8;
        public const int Holdings = 9;
    }
}
