using Catalog.Index.Changes;
using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>Writes the ready rows of one run, and judges whether what the run brings is news or old stock.</summary>
internal sealed class ArrivalLedger(ReadyRules rules, ChangeOptions options)
{
    /// <summary>More arrivals than this, and than a tenth of the database, are a library setting up, not a day's accessions.</summary>
    private const int MostArrivals = 1000;

    private long run;
    private bool isOpen;

    public long Arrivals { get; private set; }

    public OldStockReason OldStock { get; private set; } = options.Backfile ? OldStockReason.Backfile : OldStockReason.None;

    public bool IsUnion(string database) => rules.IsUnion(database);

    /// <summary>Notes a change to one record's stock.</summary>
    /// <param name="before">Null for a new record.</param>
    /// <param name="kept">The items that had arrived before, as they are now.</param>
    /// <param name="arrivals">The items that arrive with this change, and whether the record itself does.</param>
    /// <param name="formerRecords">Those from which kept items have come.</param>
    public void Note(
        Connection connection, int record, Stamp now, DatabaseTally database, Stock? before, Stock kept, Stock arrivals, bool hasOnlyLinks,
        List<int> formerRecords)
    {
        // The store has a new record's leader only later. Its row stays blank, and is filled in at its next change.
        if (before is not null && ReadyTable.IsSerial(connection, record))
        {
            before = before with { IsSerial = true };
            kept = kept with { IsSerial = true };
            arrivals = arrivals with { IsSerial = true };
        }

        var union = rules.IsUnion(database.Name);
        var linkArrives = !union && arrivals.Arrived && hasOnlyLinks && rules.LinksArrive(database.Name);
        var after = kept with { Arrived = kept.Arrived || arrivals.Arrived, Items = [.. kept.Items, .. arrivals.Items] };

        // A union record's holdings may come after it. It is then news where they are.
        List<ReadyRow> newPlaces = union && before is { Arrived: true }
            ? [.. rules.Implied(after).Values.ExceptBy(
                rules.Implied(before).Keys.Concat(rules.Implied(kept with { Serials = [] }).Keys), row => row.Location)]
            : [];
        var count = union || linkArrives ? (arrivals.Arrived || newPlaces.Count > 0 ? 1 : 0) : arrivals.Items.Count;
        if (count > 0)
        {
            Judge(connection, count, database);
        }

        if (before is null && formerRecords is [] && (count == 0 || OldStock != OldStockReason.None))
        {
            return;
        }

        var stored = before is null ? [] : ReadyTable.Of(connection, record);
        var rows = before is null ? [] : rules.Rows(stored, before);
        var news = linkArrives
            ? [new ReadyRow(ReadyIndex.Everywhere, Enumeration.None)]
            : rules.News(arrivals, rows, rules.Implied(kept)).ToList();
        if (before is not null && arrivals.Items.Count > 0)
        {
            var earlier = before with { Items = [.. before.Items, .. kept.Items] };
            news = [.. news.UnionBy(rules.NewsOfOwnKind(arrivals, rows, earlier), row => row.Location)];
        }

        foreach (var row in news.Concat(newPlaces.FindAll(place => !rows.ContainsKey(place.Location))))
        {
            var last = rows.GetValueOrDefault(row.Location, row);
            rows[row.Location] = OldStock != OldStockReason.None
                ? last with { Enumeration = row.Enumeration }
                : row with { Stamp = now, Run = Open(connection, now), Earlier = last.Run == run ? last.Earlier : last.Stamp };
        }

        // An item that moves takes its news along, as from a brief record to the full one. The old date keeps it from coming twice.
        var implied = rules.Implied(after);
        foreach (var row in formerRecords.Distinct().SelectMany(former => ReadyTable.Of(connection, former)))
        {
            if (implied.TryGetValue(row.Location, out var here))
            {
                rows.TryAdd(row.Location, row with { Enumeration = here.Enumeration });
            }
        }

        foreach (var row in rows.Values.Except(stored.UnionBy(implied.Values, row => row.Location)))
        {
            ReadyTable.Save(connection, record, row);
        }
    }

    /// <summary>Lets alerts see the run's arrivals.</summary>
    public void Close(Connection connection)
    {
        if (isOpen)
        {
            ReadyTable.CloseRun(connection, run);
            isOpen = false;
        }
    }

    private void Judge(Connection connection, int count, DatabaseTally database)
    {
        Arrivals += count;
        if (OldStock == OldStockReason.None && !options.Announce
            && (database.IsFirstLoad || Arrivals > Math.Max(MostArrivals, database.Records / 10)))
        {
            OldStock = database.IsFirstLoad ? OldStockReason.FirstLoad : OldStockReason.TooMany;
            if (isOpen)
            {
                ReadyTable.MakeOldStock(connection, run);
                Close(connection);
            }
        }
    }

    private long Open(Connection connection, Stamp now)
    {
        if (run == 0)
        {
            (run, isOpen) = (now.Change, true);
            ReadyTable.OpenRun(connection, run);
        }

        return run;
    }
}
