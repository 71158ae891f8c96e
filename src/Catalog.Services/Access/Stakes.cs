using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Services.Access;

/// <summary>Finds which libraries have a <see cref="Stake"/> in a title, a holdings record or an item.</summary>
internal static class Stakes
{
    /// <summary>
    /// A description belongs to the libraries that hold the title, provided that it came with holdings of its own.
    /// A copy that is added from a table proves nothing, or any record could be claimed by adding one.
    /// </summary>
    /// <param name="successor">The record that is to replace it.</param>
    public static List<Stake> InTitle(Connection connection, RecordKey key, PreparedRecord? successor = null)
    {
        var stakes = InStoredHoldings(HoldingsTable.PackedSerials(connection, key), key.Id);
        if (RecordTable.Find(connection, key) is not { } title)
        {
            return stakes;
        }

        // A deleted record keeps the items that came from tables, so these count too.
        var items = ItemTable.Of(connection, title.RowId);
        var serials = RecordTable.OwnSerials(connection, title.RowId);
        stakes.AddRange(items.SelectMany(stored => InItem(stored.Item, $" of {key.Id}")));
        stakes.AddRange(InSerials(serials, $"serial holdings of {key.Id}"));

        var cameWithHoldings = serials.Length > 0 || items.Any(stored => stored.Embedded);
        if (title.Exists && !cameWithHoldings && !IsRepeat(connection, title, successor))
        {
            stakes.Add(new Stake($"the record {key.Id}, which came without copies", Library: null));
        }

        return stakes;
    }

    /// <summary>
    /// The stakes in the stored holdings record that this one replaces, and in one that names no library.
    /// </summary>
    public static List<Stake> InHoldingsRecord(Connection connection, RecordKey key, PreparedRecord record)
    {
        var stakes = InStoredHoldings(StoredSerialsTable.OfHoldingsRecord(connection, key), key.Id);
        if (record is { Deleted: false, Serials.Count: 0 })
        {
            stakes.Add(new Stake($"the holdings record {key.Id} in the file", Library: null));
        }

        return stakes;
    }

    /// <summary>The stakes in the stored item with that barcode, and in what the row makes of it.</summary>
    public static List<Stake> InItemRow(Connection connection, RecordKey part, string barcode, TableRow row)
    {
        var stakes = InBarcode(connection, part, barcode);

        // Without the column, an item that exists keeps its library.
        var library = row["library"];
        var keepsLibrary = library is null && stakes.Count > 0;
        if (!keepsLibrary && !IsDeletion(row))
        {
            stakes.Add(new Stake($"the item {barcode} in the file", library));
        }

        if (row.Filled("home_library") is { } home)
        {
            stakes.Add(new Stake($"the item {barcode} in the file", home));
        }

        return stakes;
    }

    /// <summary>Naming a barcode changes its item, or takes it from the record that has it.</summary>
    public static List<Stake> InBarcode(Connection connection, RecordKey part, string? barcode)
    {
        if (string.IsNullOrEmpty(barcode))
        {
            return [];
        }

        var stakes = ItemTable.Of(connection, ItemTable.Holder(connection, part, barcode))
            .Where(stored => stored.Item.Barcode == barcode)
            .SelectMany(stored => InItem(stored.Item, where: ""))
            .ToList();
        if (stakes.Count == 0 && HiddenBarcodeTable.Contains(connection, part, barcode))
        {
            stakes.Add(new Stake($"the barcode {barcode} of a hidden item that has gone", Library: null));
        }

        return stakes;
    }

    /// <summary>A copy that has travelled concerns the library that has it, and the one that owns it.</summary>
    public static List<Stake> InItem(Item item, string where)
    {
        var what = string.IsNullOrEmpty(item.Barcode) ? $"a copy{where}" : $"the item {item.Barcode}{where}";
        return string.IsNullOrEmpty(item.HomeLibrary)
            ? [new Stake(what, item.Library)]
            : [new Stake(what, item.Library), new Stake(what, item.HomeLibrary)];
    }

    public static List<Stake> InSerials(IEnumerable<Field> serials, string what) =>
    [
        .. SerialHoldings.Read(serials)
            .Select(serial => new Stake(what, serial.Library == SerialHoldings.UnknownLibrary ? null : serial.Library)),
    ];

    private static List<Stake> InStoredHoldings(List<byte[]> serialsOfEachRecord, string id)
    {
        var what = $"a holdings record of {id}";
        List<Stake> stakes = [];
        foreach (var packedSerials in serialsOfEachRecord)
        {
            if (packedSerials.Length == 0)
            {
                // A suppressed holdings record is stored without the fields that name its library.
                stakes.Add(new Stake(what, Library: null));
            }
            else
            {
                stakes.AddRange(InSerials(PackedFields.Fields(packedSerials), what));
            }
        }

        return stakes;
    }

    /// <summary>Whether the record is the stored title once more, and so changes nothing.</summary>
    private static bool IsRepeat(Connection connection, RecordRow title, PreparedRecord? record)
    {
        if (record is not { Deleted: false, Items.Count: 0, Serials.Count: 0 })
        {
            return false;
        }

        var stored = RecordTable.Read(connection, title.RowId)!;
        return stored.Marc.Span.SequenceEqual(PackedFields.Pack(record));
    }

    private static bool IsDeletion(TableRow row)
    {
        try
        {
            return row.Flag(ItemTableLayout.Delete) == true;
        }
        catch (RowException)
        {
            // The load rejects such a row, and says why.
            return false;
        }
    }
}
