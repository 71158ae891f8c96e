using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>A record and its items while a batch changes them. It is written once, however many of its items change.</summary>
internal sealed class Title(RecordRow row, bool isNew, List<StoredItem> items, Field[] ownSerials)
{
    public RecordRow Row { get; set; } = row;

    public RecordRow? RowBefore { get; } = isNew ? null : row;

    public List<StoredItem> Items { get; private set; } = [.. items];

    public List<StoredItem> ItemsBefore { get; } = items;

    /// <summary>Rows of items that were taken off it, and are deleted already.</summary>
    public HashSet<long> Removed { get; } = [];

    public IReadOnlyList<Field> OwnSerials { get; private set; } = ownSerials;

    /// <summary>The packed record, if the batch has put a new one.</summary>
    public byte[]? Marc { get; private set; }

    /// <summary>Set when a holdings record of the title changes.</summary>
    public bool HoldingsChanged { get; set; }

    public bool IsChanged => HoldingsChanged || Row != RowBefore || !Items.SequenceEqual(ItemsBefore);

    public int IndexOf(string barcode) => Items.FindIndex(stored => stored.Item.Barcode == barcode);

    /// <param name="takeFromOthers">Removes the item with a barcode from whichever other title has it, and gives it.</param>
    public void Replace(PreparedRecord record, byte[] marc, long hash, Func<string, StoredItem?> takeFromOthers)
    {
        Row = Row with
        {
            Hash = hash,
            HasLostItems = false,
            Withheld = (Row.Withheld & Withheld.Hidden) | (record.Suppressed ? Withheld.Suppressed : Withheld.No),
        };
        (Marc, OwnSerials) = (marc, record.Serials);
        var earlier = Items.ToLookup(stored => Identity(stored.Item)).ToDictionary(same => same.Key, same => new Queue<StoredItem>(same));
        var items = new List<StoredItem>(record.Items.Count);
        Dictionary<string, int>? places = null;
        foreach (var item in record.Items)
        {
            if (!string.IsNullOrEmpty(item.Barcode) && !(places ??= []).TryAdd(item.Barcode, items.Count))
            {
                var place = places[item.Barcode];
                items[place] = items[place] with { Item = items[place].Item.OverwrittenBy(item) };
                continue;
            }

            var same = earlier.Count > 0 && earlier.TryGetValue(Identity(item), out var queue) && queue.TryDequeue(out var next)
                ? next
                : null;
            items.Add(string.IsNullOrEmpty(item.Barcode)
                ? new StoredItem(same?.RowId ?? 0, item, Embedded: true, same?.Arrived == true)
                : Overwrite(same ?? takeFromOthers(item.Barcode), item, embedded: true));
        }

        KnowMovedCopies(items, earlier.Values.SelectMany(left => left));

        // The record's own order is kept, and items from tables follow it.
        Items = [.. items, .. earlier.Values.SelectMany(left => left).Where(stored => !stored.Embedded)];
    }

    /// <summary>Changes which fields are served, and nothing else.</summary>
    public void Redescribe(byte[] marc, long hash)
    {
        Row = Row with { Hash = hash, HasLostItems = false };
        Marc = marc;
    }

    public void Delete()
    {
        Row = Row with
        {
            Hash = 0,
            HasLostItems = false,
            Withheld = (Row.Withheld & Withheld.Hidden) | Withheld.Deleted,
        };
        (Marc, OwnSerials) = (null, []);
        Items.RemoveAll(stored => stored.Embedded);
    }

    public static StoredItem Overwrite(StoredItem? earlier, Item item, bool embedded) =>
        earlier is null ? new StoredItem(0, item, embedded, Arrived: false) : earlier with { Item = earlier.Item.OverwrittenBy(item) };

    // Or by its call number and numbering, if it has gone from one library and turned up at another.
    private static void KnowMovedCopies(List<StoredItem> items, IEnumerable<StoredItem> gone)
    {
        var left = gone.Where(stored => stored.Arrived && string.IsNullOrEmpty(stored.Item.Barcode)).CountBy(Shelfmark).ToDictionary();
        for (var i = 0; i < items.Count && left.Count > 0; i++)
        {
            if (items[i] is { RowId: 0, Item.Barcode: null or "" } copy && left.GetValueOrDefault(Shelfmark(copy)) > 0)
            {
                left[Shelfmark(copy)]--;
                items[i] = copy with { Arrived = true };
            }
        }

        static (string?, string) Shelfmark(StoredItem stored) => (stored.Item.CallNumber, stored.Item.Enumeration);
    }

    // Without a barcode, a copy is known again by its library and numbering, so that editing it is no arrival.
    private static (string?, string?, Readiness.Enumeration) Identity(Item item) =>
        string.IsNullOrEmpty(item.Barcode) ? (null, item.Library, Readiness.Enumeration.Of(item)) : (item.Barcode, null, default);
}
