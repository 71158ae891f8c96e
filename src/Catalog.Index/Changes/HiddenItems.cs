using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Keeps an item that a table has hidden out of sight until a table shows it, whatever happens to its record.
/// One serves one transaction.
/// </summary>
internal sealed class HiddenItems
{
    private readonly Connection connection;
    private bool isEmpty;

    public HiddenItems(Connection connection, ItemSettings settings)
    {
        this.connection = connection;
        SortOutFormat1(settings);
        isEmpty = HiddenBarcodeTable.IsEmpty(connection);
    }

    /// <summary>Takes note of what a row of a table says.</summary>
    /// <param name="earlier">Null for a new item.</param>
    public void NoteRow(RecordKey within, Item? earlier, Item row)
    {
        if (row.Hidden == true)
        {
            // A row that only repeats the record's word must not hold the item back once the record shows it.
            if (row.IsHiddenByTable || earlier?.Hidden != true)
            {
                HiddenBarcodeTable.Add(connection, within, row.Barcode!);
                isEmpty = false;
            }
        }
        else if (row.Hidden == false && !isEmpty)
        {
            HiddenBarcodeTable.Remove(connection, within, row.Barcode!);
        }
        else if (earlier is null && !isEmpty)
        {
            // A table that deletes an item and then adds its barcode has made a new item.
            HiddenBarcodeTable.RemoveIfDeleted(connection, within, row.Barcode!);
        }
    }

    /// <summary>Hides those of the title's items that a table has hidden.</summary>
    public void ApplyTo(Title title)
    {
        if (isEmpty)
        {
            return;
        }

        for (var i = 0; i < title.Items.Count; i++)
        {
            var stored = title.Items[i];
            if (stored.Item is { Hidden: not true, Barcode: { } barcode }
                && HiddenBarcodeTable.Contains(connection, title.Row.Key, barcode))
            {
                title.Items[i] = stored with { Item = stored.Item with { Hidden = true } };
            }
        }
    }

    // Format 1 did not say who had hidden an item. It was a table, unless the item's own record hides it.
    private void SortOutFormat1(ItemSettings settings)
    {
        RecordPreparer? preparer = null;
        foreach (var rowId in HiddenBarcodeTable.TakeUnsortedRecords(connection))
        {
            preparer ??= new RecordPreparer(settings);
            var record = RecordTable.Read(connection, rowId)!;
            var listed = record.Row.Exists
                ? preparer.Prepare(PackedFields.Record(record.Marc, Audience.Export)).Items : [];
            var stored = ItemTable.Of(connection, rowId).Select(each => each.Item);
            foreach (var barcode in HiddenBarcodes(stored).Except(HiddenBarcodes(listed)))
            {
                HiddenBarcodeTable.Add(connection, record.Row.Key, barcode);
            }
        }

        static IEnumerable<string> HiddenBarcodes(IEnumerable<Item> items) =>
            items.Where(item => item.Hidden == true).Select(item => item.Barcode).OfType<string>();
    }
}
