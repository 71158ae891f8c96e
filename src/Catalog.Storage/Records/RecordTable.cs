using System.Buffers;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>What identifies a record. The location is empty except in a union database.</summary>
public readonly record struct RecordKey(string Database, string Location, string Id);

[Flags]
internal enum Withheld
{
    No = 0,
    Deleted = 1,
    Hidden = 2,
    Suppressed = 4,
}

/// <summary>A record's row, without its content.</summary>
/// <param name="Hash">Of what was loaded. Its lowest bit is set once another record has taken one of its embedded items.</param>
internal sealed record RecordRow(int RowId, RecordKey Key, long Changed, Withheld Withheld, bool Arrived, long Hash)
{
    public bool Exists => !Withheld.HasFlag(Withheld.Deleted);

    public bool IsPublic => Withheld == Withheld.No;

    public bool HasLostItems => (Hash & 1) != 0;

    public static long Whole(long hash) => hash & ~1L;

    public RecordRow WithLostItems() => this with { Hash = Hash | 1 };
}

/// <summary>A record's row with its packed description and holdings, both empty once it is deleted.</summary>
internal sealed record StoredRecord(RecordRow Row, ReadOnlyMemory<byte> Marc, ReadOnlyMemory<byte> Holdings)
{
    /// <summary>Empty unless it was read for the index, by <see cref="RecordTable.WithHiddenItems"/>.</summary>
    public IReadOnlyList<Item> HiddenItems { get; init; } = [];
}

internal static class RecordTable
{
    private const string Columns = "id, database, location, control_number, changed, withheld, arrived, hash";

    public static RecordRow? Find(Connection connection, RecordKey key) =>
        connection.First($"SELECT {Columns} FROM records WHERE database = ? AND location = ? AND control_number = ?", ReadRow, key.Database,
            key.Location, key.Id);

    public static RecordRow? Find(Connection connection, int rowId) =>
        connection.First($"SELECT {Columns} FROM records WHERE id = ?", ReadRow, rowId);

    public static StoredRecord? Read(Connection connection, int rowId) =>
        connection.First($"SELECT {Columns}, marc, holdings FROM records WHERE id = ?", ReadWhole, rowId);

    /// <param name="scratch">Takes the record's bytes, which otherwise get arrays of their own.</param>
    public static StoredRecord? ReadPublic(Connection connection, int rowId, ArrayBufferWriter<byte>? scratch = null)
    {
        using var row = connection.Open($"SELECT {Columns}, marc, holdings FROM records WHERE id = ? AND withheld = 0", rowId);
        return !row.Next() ? null
            : scratch is null ? ReadWhole(row)
            : new StoredRecord(ReadRow(row), Keep(row.Bytes(8)), Keep(row.Bytes(9)));

        ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> bytes)
        {
            var kept = scratch.GetMemory(bytes.Length)[..bytes.Length];
            bytes.CopyTo(kept.Span);
            scratch.Advance(bytes.Length);
            return kept;
        }
    }

    /// <summary>A record that serves no holdings gets its items, which can then only be hidden ones.</summary>
    public static StoredRecord WithHiddenItems(Connection connection, StoredRecord record) =>
        record.Row.IsPublic && record.Holdings.IsEmpty
            ? record with { HiddenItems = ItemTable.Of(connection, record.Row.RowId).ConvertAll(stored => stored.Item) }
            : record;

    /// <summary>In row order, the hidden and the deleted too.</summary>
    public static IEnumerable<StoredRecord> All(Connection connection) =>
        connection.Each($"SELECT {Columns}, marc, holdings FROM records ORDER BY id", ReadWhole);

    public static int LastRowId(Connection connection) => (int)connection.Number("SELECT max(id) FROM records");

    /// <summary>The records that have content and are not withheld, in the order of their last change.</summary>
    public static List<(int RowId, long Changed)> Public(Connection connection) =>
        connection.All("SELECT id, changed FROM records WHERE withheld = 0 ORDER BY changed", row => ((int)row.Number(0), row.Number(1)));

    public static List<int> Existing(Connection connection, string database, string location) => connection.All(
        "SELECT id FROM records WHERE +database = ? AND location = ? AND withheld & 1 = 0", row => (int)row.Number(0), database, location);

    /// <summary>The locations of a union database that have, or had, a record with that id.</summary>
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

    public static Field[] OwnSerials(Connection connection, int rowId) =>
        PackedFields.Fields(connection.First("SELECT own_serials FROM records WHERE id = ?", row => row.Bytes(0).ToArray(), rowId));

    public static void Save(Connection connection, RecordRow row, byte[]? ownSerials, byte[]? holdings, byte[]? marc) => connection.Execute(
        """
        INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
            changed = ?5, withheld = ?6, arrived = ?7, hash = ?8, own_serials = ?9, holdings = ?10, marc = ?11
        """,
        row.RowId, row.Key.Database, row.Key.Location, row.Key.Id, row.Changed, (long)row.Withheld, row.Arrived, row.Hash, ownSerials,
        holdings, marc);

    /// <summary>Leaves the description as it is.</summary>
    public static void Save(Connection connection, RecordRow row, byte[]? holdings) => connection.Execute(
        "UPDATE records SET changed = ?, withheld = ?, arrived = ?, hash = ?, holdings = ? WHERE id = ?",
        row.Changed, (long)row.Withheld, row.Arrived, row.Hash, holdings, row.RowId);

    private static RecordRow ReadRow(Row row) =>
        new((int)row.Number(0), new RecordKey(row.Text(1), row.Text(2), row.Text(3)), row.Number(4), (Withheld)row.Number(5), row.Flag(6),
            row.Number(7));

    private static StoredRecord ReadWhole(Row row) => new(ReadRow(row), row.Bytes(8).ToArray(), row.Bytes(9).ToArray());
}
