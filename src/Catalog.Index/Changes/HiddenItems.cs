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

    /// <summary>False while no barcode at all is hidden, which saves a look-up for each item.</summary>
    private bool mayHaveAny;

    public HiddenItems(Connection connection, ItemSettings settings)
    {
        this.connection = connection;
        AdoptHiddenItemsOfFormat1(settings);
        mayHaveAny = !HiddenBarcodeTable.IsEmpty(connection);
    }

    /// <summary>Takes note of what a row of a table says about hiding its item.</summary>
    /// <param name="earlier">Null for a new item.</param>
    public void NoteRow(RecordKey within, Item? earlier, Item row)
    {
        var barcode = row.Barcode!;
        if (row.Hidden == true)
        {
            // A row that only repeats what the record says must not hold the item back once the record shows it.
            var repeatsRecord = !row.IsHiddenByTable && earlier is { Hidden: true };
            if (!repeatsRecord)
            {
                HiddenBarcodeTable.Add(connection, within, barcode);
                mayHaveAny = true;
            }
        }
        else if (row.Hidden == false && mayHaveAny)
        {
            HiddenBarcodeTable.Remove(connection, within, barcode);
        }
        else if (earlier is null && mayHaveAny)
        {
            // A table that deletes an item and then adds its barcode has made a new item.
            HiddenBarcodeTable.RemoveIfDeleted(connection, within, barcode);
        }
    }

    /// <summary>Hides those of the title's items that a table has hidden.</summary>
    public void ApplyTo(Title title)
    {
        if (!mayHaveAny)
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

    /// <summary>
    /// Works out who hid the items of a store that was brought up from format 1, which did not say. It was a table,
    /// unless the item's own record hides it.
    /// </summary>
    private void AdoptHiddenItemsOfFormat1(ItemSettings settings)
    {
        RecordPreparer? preparer = null;
        foreach (var rowId in HiddenBarcodeTable.TakeUnsortedRecords(connection))
        {
            preparer ??= new RecordPreparer(settings);
            var record = RecordTable.Read(connection, rowId)!;
            var listed = record.Row.Exists
                ? preparer.Prepare(PackedFields.Record(record.Marc, Audience.Export)).Items
                : [];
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
