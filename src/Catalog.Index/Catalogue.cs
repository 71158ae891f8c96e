using System.Collections.Concurrent;
using Catalog.Index.AccessPoints;
using Catalog.Index.Changes;
using Catalog.Index.Indexing;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index;

/// <summary>One data folder's records: change them through a run, and read them through a view.</summary>
public sealed class Catalogue : IDisposable
{
    // Profiles come and go while a server runs; their views are cheap to make again.
    private const int MostViews = 10_000;

    private readonly ConcurrentDictionary<Restriction, View> views = [];

    /// <param name="store">It is disposed with the catalogue.</param>
    /// <exception cref="CatalogException">A setting is wrong.</exception>
    public Catalogue(Store store, CatalogSettings settings, TimeProvider? clock = null)
    {
        (Store, Settings, Clock) = (store, settings, clock ?? TimeProvider.System);
        TimeZone = string.IsNullOrWhiteSpace(settings.TimeZone) ? Clock.LocalTimeZone
            : TimeZoneInfo.TryFindSystemTimeZoneById(settings.TimeZone.Trim(), out var zone) ? zone
            : throw new CatalogException(
                $"TimeZone: \"{settings.TimeZone}\" is no time zone of this host. Give a name such as America/St_Johns.");
        HoldingsTags = settings.Holdings.ItemTag != settings.Holdings.SerialTag
            ? new HoldingsTags(settings.Holdings.ItemTag, settings.Holdings.SerialTag)
            : throw new CatalogException("Holdings:ItemTag and Holdings:SerialTag must differ.");
        AccessPoints = new AccessPointTable(settings.Indexing.Zones, settings.Find.Aliases);
        Names = new DatabaseNames(store, settings, AccessPoints);
        Ready = new ReadyIndex(store, settings);
        Indexer = new Indexer(store, AccessPoints);
        Snapshots = new Snapshots(store, Indexer);
        Unrestricted = View(Restriction.None);
    }

    public Store Store { get; }

    public CatalogSettings Settings { get; }

    public TimeProvider Clock { get; }

    public TimeZoneInfo TimeZone { get; }

    public HoldingsTags HoldingsTags { get; }

    public AccessPointTable AccessPoints { get; }

    public DatabaseNames Names { get; }

    public ReadyIndex Ready { get; }

    public Indexer Indexer { get; }

    /// <summary>The view of somebody who is denied nothing. Hidden records and items are withheld from it too.</summary>
    public View Unrestricted { get; }

    /// <summary>The journal number of the last change that searches in this process find.</summary>
    public long Searchable
    {
        get
        {
            using var snapshot = Snapshots.Take();
            return snapshot.Cursor;
        }
    }

    internal Snapshots Snapshots { get; }

    /// <summary>
    /// Gives the address of a record's page, which Dublin Core and MODS carry. Null where there are no pages.
    /// </summary>
    internal Func<RecordKey, string>? RecordAddress { get; set; }

    /// <summary>Equal restrictions share one view, and what it has worked out. Keep it rather than ask for each request.</summary>
    public View View(Restriction restriction)
    {
        if (!views.ContainsKey(restriction) && views.Count >= MostViews)
        {
            views.Clear();
        }

        return views.GetOrAdd(restriction, static (key, catalogue) => new View(catalogue, key), this);
    }

    public ChangeRun BeginChanges(ChangeOptions? options = null) =>
        new(options ?? new ChangeOptions(), Store, Indexer, Names, Settings, Clock);

    /// <summary>Indexes those records, as they are now, in memory: some 7 KB and 0.1 ms each.</summary>
    public RecordSubset Subset(IEnumerable<int> rowIds)
    {
        using var transaction = Store.BeginRead();
        return new RecordSubset(
            this, rowIds.Distinct().Select(rowId => RecordTable.ReadPublic(transaction.Connection, rowId)).OfType<StoredRecord>());
    }

    /// <summary>A server's rounds: indexes what a killed command left, and lets go of index files that have been replaced.</summary>
    public void KeepUp(CancellationToken cancel = default)
    {
        Indexer.CatchUpIfAbandoned(cancel);
        Snapshots.Refresh(unsignalled: Indexer.Cursor > Searchable);
    }

    public void Dispose()
    {
        Snapshots.Dispose();
        Store.Dispose();
    }
}
