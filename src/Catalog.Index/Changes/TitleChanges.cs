using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>Puts, deletes and hides the bibliographic and authority records of one run.</summary>
internal sealed class TitleChanges(RunInventory inventory, TitleIdentity identity)
{
    /// <summary>Unchanged records from which another has taken an item, with all the items that they list.</summary>
    private readonly Dictionary<RecordKey, IReadOnlyList<Item>> unchangedWithLostItems = [];

    /// <summary>
    /// Barcodes that records of this run have dropped, each with that record's row id. When such an item turns up on
    /// a later record it has moved, and is no arrival.
    /// </summary>
    private readonly Dictionary<string, int> droppedBarcodes = [];

    public static Outcome Delete(Batch batch, RecordRow? row)
    {
        if (row is not { Exists: true })
        {
            return Outcome.NotFound;
        }

        var title = batch.Open(row);
        title.Delete();
        batch.Write(title);
        return Outcome.Deleted;
    }

    /// <inheritdoc cref="ChangeRun.SetHidden"/>
    public static Outcome SetHidden(Batch batch, string id, bool hidden)
    {
        if (batch.OpenExisting(batch.KeyOf(kind: null, id)) is not { } title)
        {
            return Outcome.NotFound;
        }

        var before = title.Row.Withheld;
        var after = hidden ? before | Withheld.Hidden : Withheld.No;
        title.Row = title.Row with { Withheld = after };
        return after == before ? Outcome.Unchanged : Outcome.Updated;
    }

    /// <summary>Deletes the title and what would wait for its return: its hiding, and its items from tables.</summary>
    /// <returns>Whether it had not been deleted before.</returns>
    public static bool Erase(Batch batch, int rowId)
    {
        var title = batch.Open(RecordTable.Find(batch.Connection, rowId)!);
        var existed = title.Row.Exists;
        title.Delete();
        title.Items.Clear();
        title.Row = title.Row with { Withheld = Withheld.Deleted };
        batch.Write(title);
        SystemNumberTable.Delete(batch.Connection, rowId);
        return existed;
    }

    /// <summary>The key under which the record would be put.</summary>
    public RecordKey Locate(Batch batch, RecordKey key, PreparedRecord record)
    {
        var row = batch.Find(key);
        var isUnchanged = PackedTitle.Of(record).IsStoredIn(row);
        return key with { Id = identity.IdOf(batch, key, record, row, isUnchanged, TitleClaims.None) };
    }

    /// <param name="key">With the record's own id, which the title may turn out not to have.</param>
    public (RecordKey Key, PutResult Result) Put(Batch batch, RecordKey key, PreparedRecord record, TitleClaims claims)
    {
        batch.Databases[key.Database].GetsRecords = true;
        var row = batch.Find(key);
        var packed = PackedTitle.Of(record);
        var id = identity.IdOf(batch, key, record, row, packed.IsStoredIn(row), claims);
        if (id != key.Id)
        {
            key = key with { Id = id };
            row = batch.Find(key);
            packed = PackedTitle.Of(record.Under(id));
        }

        return (key, Put(batch, key, row, packed));
    }

    /// <summary>
    /// Gives unchanged records back the items that they list and that no record has any longer. It is for the end of
    /// the run, since the record that had taken an item may come later in the files.
    /// </summary>
    /// <returns>How many items went back.</returns>
    public int ReturnLostItems(Batches batches)
    {
        var returned = 0;
        foreach (var (key, listed) in unchangedWithLostItems)
        {
            returned += batches.Do(batch => ReturnItems(batch, key, listed));
        }

        return returned;
    }

    private static void NoteNumber(Batch batch, RecordRow row, PreparedRecord record)
    {
        if (record.SystemNumber is { } number)
        {
            SystemNumberTable.Save(batch.Connection, row.RowId, number);
        }
        else if (row is { Exists: false, Changed: > 0 })
        {
            // The id of a deleted title has passed to a record from elsewhere.
            SystemNumberTable.Delete(batch.Connection, row.RowId);
        }
    }

    private static int ReturnItems(Batch batch, RecordKey key, IReadOnlyList<Item> listed)
    {
        if (batch.Find(key) is not { Exists: true } row)
        {
            return 0;
        }

        var free = listed
            .GroupBy(item => item.Barcode)
            .Select(alike => alike.FirstOrDefault(item => !item.IsAvailable) ?? alike.First())
            .Where(item => !string.IsNullOrEmpty(item.Barcode) && batch.Holder(key, item.Barcode) is null)
            .ToList();
        foreach (var item in free)
        {
            batch.Place(batch.Open(row), new StoredItem(RowId: 0, item, Embedded: true, Arrived: true));
        }

        return free.Count;
    }

    private PutResult Put(Batch batch, RecordKey key, RecordRow? row, PackedTitle packed)
    {
        var record = packed.Record;
        if (record.Deleted)
        {
            if (row is { Exists: true })
            {
                NoteDroppedBarcodes(batch.Open(row), kept: []);
            }

            return new PutResult(Delete(batch, row));
        }

        unchangedWithLostItems.Remove(key);
        if (row is null || !packed.IsStoredIn(row))
        {
            var title = row is null ? batch.Create(key) : batch.Open(row);
            NoteNumber(batch, title.Row, record);
            if (row is null)
            {
                HoldingsChanges.NoteNewTitle(batch, key);
            }

            return Replace(batch, title, record, packed.Marc, packed.Hash);
        }

        NoteNumber(batch, row, record);
        if (row.HasLostItems)
        {
            unchangedWithLostItems[key] = record.Items;
        }

        inventory.Of(record.Source.Kind).NotePut(row.RowId, isAdded: false);
        return new PutResult(Outcome.Unchanged);
    }

    private PutResult Replace(Batch batch, Title title, PreparedRecord record, byte[] marc, long hash)
    {
        var key = title.Row.Key;
        var isAdded = !title.Row.Exists;
        var loaded = inventory.Of(record.Source.Kind);
        string? sharedBarcode = null;

        NoteDroppedBarcodes(title, record.Items);
        title.Replace(record, marc, hash, TakeFromOtherTitle);
        batch.Write(title);

        var repeats = !isAdded && loaded.WasPut(title.Row.RowId);
        loaded.NotePut(title.Row.RowId, isAdded);
        return new PutResult(isAdded ? Outcome.Added : Outcome.Updated, repeats, sharedBarcode);

        StoredItem? TakeFromOtherTitle(string barcode)
        {
            if (batch.Holder(key, barcode) is not { } holder)
            {
                return TakeDropped(barcode);
            }

            if (loaded.Contains(holder.Row.RowId))
            {
                sharedBarcode ??= barcode;
            }

            return batch.MoveFrom(holder, barcode);
        }
    }

    /// <summary>A dropped item has lost its columns. All that is known is that it arrived, and where.</summary>
    private StoredItem? TakeDropped(string barcode) => droppedBarcodes.Remove(barcode, out var formerRecord)
        ? new StoredItem(RowId: 0, new Item(), Embedded: true, Arrived: true, formerRecord)
        : null;

    private void NoteDroppedBarcodes(Title title, IReadOnlyList<Item> kept)
    {
        if (title.Items.Count == 0)
        {
            return;
        }

        var dropped = title.Items
            .Where(stored => stored.Embedded && stored.Arrived)
            .Select(stored => stored.Item.Barcode)
            .Except(kept.Select(item => item.Barcode))
            .OfType<string>();
        foreach (var barcode in dropped)
        {
            droppedBarcodes[barcode] = title.Row.RowId;
        }
    }
}
