using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// A record and its items while a batch changes them. It is written once, however many of its items change.
/// </summary>
internal sealed class Title
{
    private Title(RecordRow row, RecordRow? rowBefore, List<StoredItem> items, Field[] ownSerials)
    {
        Row = row;
        RowBefore = rowBefore;
        Items = [.. items];
        ItemsBefore = items;
        OwnSerials = ownSerials;
    }

    public RecordRow Row { get; set; }

    /// <summary>Null for a title that the store has never had.</summary>
    public RecordRow? RowBefore { get; }

    public List<StoredItem> Items { get; private set; }

    public List<StoredItem> ItemsBefore { get; }

    /// <summary>The row ids of items that were taken off it, and are deleted already.</summary>
    public HashSet<long> DeletedItemRows { get; } = [];

    /// <summary>The serial holdings that the record itself has, as against those of its holdings records.</summary>
    public IReadOnlyList<Field> OwnSerials { get; private set; }

    /// <summary>The packed record, if the batch has put a new one.</summary>
    public byte[]? NewMarc { get; private set; }

    /// <summary>Set when a holdings record of the title changes.</summary>
    public bool HoldingsChanged { get; set; }

    public bool IsChanged => HoldingsChanged || Row != RowBefore || !Items.SequenceEqual(ItemsBefore);

    /// <summary>Whether a command has hidden it. That outlasts its loads and its deletion.</summary>
    private Withheld HiddenFlag => Row.Withheld & Withheld.Hidden;

    public static Title Stored(RecordRow row, List<StoredItem> items, Field[] ownSerials) =>
        new(row, rowBefore: row, items, ownSerials);

    /// <summary>It counts as deleted until it is given its record.</summary>
    public static Title New(int rowId, RecordKey key)
    {
        var row = new RecordRow(rowId, key, Changed: 0, Withheld.Deleted, Arrived: false, Hash: 0);
        return new Title(row, rowBefore: null, items: [], ownSerials: []);
    }

    /// <returns>The place in <see cref="Items"/> of the item with that barcode, or -1.</returns>
    public int IndexOf(string barcode)
    {
        for (var i = 0; i < Items.Count; i++)
        {
            if (Items[i].Item.Barcode == barcode)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Gives it a new version of its record, with the items that this lists.</summary>
    /// <param name="takeFromOthers">Takes the item with a barcode off whichever other title has it.</param>
    public void Replace(PreparedRecord record, byte[] marc, long hash, Func<string, StoredItem?> takeFromOthers)
    {
        var suppressedFlag = record.Suppressed ? Withheld.Suppressed : Withheld.No;
        Row = Row with { Hash = hash, HasLostItems = false, Withheld = HiddenFlag | suppressedFlag };
        NewMarc = marc;
        OwnSerials = record.Serials;
        Items = ItemMerge.Of(Items, record.Items, takeFromOthers);
    }

    /// <summary>Changes which fields are served, and nothing else.</summary>
    public void Redescribe(byte[] marc, long hash)
    {
        Row = Row with { Hash = hash, HasLostItems = false };
        NewMarc = marc;
    }

    /// <summary>Items from tables stay, in case the record returns.</summary>
    public void Delete()
    {
        Row = Row with { Hash = 0, HasLostItems = false, Withheld = HiddenFlag | Withheld.Deleted };
        NewMarc = null;
        OwnSerials = [];
        Items.RemoveAll(stored => stored.Embedded);
    }
}
