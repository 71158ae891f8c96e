using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>Which holdings to keep when not all fit.</summary>
internal static class HoldingsPriority
{
    private enum Worth
    {
        NamesALibrary,
        Available,
        Unavailable,
    }

    /// <summary>
    /// Each field's place in the order of keeping. Libraries take turns, and a library's 927s keep their order, so that no
    /// statement is kept without the field that opens its group.
    /// </summary>
    public static int[] Ranks(IReadOnlyList<Field> holdings)
    {
        var entries = new List<(int Index, string Tag, string Library, bool Available)>(holdings.Count);
        var library = "";
        foreach (var field in holdings)
        {
            var isCopy = field.Tag == ItemField.Tag;
            library = field['a'] ?? (isCopy ? "" : library);

            // A copy on reserve can be read, but ReShare will not ask to borrow it.
            var available = !isCopy || (Item.IsShelf(field['b']) && field['b'] != "RESERVES" && field['s'] is null);
            entries.Add((entries.Count, field.Tag, library, available));
        }

        var order = entries
            .GroupBy(entry => (entry.Tag, entry.Library))
            .SelectMany(group => group.OrderByDescending(entry => entry.Available).Select((entry, turn) =>
                (Worth: turn == 0 ? Worth.NamesALibrary : entry.Available ? Worth.Available : Worth.Unavailable, turn, entry.Index)))
            .Order();
        var ranks = new int[holdings.Count];
        foreach (var (rank, entry) in order.Index())
        {
            ranks[entry.Index] = rank;
        }

        return ranks;
    }
}
