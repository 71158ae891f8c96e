using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <param name="RowId">0 until it is saved.</param>
/// <param name="Embedded">It was first seen in a record, and goes when that record drops it.</param>
/// <param name="Arrived">It has been public with a blank process status.</param>
/// <param name="FormerRecord">The record from which the change in hand has moved it, or 0. It is not stored.</param>
internal sealed record StoredItem(long RowId, Item Item, bool Embedded, bool Arrived, int FormerRecord = 0);

internal static class ItemTable
{
    public static List<StoredItem> Of(Connection connection, int record) =>
        connection.All("SELECT * FROM items WHERE record = ? ORDER BY id", Read, record);

    /// <summary>The record that has the item with that barcode, within one database and location; 0 when none has.</summary>
    public static int Holder(Connection connection, RecordKey within, string barcode) => (int)connection.Number(
        "SELECT record FROM items CROSS JOIN records ON records.id = record WHERE barcode = ? AND database = ? AND records.location = ?",
        barcode, within.Database, within.Location);

    public static void Save(Connection connection, int record, StoredItem stored)
    {
        var item = stored.Item;
        connection.Execute(
            "INSERT OR REPLACE INTO items VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            stored.RowId == 0 ? null : (long?)stored.RowId, record, stored.Embedded, stored.Arrived, item.Hidden,
            item.Barcode is "" ? null : item.Barcode, item.Library, item.Location, item.CallNumber, item.Type, item.Copy, item.DueDate,
            item.Status, item.ProcessStatus, item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD,
                item.Note,
            item.HomeLibrary, item.HomeLocation);
    }

    public static long Count(Connection connection) => connection.Number("SELECT count(*) FROM items");

    /// <summary>The libraries that have items, and the locations of union databases.</summary>
    public static List<string> Libraries(Connection connection) => connection.All(
        "SELECT DISTINCT library FROM items UNION SELECT DISTINCT location FROM records", row => row.Text(0));

    public static void Delete(Connection connection, long rowId) => connection.Execute("DELETE FROM items WHERE id = ?", rowId);

    private static StoredItem Read(Row row) => new(
        row.Number(0),
        new Item
        {
            Hidden = row.IsNull(4) ? null : row.Flag(4),
            Barcode = row.TextOrNull(5),
            Library = row.TextOrNull(6),
            Location = row.TextOrNull(7),
            CallNumber = row.TextOrNull(8),
            Type = row.TextOrNull(9),
            Copy = row.TextOrNull(10),
            DueDate = row.TextOrNull(11),
            Status = row.TextOrNull(12),
            ProcessStatus = row.TextOrNull(13),
            EnumerationA = row.TextOrNull(14),
            EnumerationB = row.TextOrNull(15),
            EnumerationC = row.TextOrNull(16),
            EnumerationD = row.TextOrNull(17),
            Note = row.TextOrNull(18),
            HomeLibrary = row.TextOrNull(19),
            HomeLocation = row.TextOrNull(20),
        },
        row.Flag(2),
        row.Flag(3));
}
