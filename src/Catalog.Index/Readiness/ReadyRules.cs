using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>
/// The checks of Aleph's Z324, which decide whether an arrival is news at its sublibrary, at its administrative
/// library, and at ALL.
/// </summary>
internal sealed class ReadyRules(CatalogSettings settings)
{
    /// <summary>The subfield of a 927 that names the library.</summary>
    private const char LibraryCode = 'a';

    public bool IsUnion(string database) => settings.Databases.GetValueOrDefault(database)?.Union == true;

    public bool LinksArrive(string database) => settings.Databases.GetValueOrDefault(database)?.LinksArrive == true;

    /// <summary>The settings name that library.</summary>
    public bool IsLibrary(string code) => settings.Libraries.ContainsKey(code);

    public bool IsAdministration(string code) =>
        settings.Libraries.Values.Any(
            library => library.Administration.Trim().Equals(code, StringComparison.OrdinalIgnoreCase));

    /// <summary>The rows that stock implies where none is stored. They are all old stock.</summary>
    public ReadyRows Implied(Stock stock) =>
        IsUnion(stock.Key.Database) ? ImpliedInUnion(stock) : ImpliedByItems(stock);

    /// <summary>A record's rows: the stored ones, and for the other locations those that its stock implies.</summary>
    public ReadyRows Rows(IEnumerable<ReadyRow> stored, Stock stock)
    {
        var rows = Implied(stock);
        foreach (var row in stored)
        {
            // A row from a store of format 1 has no number where the volume is in the call number.
            // Left so, it would let any second copy pass as a higher volume.
            var implied = rows.GetValueOrDefault(row.Location, row).Enumeration;
            var isOutdated = !row.Enumeration.HasNumber && implied.IsAfter(row.Enumeration);
            rows[row.Location] = isOutdated ? row with { Enumeration = implied } : row;
        }

        return rows;
    }

    /// <summary>The locations at which the arrivals are news, each with the highest enumeration now there.</summary>
    /// <param name="rows">The record's rows before the change.</param>
    /// <param name="kept">The items that were there already, as they are now.</param>
    public List<ReadyRow> News(Stock arrivals, ReadyRows rows, Stock kept)
    {
        var news = Implied(arrivals).Values.Where(rows.AreSurpassedBy).ToList();
        return news.Count == 0 ? news : news.FindAll(Implied(kept).AreSurpassedBy);
    }

    /// <summary>
    /// The locations at which an item of a serial comes after all those that are numbered in its own way. A serial may
    /// change from numbers to years or back, and one cannot be ranked against the other.
    /// </summary>
    /// <param name="rows">The record's rows before the change.</param>
    /// <param name="earlier">The items that were there before this change, and those that are still there.</param>
    public List<ReadyRow> NewsOfOwnKind(Stock arrivals, ReadyRows rows, Stock earlier)
    {
        if (!arrivals.IsSerial || IsUnion(arrivals.Key.Database))
        {
            return [];
        }

        return [.. NewsAmong(IsDateAlone, arrivals, rows, earlier), .. NewsAmong(IsNumbering, arrivals, rows, earlier)];

        static bool IsDateAlone(Enumeration enumeration) => enumeration.IsDateAlone;

        static bool IsNumbering(Enumeration enumeration) => enumeration != Enumeration.None && !enumeration.IsDateAlone;
    }

    /// <summary>A union record is at its contributor's location or, without one, wherever it has holdings.</summary>
    private static ReadyRows ImpliedInUnion(Stock stock)
    {
        ReadyRows rows = [];
        if (!stock.Arrived)
        {
            return rows;
        }

        var highest = Enumeration.Highest(stock.Items.Select(stock.EnumerationOf));
        var libraries = stock.Items.Select(item => item.Library)
            .Concat(stock.Serials.Select(line => line[LibraryCode]));
        var holders = stock.Key.Location.Length > 0 ? [stock.Key.Location] : libraries;
        foreach (var location in Locations([.. holders, ReadyIndex.Everywhere]))
        {
            rows[location] = new ReadyRow(location, highest);
        }

        return rows;
    }

    /// <summary>The codes that are not blank, in capitals, once each.</summary>
    private static IEnumerable<string> Locations(string?[] codes) => codes
        .Where(code => !string.IsNullOrWhiteSpace(code))
        .Select(code => code!.Trim().ToUpperInvariant())
        .Distinct();

    private ReadyRows ImpliedByItems(Stock stock)
    {
        ReadyRows rows = [];
        foreach (var item in stock.Items)
        {
            var enumeration = stock.EnumerationOf(item);
            foreach (var location in Locations([item.Library, AdministrationOf(item), ReadyIndex.Everywhere]))
            {
                var highest = rows.TryGetValue(location, out var row) ? row.Enumeration : Enumeration.None;
                rows[location] = new ReadyRow(location, Enumeration.Higher(highest, enumeration));
            }
        }

        return rows;
    }

    private string AdministrationOf(Item item)
    {
        var library = settings.Libraries.GetValueOrDefault(item.Library ?? "");
        return library?.Administration ?? LibrarySettings.DefaultAdministration;
    }

    /// <summary>The news when only items and rows of one kind count, at locations that had such an item.</summary>
    private IEnumerable<ReadyRow> NewsAmong(
        Func<Enumeration, bool> isOfKind, Stock arrivals, ReadyRows rows, Stock earlier)
    {
        var held = ImpliedByKind(earlier);
        foreach (var row in ImpliedByKind(arrivals).Values)
        {
            var surpassesItems = held.ContainsKey(row.Location) && held.AreSurpassedBy(row);
            var hasRowOfKind = rows.TryGetValue(row.Location, out var there) && isOfKind(there.Enumeration);
            var surpassesRow = !hasRowOfKind || rows.AreSurpassedBy(row);
            if (surpassesItems && surpassesRow)
            {
                yield return row;
            }
        }

        ReadyRows ImpliedByKind(Stock stock) =>
            Implied(stock with { Items = [.. stock.Items.Where(item => isOfKind(stock.EnumerationOf(item)))] });
    }
}
