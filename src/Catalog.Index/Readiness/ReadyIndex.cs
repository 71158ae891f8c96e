using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>A record's SDI-ready row (Z324) at one location.</summary>
/// <param name="At">Null for old stock, which Aleph dates 19000101.</param>
public sealed record Readiness(string Location, string Enumeration, DateTimeOffset? At);

/// <summary>A ready row that is news. Its location is in capitals.</summary>
public sealed record Arrival(int RowId, string Location, DateTimeOffset At, long Change);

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

        var items = ItemTable.Of(connection, record.RowId).Where(item => item.Arrived).Select(item => item.Item);
        var serials = RecordTable.OwnSerials(connection, record.RowId).Concat(HoldingsTable.Serials(connection, key));
        return
        [
            .. ReadyTable.Of(connection, record.RowId)
                .UnionBy(Rules.Implied(new Stock(key, record.Arrived, [.. items], [.. serials])).Values, row => row.Location)
                .OrderBy(row => row.Location == Everywhere).ThenBy(row => row.Location, StringComparer.Ordinal)
                .Select(
                    row => new Readiness(row.Location, row.Enumeration.ToString(),
                        row.Stamp == default ? null : DateTimeOffset.FromUnixTimeSeconds(row.Stamp.At))),
        ];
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
        if (runs.Count == 0 || store.Lock(Changes.ChangeRun.RunningLock).IsHeld())
        {
            return runs.Count == 0 ? head : runs[0] - 1;
        }

        store.Write(connection => runs.ForEach(run => ReadyTable.CloseRun(connection, run)));
        return head;
    }
}
