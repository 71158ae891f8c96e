using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>Writes the ready rows of one run, and judges whether what the run brings is news or old stock.</summary>
internal sealed class ArrivalLedger(ReadyRules rules, ChangeOptions options)
{
    // More arrivals than a thousand, and than a tenth of the database, are a library setting up, not accessions.
    private const int MostArrivals = 1000;
    private const int RecordsPerArrival = 10;

    /// <summary>What the run's ready rows are marked with: the journal number of its first news.</summary>
    private long? run;

    /// <summary>The store lists the run as open, which holds its news back from alerts.</summary>
    private bool isOpen;

    public long Arrivals { get; private set; }

    public OldStockReason OldStock { get; private set; } =
        options.Backfile ? OldStockReason.Backfile : OldStockReason.None;

    private bool IsOldStock => OldStock != OldStockReason.None;

    /// <summary>
    /// Marks those of a title's items that arrive with this change, and saves the ready rows that follow.
    /// The store must still have the title as it was.
    /// </summary>
    /// <param name="serials">All of the title's serial holdings after the change.</param>
    public void Note(Connection connection, Title title, Field[] serials, DatabaseTally database, ReadyMoment now)
    {
        var change = StockChange.MarkArrivals(connection, title, serials, database);
        if (database.IsAuthority)
        {
            return;
        }

        var newLocations = NewUnionLocations(change, database);
        var count = change.Arriving.Items.Count;
        if (database.IsUnion || change.ArrivesByLink)
        {
            // What arrives there is the record, not its items.
            count = change.Arriving.Arrived || newLocations.Count > 0 ? 1 : 0;
        }

        if (count > 0)
        {
            Arrivals += count;
            JudgeRun(connection, database);
        }

        // A new record that brings no news needs no rows: its stock implies them.
        var hasNews = count > 0 && !IsOldStock;
        if (hasNews || change.Before is not null || change.FormerRecords.Count > 0)
        {
            SaveRows(connection, title.Row.RowId, change, newLocations, now);
        }
    }

    /// <summary>Lets alerts see the run's arrivals.</summary>
    public void Close(Connection connection)
    {
        if (isOpen)
        {
            ReadyTable.CloseRun(connection, run!.Value);
            isOpen = false;
        }
    }

    /// <summary>
    /// An item that moves takes its news along, as from a brief record to the full one. The rows keep their old dates,
    /// so that nothing is announced twice.
    /// </summary>
    private static void InheritRows(Connection connection, List<int> formerRecords, ReadyRows rows, ReadyRows implied)
    {
        foreach (var former in formerRecords.Distinct())
        {
            foreach (var row in ReadyTable.Of(connection, former))
            {
                if (implied.TryGetValue(row.Location, out var here))
                {
                    rows.TryAdd(row.Location, row with { Enumeration = here.Enumeration });
                }
            }
        }
    }

    /// <summary>A union record's holdings may come after it. It is then news where they are.</summary>
    private IReadOnlyList<ReadyRow> NewUnionLocations(StockChange change, DatabaseTally database)
    {
        if (!database.IsUnion || change.Before is not { Arrived: true })
        {
            return [];
        }

        var keptItems = change.Kept with { Serials = [] };
        var known = rules.Implied(change.Before).Keys.Concat(rules.Implied(keptItems).Keys);
        return [.. rules.Implied(change.After()).Values.ExceptBy(known, row => row.Location)];
    }

    /// <summary>Makes the whole run old stock, and takes back its news, if it has turned out to be that.</summary>
    private void JudgeRun(Connection connection, DatabaseTally database)
    {
        if (IsOldStock || options.Announce)
        {
            return;
        }

        if (database.IsFirstLoad)
        {
            OldStock = OldStockReason.FirstLoad;
        }
        else if (Arrivals > Math.Max(MostArrivals, database.Records / RecordsPerArrival))
        {
            OldStock = OldStockReason.TooMany;
        }

        if (IsOldStock && isOpen)
        {
            ReadyTable.MakeOldStock(connection, run!.Value);
            Close(connection);
        }
    }

    private void SaveRows(
        Connection connection, int record, StockChange change, IReadOnlyList<ReadyRow> newLocations, ReadyMoment now)
    {
        List<ReadyRow> stored = [];
        ReadyRows rows = [];
        if (change.Before is not null)
        {
            stored = ReadyTable.Of(connection, record);
            rows = rules.Rows(stored, change.Before);
        }

        var news = News(change, rows);
        news.AddRange(newLocations.Where(row => !rows.ContainsKey(row.Location)));
        foreach (var row in news)
        {
            var last = rows.GetValueOrDefault(row.Location, row);
            rows[row.Location] = IsOldStock
                ? last with { Enumeration = row.Enumeration }
                : Announce(connection, row, last, now);
        }

        var implied = rules.Implied(change.After());
        InheritRows(connection, change.FormerRecords, rows, implied);

        // A row is saved only if a reader would not find it anyway, stored or implied.
        var readable = stored.UnionBy(implied.Values, row => row.Location);
        foreach (var row in rows.Values.Except(readable))
        {
            ReadyTable.Save(connection, record, row);
        }
    }

    /// <summary>A row for each location at which the change is news.</summary>
    /// <param name="rows">The record's rows before the change.</param>
    private List<ReadyRow> News(StockChange change, ReadyRows rows)
    {
        List<ReadyRow> news = change.ArrivesByLink
            ? [new ReadyRow(ReadyIndex.Everywhere, Enumeration.None)]
            : rules.News(change.Arriving, rows, change.Kept);
        if (change.Before is not { } before || change.Arriving.Items.Count == 0)
        {
            return news;
        }

        var earlier = before with { Items = [.. before.Items, .. change.Kept.Items] };
        var newsOfOwnKind = rules.NewsOfOwnKind(change.Arriving, rows, earlier);
        return [.. news.UnionBy(newsOfOwnKind, row => row.Location)];
    }

    /// <summary>Dates a row now. It remembers its date from before this run, in case the news is taken back.</summary>
    private ReadyRow Announce(Connection connection, ReadyRow row, ReadyRow last, ReadyMoment now)
    {
        if (run is null)
        {
            run = now.Change;
            isOpen = true;
            ReadyTable.OpenRun(connection, run.Value);
        }

        var beforeThisRun = last.Run == run ? last.SinceBeforeRun : last.Since;
        return row with { Since = now, Run = run.Value, SinceBeforeRun = beforeThisRun };
    }
}
