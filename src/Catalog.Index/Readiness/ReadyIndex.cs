using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>Reads the SDI-ready index, which change runs write in the transaction that adds the item.</summary>
public sealed class ReadyIndex
{
    /// <summary>The location that stands for all.</summary>
    public const string Everywhere = "ALL";

    private readonly Store store;

    internal ReadyIndex(Store store, CatalogSettings settings)
    {
        this.store = store;
        Rules = new ReadyRules(settings);
    }

    internal ReadyRules Rules { get; }

    /// <returns>Null when there has never been such a record.</returns>
    public IReadOnlyList<Readiness>? Of(RecordKey key) => store.Read<IReadOnlyList<Readiness>?>(connection =>
    {
        if (RecordTable.Find(connection, key) is not { } record)
        {
            return null;
        }

        var rows = Rows(connection, record);
        return [.. rows.Select(row => new Readiness(row.Location, row.Enumeration.ToString(), row.Since.Time))];
    });

    /// <summary>The news after one journal number and up to another, oldest first.</summary>
    public IReadOnlyList<Arrival> Between(long after, long upTo) =>
        store.Read(connection => ReadyTable.Between(connection, after, upTo));

    /// <summary>The journal number after which everything lies that became ready at that time or later.</summary>
    public long PositionAt(DateTimeOffset time) => store.Read(connection =>
    {
        var firstNews = ReadyTable.FirstChangeSince(connection, time);
        return firstNews is null ? Journal.Head(connection) : firstNews.Value - 1;
    });

    /// <summary>
    /// The journal number up to which the news is final. A load that is still running may yet turn out to be old
    /// stock, so its arrivals wait; those of a load that was killed stand.
    /// </summary>
    public long Horizon()
    {
        var (head, openRuns) = store.Read(connection => (Journal.Head(connection), ReadyTable.OpenRuns(connection)));
        if (openRuns.Count == 0)
        {
            return head;
        }

        if (store.NamedLock(LockNames.Running).IsHeld())
        {
            // A run is known by the journal number of its first news.
            return openRuns[0] - 1;
        }

        store.Write(connection => openRuns.ForEach(run => ReadyTable.CloseRun(connection, run)));
        return head;
    }

    /// <summary>Every title's rows, as they were at one moment. They are read as they are wanted.</summary>
    internal IEnumerable<ReadyEntry> All()
    {
        using var transaction = store.BeginRead();
        var connection = transaction.Connection;
        var numbers = DocumentNumbers.Of(connection);
        foreach (var rowId in ReadyTable.Titles(connection))
        {
            var record = RecordTable.Find(connection, rowId)!;
            foreach (var (place, row) in Rows(connection, record).Index())
            {
                yield return new ReadyEntry(
                    numbers.For(record), place + 1, record.Key, row.Location, row.Enumeration, row.Since.Time);
            }
        }
    }

    /// <summary>False for a database that has no items, and whose records are no news by themselves.</summary>
    internal bool HasArrivals(string database) =>
        Rules.IsUnion(database) || Rules.LinksArrive(database)
        || store.Read(connection => ReadyTable.HasItems(connection, database));

    /// <summary>Whether the settings or a union's loads name the location, whatever the items say.</summary>
    internal bool IsDeclaredLocation(string database, string location)
    {
        if (Rules.IsLibrary(location))
        {
            return true;
        }

        if (Rules.IsUnion(database))
        {
            return store.Read(connection => ReadyTable.HasContributor(connection, database, location));
        }

        if (Rules.IsAdministration(location))
        {
            return true;
        }

        // The default administration is that of every library that the settings leave out.
        return location == LibrarySettings.DefaultAdministration
            && store.Read(connection => !ReadyTable.ItemLibraries(connection).All(Rules.IsLibrary));
    }

    /// <summary>By location, with ALL last.</summary>
    private IEnumerable<ReadyRow> Rows(Connection connection, RecordRow record)
    {
        var items = ItemTable.Of(connection, record.RowId).Where(item => item.Arrived).Select(item => item.Item);
        var serials = RecordTable.OwnSerials(connection, record.RowId)
            .Concat(HoldingsTable.Serials(connection, record.Key));
        var isSerial = ReadyTable.IsSerial(connection, record.RowId);
        var stock = new Stock(record.Key, record.Arrived, [.. items], [.. serials], isSerial);
        return Rules.Rows(ReadyTable.Of(connection, record.RowId), stock).Values
            .OrderBy(row => row.Location == Everywhere)
            .ThenBy(row => row.Location, StringComparer.Ordinal);
    }
}
