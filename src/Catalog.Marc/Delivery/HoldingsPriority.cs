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
    /// Each field's place in the order of keeping. Libraries take turns, and a library's 927s keep their order, so that
    /// no statement is kept without the field that opens its group.
    /// </summary>
    public static int[] Ranks(IReadOnlyList<Field> holdings)
    {
        var order = Entries(holdings)
            .GroupBy(entry => (entry.Tag, entry.Library))
            .SelectMany(library => library.OrderByDescending(entry => entry.IsAvailable).Select(ClaimOf))
            .OrderBy(claim => claim.Worth)
            .ThenBy(claim => claim.Turn)
            .ThenBy(claim => claim.Place);
        var ranks = new int[holdings.Count];
        foreach (var (rank, claim) in order.Index())
        {
            ranks[claim.Place] = rank;
        }

        return ranks;
    }

    private static IEnumerable<Entry> Entries(IReadOnlyList<Field> holdings)
    {
        var library = "";
        foreach (var (place, field) in holdings.Index())
        {
            // A 927 without $a belongs to the group before it.
            var isCopy = field.Tag == ItemField.Tag;
            library = field['a'] ?? (isCopy ? "" : library);
            var isAvailable = !isCopy || ItemField.Read(field).IsAvailable;
            yield return new Entry(place, field.Tag, library, isAvailable);
        }
    }

    private static Claim ClaimOf(Entry entry, int turn)
    {
        if (turn == 0)
        {
            return new Claim(Worth.NamesALibrary, turn, entry.Place);
        }

        return new Claim(entry.IsAvailable ? Worth.Available : Worth.Unavailable, turn, entry.Place);
    }

    private readonly record struct Entry(int Place, string Tag, string Library, bool IsAvailable);

    /// <param name="Turn">The field's place among those of its library.</param>
    private readonly record struct Claim(Worth Worth, int Turn, int Place);
}
