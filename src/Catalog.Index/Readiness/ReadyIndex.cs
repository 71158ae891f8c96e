using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>A record's SDI-ready row (Z324) at one location.</summary>
/// <param name="At">Null for old stock, which Aleph dates 19000101.</param>
public sealed record Readiness(string Location, string Enumeration, DateTimeOffset? At);

/// <summary>A ready row that is news. Its location is in capitals.</summary>
public sealed record Arrival(int RowId, string Location, DateTimeOffset At, long Change);

/// <summary>A whole row of Z324.</summary>
/// <param name="Sequence">From 1 within its record.</param>
/// <param name="At">Null for old stock.</param>
internal sealed record ReadyEntry(
    int DocumentNumber, int Sequence, RecordKey Record, string Location, Enumeration Enumeration, DateTimeOffset? At);

/// <summary>Reads the SDI-ready index, which change runs write in the transaction that adds the item.</summary>
public sealed class ReadyIndex
{
    /// <summary>The location that stands for all.</summary>
    public const string Everywhere = "ALL";

    private readonly Store store;

    internal ReadyIndex(Store store, CatalogSettings settings) => (this.store, Rules) = (store, new ReadyRules(settings));

    internal ReadyRules Rules { get; }

    /// <returns>Null when there has never been such a record.</returns>
    public IReadOnlyList<Readiness>? Of(RecordKey key) => store.Read<IReadOnlyList<Readiness>?>(connection =>
    {
        if (RecordTable.Find(connection, key) is not { } record)
        {
            return null;
        }

        var rows = Rows(connection, record);
        return [.. rows.Select(row => new Readiness(row.Location, row.Enumeration.ToString(), TimeOf(row)))];
    });

    /// <summary>The news after one journal number and up to another, oldest first.</summary>
    public IReadOnlyList<Arrival> Between(long after, long upTo) => store.Read(connection => ReadyTable.Between(connection, after, upTo));

    /// <summary>The journal number after which everything lies that became ready at that time or later.</summary>
    public long PositionAt(DateTimeOffset time) =>
        store.Read(connection => ReadyTable.FirstChangeSince(connection, time) - 1 ?? Journal.Head(connection));

    /// <summary>
    /// The journal number up to which the news is final. A load that is still running may yet turn out to be old stock,
    /// so its arrivals wait; those of a load that was killed stand.
    /// </summary>
    public long Horizon()
    {
        var (head, runs) = store.Read(connection => (Journal.Head(connection), ReadyTable.OpenRuns(connection)));
        if (runs.Count == 0 || store.NamedLock(Changes.ChangeRun.RunningLock).IsHeld())
        {
            return runs.Count == 0 ? head : runs[0] - 1;
        }

        store.Write(connection => runs.ForEach(run => ReadyTable.CloseRun(connection, run)));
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
                    numbers.For(record), place + 1, record.Key, row.Location, row.Enumeration, TimeOf(row));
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

    private static DateTimeOffset? TimeOf(ReadyRow row) =>
        row.Stamp == default ? null : DateTimeOffset.FromUnixTimeSeconds(row.Stamp.At);

    /// <summary>By location, with ALL last.</summary>
    private IEnumerable<ReadyRow> Rows(Connection connection, RecordRow record)
    {
        var items = ItemTable.Of(connection, record.RowId).Where(item => item.Arrived).Select(item => item.Item);
        var serials = RecordTable.OwnSerials(connection, record.RowId)
            .Concat(HoldingsTable.Serials(connection, record.Key));
        var stock = new Stock(record.Key, record.Arrived, [.. items], [.. serials])
        {
            IsSerial = ReadyTable.IsSerial(connection, record.RowId),
        };
        return Rules.Rows(ReadyTable.Of(connection, record.RowId), stock).Values
            .OrderBy(row => row.Location == Everywhere)
            .ThenBy(row => row.Location, StringComparer.Ordinal);
    }
}
