using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>What a record holds, as far as arrivals go.</summary>
/// <param name="Items">Those that have arrived.</param>
/// <param name="Arrived">The record itself has been public.</param>
internal sealed record Stock(RecordKey Key, bool Arrived, IReadOnlyList<Item> Items, IReadOnlyList<Field> Serials);

/// <summary>
/// The checks of Aleph's Z324, which decide whether an arrival is news at a sublibrary, its administrative library, and ALL.
/// </summary>
internal sealed class ReadyRules(CatalogSettings settings)
{
    public bool IsUnion(string database) => settings.Databases.GetValueOrDefault(database)?.Union == true;

    public bool LinksArrive(string database) => settings.Databases.GetValueOrDefault(database)?.LinksArrive == true;

    /// <summary>The rows that stock implies where none is stored. They are all old stock.</summary>
    public Dictionary<string, ReadyRow> Implied(Stock stock)
    {
        if (IsUnion(stock.Key.Database))
        {
            var highest = Enumeration.Highest(stock.Items.Select(Enumeration.Of));
            return (stock.Arrived ? UnionLocations(stock) : [])
                .ToDictionary(location => location, location => new ReadyRow(location, highest));
        }

        return (from item in stock.Items from location in Locations(item) group Enumeration.Of(item) by location)
            .ToDictionary(there => there.Key, there => new ReadyRow(there.Key, Enumeration.Highest(there)));
    }

    /// <summary>The locations at which the arrivals are news, each with the highest enumeration now there.</summary>
    /// <param name="rows">The stored rows, and those that the earlier stock implies.</param>
    /// <param name="earlier">What the items that were there already imply.</param>
    public IEnumerable<ReadyRow> News(Stock arrivals, Dictionary<string, ReadyRow> rows, Dictionary<string, ReadyRow> earlier) =>
        Implied(arrivals).Values.Where(row => Passes(row, rows) && Passes(row, earlier));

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
