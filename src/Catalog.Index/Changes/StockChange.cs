using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>One change to a title, as arrivals see it: what it held before, what it keeps, and what arrives.</summary>
/// <param name="Before">Null for a new record.</param>
/// <param name="Kept">The items that had arrived before, as they are now.</param>
/// <param name="Arriving">The items that arrive with this change, and whether the record itself does.</param>
/// <param name="FormerRecords">The row ids of the records from which kept items have moved here.</param>
/// <param name="ArrivesByLink">It is a new record with a link and no items, in a database where those are news.</param>
internal sealed record StockChange(
    Stock? Before, Stock Kept, Stock Arriving, List<int> FormerRecords, bool ArrivesByLink)
{
    private const string LinkTag = "856";
    private const char AddressCode = 'u';

    /// <summary>Works out the change, and marks the title's arriving items as arrived.</summary>
    /// <param name="serials">All of the title's serial holdings after the change.</param>
    public static StockChange MarkArrivals(Connection connection, Title title, Field[] serials, DatabaseTally database)
    {
        List<Item> keptItems = [];
        List<Item> arrivingItems = [];
        List<int> formerRecords = [];
        for (var i = 0; i < title.Items.Count; i++)
        {
            var stored = title.Items[i];
            if (stored.Arrived)
            {
                keptItems.Add(stored.Item);
                if (stored.FormerRecord > 0)
                {
                    formerRecords.Add(stored.FormerRecord);
                }
            }
            else if (title.Row.IsPublic && IsReady(stored.Item))
            {
                arrivingItems.Add(stored.Item);
                title.Items[i] = stored with { Arrived = true };
            }
        }

        // The store has a new record's leader only later. Its ready row stays blank until its next change.
        var isStoredTitle = title.RowBefore is not null && !database.IsAuthority;
        var isSerial = isStoredTitle && ReadyTable.IsSerial(connection, title.Row.RowId);
        var hadArrived = title.RowBefore is { Arrived: true };
        var recordArrives = title.Row.IsPublic && !hadArrived;
        var linksArrive = database.LinksArrive && !database.IsUnion;
        return new StockChange(
            StockBefore(connection, title, database, isSerial),
            Kept: new Stock(title.Row.Key, hadArrived, keptItems, serials, isSerial),
            Arriving: new Stock(title.Row.Key, recordArrives, arrivingItems, serials, isSerial),
            formerRecords,
            ArrivesByLink: linksArrive && recordArrives && title.Items.Count == 0 && HasLink(connection, title));
    }

    /// <summary>All that the title holds after the change.</summary>
    public Stock After() =>
        Kept with { Arrived = Kept.Arrived || Arriving.Arrived, Items = [.. Kept.Items, .. Arriving.Items] };

    private static bool IsReady(Item item) => item.Hidden != true && !item.IsYetToArrive;

    private static Stock? StockBefore(Connection connection, Title title, DatabaseTally database, bool isSerial)
    {
        if (title.RowBefore is not { } row)
        {
            return null;
        }

        // Only in a union database do serial holdings decide where a record is news.
        Field[] serials = [];
        if (database.IsUnion)
        {
            var served = PackedFields.Fields(RecordTable.Read(connection, row.RowId)!.Holdings);
            serials = Array.FindAll(served, field => field.Tag == SerialHoldings.Tag);
        }

        var items = title.ItemsBefore.Where(stored => stored.Arrived).Select(stored => stored.Item);
        return new Stock(row.Key, row.Arrived, [.. items], serials, isSerial);
    }

    private static bool HasLink(Connection connection, Title title)
    {
        var marc = title.NewMarc ?? RecordTable.Read(connection, title.Row.RowId)!.Marc;
        return PackedFields.Record(marc, Audience.Public).All(LinkTag).Any(link => link[AddressCode] is not null);
    }
}
