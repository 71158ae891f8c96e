using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>What a record holds, as far as arrivals go.</summary>
/// <param name="Items">Those that have arrived.</param>
/// <param name="Arrived">The record itself has been public.</param>
internal sealed record Stock(RecordKey Key, bool Arrived, IReadOnlyList<Item> Items, IReadOnlyList<Field> Serials)
{
    /// <summary>The record describes a serial, so a year in a call number tells its items apart.</summary>
    public bool IsSerial { get; init; }

    public Enumeration EnumerationOf(Item item) => Enumeration.Of(item, IsSerial);
}

/// <summary>
/// The checks of Aleph's Z324, which decide whether an arrival is news at a sublibrary, its administrative library, and ALL.
/// </summary>
internal sealed class ReadyRules(CatalogSettings settings)
{
    public bool IsUnion(string database) => settings.Databases.GetValueOrDefault(database)?.Union == true;

    public bool LinksArrive(string database) => settings.Databases.GetValueOrDefault(database)?.LinksArrive == true;

    /// <summary>The settings name that library.</summary>
    public bool IsLibrary(string code) => settings.Libraries.ContainsKey(code);

    public bool IsAdministration(string code) =>
        settings.Libraries.Values.Any(
            library => library.Administration.Trim().Equals(code, StringComparison.OrdinalIgnoreCase));

    /// <summary>The rows that stock implies where none is stored. They are all old stock.</summary>
    public Dictionary<string, ReadyRow> Implied(Stock stock)
    {
        if (IsUnion(stock.Key.Database))
        {
            var highest = Enumeration.Highest(stock.Items.Select(stock.EnumerationOf));
            return (stock.Arrived ? UnionLocations(stock) : [])
                .ToDictionary(location => location, location => new ReadyRow(location, highest));
        }

        var byLocation =
            from item in stock.Items
            let enumeration = stock.EnumerationOf(item)
            from location in Locations(item)
            group enumeration by location;
        return byLocation.ToDictionary(
            there => there.Key, there => new ReadyRow(there.Key, Enumeration.Highest(there)));
    }

    /// <summary>
    /// A record's rows by location: the stored ones, and for the other locations those that its stock implies.
    /// </summary>
    public Dictionary<string, ReadyRow> Rows(IEnumerable<ReadyRow> stored, Stock stock)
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
    /// <param name="rows">The stored rows, and those that the earlier stock implies.</param>
    /// <param name="earlier">What the items that were there already imply.</param>
    public IEnumerable<ReadyRow> News(Stock arrivals, Dictionary<string, ReadyRow> rows, Dictionary<string, ReadyRow> earlier) =>
        Implied(arrivals).Values.Where(row => Passes(row, rows) && Passes(row, earlier));

    /// <summary>
    /// A serial may change from numbers to years or back, and one cannot be ranked against the other. So an item is news too
    /// where it is after all those that are numbered in its own way.
    /// </summary>
    /// <param name="earlier">The items that were there before this change, and those that are still there.</param>
    public IEnumerable<ReadyRow> NewsOfOwnKind(Stock arrivals, Dictionary<string, ReadyRow> rows, Stock earlier)
    {
        if (!arrivals.IsSerial || IsUnion(arrivals.Key.Database))
        {
            return [];
        }

        return OfKind(isDateAlone: true).Concat(OfKind(isDateAlone: false));

        IEnumerable<ReadyRow> OfKind(bool isDateAlone)
        {
            bool IsAlike(Enumeration enumeration) => enumeration != Enumeration.None && enumeration.IsDateAlone == isDateAlone;
            Stock Alike(Stock stock) => stock with { Items = [.. stock.Items.Where(item => IsAlike(stock.EnumerationOf(item)))] };

            var highest = Implied(Alike(earlier));
            var announced = rows.Where(row => IsAlike(row.Value.Enumeration)).ToDictionary();
            return Implied(Alike(arrivals)).Values
                .Where(row => highest.ContainsKey(row.Location) && Passes(row, highest) && Passes(row, announced));
        }
    }

    private static bool Passes(ReadyRow row, Dictionary<string, ReadyRow> known) =>
        !known.TryGetValue(row.Location, out var there) || row.Enumeration.IsAfter(there.Enumeration);

    private static IEnumerable<string> UnionLocations(Stock stock)
    {
        var holders = stock.Items.Select(item => item.Library).Concat(stock.Serials.Select(line => line['a']));
        return Distinct([.. stock.Key.Location.Length > 0 ? [stock.Key.Location] : holders, ReadyIndex.Everywhere]);
    }

    private static IEnumerable<string> Distinct(IEnumerable<string?> codes) =>
        codes.Where(code => !string.IsNullOrWhiteSpace(code)).Select(code => code!.Trim().ToUpperInvariant()).Distinct();

    private IEnumerable<string> Locations(Item item) => Distinct(
        [item.Library, settings.Libraries.GetValueOrDefault(item.Library ?? "")?.Administration ?? LibrarySettings.DefaultAdministration,
            ReadyIndex.Everywhere]);
}
