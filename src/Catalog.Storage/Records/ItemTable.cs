using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>An item with what the store knows of its past.</summary>
/// <param name="RowId">0 until it is saved.</param>
/// <param name="Embedded">It was first seen in a record, and goes when that record drops it.</param>
/// <param name="Arrived">It has been public with a blank process status.</param>
/// <param name="FormerRecord">The record from which the change in hand has moved it, or 0. It is not stored.</param>
internal sealed record StoredItem(long RowId, Item Item, bool Embedded, bool Arrived, int FormerRecord = 0);

/// <summary>A barcode, and the id of the record whose item has it.</summary>
internal sealed record HeldBarcode(string Barcode, string RecordId);

/// <summary>The items, each of which belongs to one record, named by its row id.</summary>
internal static class ItemTable
{
    private const string Columns = """
        id, record, embedded, arrived, hidden,
        barcode, library, location, call_number, type, copy, due_date, status, process_status,
        enumeration_a, enumeration_b, enumeration_c, enumeration_d,
        note, home_library, home_location
        """;

    public static List<StoredItem> Of(Connection connection, int record) =>
        connection.All($"SELECT {Columns} FROM items WHERE record = ? ORDER BY id", Read, record);

    /// <summary>The record that has the item with that barcode, within one database and location; else 0.</summary>
    public static int Holder(Connection connection, RecordKey within, string barcode) => (int)connection.Number(
        """
        SELECT record FROM items CROSS JOIN records ON records.id = record
        WHERE barcode = ? AND database = ? AND records.location = ?
        """,
        barcode, within.Database, within.Location);

    /// <summary>Those of the barcodes that items have, within one database and location.</summary>
    public static List<HeldBarcode> Held(Connection connection, RecordKey within, string[] barcodes) => connection.All(
        $"""
        SELECT barcode, control_number FROM items CROSS JOIN records ON records.id = record
        WHERE database = ? AND records.location = ? AND barcode IN ({string.Join(", ", barcodes.Select(_ => "?"))})
        """,
        row => new HeldBarcode(row.Text(0), row.Text(1)),
        [within.Database, within.Location, .. barcodes.Select(barcode => (SqlValue)barcode)]);

    /// <summary>Adds or replaces an item. An empty barcode is stored as none.</summary>
    public static void Save(Connection connection, int record, StoredItem stored)
    {
        var item = stored.Item;
        long? idUnlessNew = stored.RowId == 0 ? null : stored.RowId;
        var barcode = item.Barcode is "" ? null : item.Barcode;
        connection.Execute(
            $"""
            INSERT OR REPLACE INTO items ({Columns})
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            """,
            idUnlessNew, record, stored.Embedded, stored.Arrived, item.Hidden,
            barcode, item.Library, item.Location, item.CallNumber, item.Type, item.Copy,
            item.DueDate, item.Status, item.ProcessStatus,
            item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD,
            item.Note, item.HomeLibrary, item.HomeLocation);
    }

    public static long Count(Connection connection) => connection.Number("SELECT count(*) FROM items");

    public static bool IsEmpty(Connection connection) => connection.Number("SELECT 1 FROM items LIMIT 1") == 0;

    /// <summary>The libraries that have items, and the locations of union databases.</summary>
    public static List<string> Libraries(Connection connection) => connection.All(
        "SELECT DISTINCT library FROM items UNION SELECT DISTINCT location FROM records", row => row.Text(0));

    public static void Delete(Connection connection, long rowId) =>
        connection.Execute("DELETE FROM items WHERE id = ?", rowId);

    private static StoredItem Read(Row row) => new(
        RowId: row.Number(Column.Id),
        Item: ReadItem(row),
        Embedded: row.Flag(Column.Embedded),
        Arrived: row.Flag(Column.Arrived));

    private static Item ReadItem(Row row) => new()
    {
        Hidden = row.IsNull(Column.Hidden) ? null : row.Flag(Column.Hidden),
        Barcode = row.TextOrNull(Column.Barcode),
        Library = row.TextOrNull(Column.Library),
        Location = row.TextOrNull(Column.Location),
        CallNumber = row.TextOrNull(Column.CallNumber),
        Type = row.TextOrNull(Column.Type),
        Copy = row.TextOrNull(Column.Copy),
        DueDate = row.TextOrNull(Column.DueDate),
        Status = row.TextOrNull(Column.Status),
        ProcessStatus = row.TextOrNull(Column.ProcessStatus),
        EnumerationA = row.TextOrNull(Column.EnumerationA),
        EnumerationB = row.TextOrNull(Column.EnumerationB),
        EnumerationC = row.TextOrNull(Column.EnumerationC),
        EnumerationD = row.TextOrNull(Column.EnumerationD),
        Note = row.TextOrNull(Column.Note),
        HomeLibrary = row.TextOrNull(Column.HomeLibrary),
        HomeLocation = row.TextOrNull(Column.HomeLocation),
    };

    /// <summary>The places in <see cref="Columns"/> of those that are read.</summary>
    private static class Column
    {
        public const int Id = 0;
        public const int Embedded = 2;
        public const int Arrived = 3;
        public const int Hidden = 4;
        public const int Barcode = 5;
        public const int Library = 6;
        public const int Location = 7;
        public const int CallNumber = 8;
        public const int Type = 9;
        public const int Copy = 10;
        public const int DueDate = 11;
        public const int Status = 12;
        public const int ProcessStatus = 13;
        public const int EnumerationA = 14;
        public const int EnumerationB = 15;
        public const int EnumerationC = 16;
        public const int EnumerationD = 17;
        public const int Note = 18;
        public const int HomeLibrary = 19;
        public const int HomeLocation = 20;
    }
}
