using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Matches the items that a new version of a record lists with those that are stored. A copy that is known again
/// keeps its row, and does not arrive a second time.
/// </summary>
internal static class ItemMerge
{
    /// <summary>The listed items in the record's order, and after them the stored ones that came from tables.</summary>
    /// <param name="takeFromOthers">Takes the item with a barcode off whichever other title has it.</param>
    public static List<StoredItem> Of(
        List<StoredItem> stored, IReadOnlyList<Item> listed, Func<string, StoredItem?> takeFromOthers)
    {
        var unmatched = new UnmatchedItems(stored);
        var merged = new List<StoredItem>(listed.Count);
        Dictionary<string, int> placeOfBarcode = [];
        for (var i = 0; i < listed.Count; i++)
        {
            var item = listed[i];
            if (string.IsNullOrEmpty(item.Barcode))
            {
                merged.Add(WithoutBarcode(item, unmatched.Take(item)));
            }
            else if (placeOfBarcode.TryGetValue(item.Barcode, out var place))
            {
                // The record lists this barcode twice. A partner must not be sent for a copy that may be away.
                if (merged[place].Item.IsAvailable || !item.IsAvailable)
                {
                    merged[place] = Overwritten(merged[place], item);
                }
            }
            else
            {
                placeOfBarcode[item.Barcode] = merged.Count;
                merged.Add(WithBarcode(item, unmatched.Take(item) ?? takeFromOthers(item.Barcode)));
            }
        }

        if (stored.Count > 0)
        {
            var left = unmatched.Rest();
            RecogniseMovedCopies(merged, left);
            merged.AddRange(left.Where(item => !item.Embedded));
        }

        return merged;
    }

    /// <summary>A table may have written columns that the record lacks, so those are kept.</summary>
    private static StoredItem WithBarcode(Item item, StoredItem? earlier) =>
        earlier is null ? new StoredItem(RowId: 0, item, Embedded: true, Arrived: false) : Overwritten(earlier, item);

    private static StoredItem WithoutBarcode(Item item, StoredItem? earlier) =>
        new(earlier?.RowId ?? 0, item, Embedded: true, earlier?.Arrived ?? false);

    private static StoredItem Overwritten(StoredItem earlier, Item item) =>
        earlier with { Item = earlier.Item.OverwrittenBy(item) };

    /// <summary>
    /// Marks as arrived each new copy without a barcode that has the call number and numbering of one that is gone.
    /// It has only moved from one library to another.
    /// </summary>
    private static void RecogniseMovedCopies(List<StoredItem> items, List<StoredItem> gone)
    {
        var goneByShelfMark = gone
            .Where(stored => stored.Arrived && string.IsNullOrEmpty(stored.Item.Barcode))
            .CountBy(ShelfMark)
            .ToDictionary();
        if (goneByShelfMark.Count == 0)
        {
            return;
        }

        for (var i = 0; i < items.Count; i++)
        {
            var copy = items[i];
            var isNewWithoutBarcode = copy.RowId == 0 && string.IsNullOrEmpty(copy.Item.Barcode);
            if (isNewWithoutBarcode && goneByShelfMark.GetValueOrDefault(ShelfMark(copy)) > 0)
            {
                goneByShelfMark[ShelfMark(copy)]--;
                items[i] = copy with { Arrived = true };
            }
        }
    }

    private static (string? CallNumber, string Enumeration) ShelfMark(StoredItem stored) =>
        (stored.Item.CallNumber, stored.Item.Enumeration);

    /// <summary>
    /// What a copy is known again by: its barcode or, without one, its library and numbering. So editing its other
    /// columns is no arrival.
    /// </summary>
    private readonly record struct Identity(string? Barcode, string? Library, Enumeration Enumeration)
    {
        public static Identity Of(Item item) => string.IsNullOrEmpty(item.Barcode)
            ? new Identity(Barcode: null, item.Library, Enumeration.Of(item))
            : new Identity(item.Barcode, Library: null, Enumeration.None);
    }

    /// <summary>The stored items that no listed item has matched yet. Those that are alike match in order.</summary>
    private sealed class UnmatchedItems
    {
        private readonly Dictionary<Identity, Queue<StoredItem>> byIdentity = [];

        public UnmatchedItems(List<StoredItem> items)
        {
            foreach (var stored in items)
            {
                var identity = Identity.Of(stored.Item);
                if (!byIdentity.TryGetValue(identity, out var alike))
                {
                    alike = new Queue<StoredItem>();
                    byIdentity[identity] = alike;
                }

                alike.Enqueue(stored);
            }
        }

        public StoredItem? Take(Item listed)
        {
            // An identity may mean reading a call number, which a new record can do without.
            if (byIdentity.Count == 0 || !byIdentity.TryGetValue(Identity.Of(listed), out var alike))
            {
                return null;
            }

            return alike.TryDequeue(out var stored) ? stored : null;
        }

        public List<StoredItem> Rest() => [.. byIdentity.Values.SelectMany(alike => alike)];
    }
}
