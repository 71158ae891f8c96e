using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>Puts and deletes single items by barcode, as the rows of a table do.</summary>
internal static class ItemChanges
{
    /// <inheritdoc cref="ChangeRun.PutItem"/>
    public static Outcome Put(Batch batch, string? recordId, Item item)
    {
        ArgumentException.ThrowIfNullOrEmpty(item.Barcode);
        var key = batch.KeyOf(RecordKind.Bibliographic, recordId ?? "");
        var holder = batch.Holder(key, item.Barcode);
        var title = string.IsNullOrEmpty(recordId) ? holder : batch.OpenExisting(key);
        if (title is null)
        {
            return Outcome.NotFound;
        }

        if (holder is null)
        {
            batch.HiddenItems.NoteRow(key, earlier: null, item);
            batch.Place(title, new StoredItem(RowId: 0, item, Embedded: false, Arrived: false));
            return Outcome.Added;
        }

        var place = holder.IndexOf(item.Barcode);
        var earlier = holder.Items[place];
        var overwritten = earlier.Item.OverwrittenBy(item);
        batch.HiddenItems.NoteRow(key, earlier.Item, item);
        if (title != holder)
        {
            // It no longer counts as embedded: its new record does not list it, and must not drop it for that.
            var moved = batch.MoveFrom(holder, item.Barcode);
            batch.Place(title, moved with { Item = overwritten, Embedded = false });
            return Outcome.Updated;
        }

        if (Fingerprint.Of(overwritten) == Fingerprint.Of(earlier.Item))
        {
            return Outcome.Unchanged;
        }

        title.Items[place] = earlier with { Item = overwritten };
        return Outcome.Updated;
    }

    public static Outcome Delete(Batch batch, string barcode)
    {
        var within = batch.PlaceOf(RecordKind.Bibliographic);
        HiddenBarcodeTable.NoteDeleted(batch.Connection, within, barcode);
        if (batch.Holder(within, barcode) is not { } holder)
        {
            return Outcome.NotFound;
        }

        batch.TakeFrom(holder, barcode);
        return Outcome.Deleted;
    }
}
