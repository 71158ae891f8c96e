using Catalog.Index.Viewing;
using Catalog.Marc.Holdings;

namespace Catalog.Web.Presentation;

/// <summary>The copies and serial holdings that a page lists for a record, by Z61-BOR-SEARCH-SUB-LIBRARY.</summary>
/// <param name="Elsewhere">How many copies and serial holdings of other libraries are left out.</param>
internal sealed record ShownHoldings(IReadOnlyList<Item> Copies, IReadOnlyList<SerialHoldings> Serials, int Elsewhere)
{
    public bool IsEmpty => Copies.Count == 0 && Serials.Count == 0;

    /// <summary>Those of one library; all of them when <paramref name="library"/> is blank.</summary>
    public static ShownHoldings At(FoundRecord found, string library)
    {
        var record = found.Record;
        var copies = record.Copies.Where(copy => IsAt(copy.Library, found, library)).ToList();
        var serials = record.Serials.Where(serial => IsAt(serial.Library, found, library)).ToList();
        var elsewhere = record.Copies.Count - copies.Count + record.Serials.Count - serials.Count;
        return new ShownHoldings(copies, serials, elsewhere);
    }

    /// <summary>Those of every library, with those of <paramref name="first"/> at the top.</summary>
    public static ShownHoldings Everywhere(FoundRecord found, string first) => new(
        [.. found.Record.Copies.OrderBy(copy => !IsAt(copy.Library, found, first))],
        [.. found.Record.Serials.OrderBy(serial => !IsAt(serial.Library, found, first))],
        Elsewhere: 0);

    // In a union database, all that a location has contributed is its own, whatever it calls its branches.
    private static bool IsAt(string? holder, FoundRecord found, string library) =>
        library.Length == 0
        || library.Equals(holder, StringComparison.OrdinalIgnoreCase)
        || library.Equals(found.Key.Location, StringComparison.OrdinalIgnoreCase);
}
