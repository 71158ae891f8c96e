using Catalog.Index.AccessPoints;
using Catalog.Index.Changes;
using Catalog.Index.Indexing;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index;

/// <summary>
/// One data folder's records: change them through a run, and read them through a view. It puts the parts together, and
/// other classes take the parts that they use.
/// </summary>
public sealed class Catalogue : IDisposable
{
    private readonly DeliverySettings delivery;

    /// <param name="store">It is disposed with the catalogue.</param>
    /// <exception cref="CatalogException">A setting is wrong.</exception>
    public Catalogue(Store store, CatalogSettings settings, TimeProvider? clock = null)
    {
        Store = store;
        Settings = settings;
        Clock = clock ?? TimeProvider.System;
        TimeZone = TimeZoneOf(settings.TimeZone) ?? Clock.LocalTimeZone;
        HoldingsTags = TagsOf(settings.Holdings);
        AccessPoints = new AccessPointTable(settings.Indexing.Zones, settings.Find.Aliases);
        Names = new DatabaseNames(store, settings, AccessPoints);
        Ready = new ReadyIndex(store, settings);
        Indexer = new Indexer(store, AccessPoints);
        Snapshots = new Snapshots(store, Indexer);
        delivery = new DeliverySettings(HoldingsTags);
        Views = new Views(store, AccessPoints, Names, Snapshots, delivery);
        Unrestricted = Views.For(Restriction.None);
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

    /// <summary>The view of somebody who is denied nothing. It too withholds hidden records and items.</summary>
    public View Unrestricted { get; }

    /// <summary>The journal number of the last change that searches in this process find.</summary>
    public long Searchable => Snapshots.Searchable;

    internal Snapshots Snapshots { get; }

    internal Views Views { get; }

    /// <inheritdoc cref="DeliverySettings.RecordAddress"/>
    internal Func<RecordKey, string>? RecordAddress
    {
        get => delivery.RecordAddress;
        set => delivery.RecordAddress = value;
    }

    /// <summary>
    /// Equal restrictions share one view, and what it has worked out. Keep it rather than ask for each request.
    /// </summary>
    public View View(Restriction restriction) => Views.For(restriction);

    public ChangeRun BeginChanges(ChangeOptions? options = null) =>
        new(options ?? new ChangeOptions(), Store, Indexer, Names, Settings, Clock);

    /// <summary>Indexes those records, as they are now, in memory: some 7 KB and 0.1 ms each.</summary>
    public RecordSubset Subset(IEnumerable<int> rowIds) => RecordSubset.Of(Store, AccessPoints, rowIds);

    /// <summary>
    /// For a server to call regularly: indexes what a killed command left, and lets go of replaced index files.
    /// </summary>
    public void KeepUp(CancellationToken cancel = default) => Snapshots.KeepUp(cancel);

    public void Dispose()
    {
        Snapshots.Dispose();
        Store.Dispose();
    }

    private static TimeZoneInfo? TimeZoneOf(string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return null;
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name.Trim(), out var zone))
        {
            throw new CatalogException(
                $"TimeZone: \"{name}\" is no time zone of this host. Give a name such as America/St_Johns.");
        }

        return zone;
    }

    private static HoldingsTags TagsOf(HoldingsSettings holdings)
    {
        if (holdings.ItemTag == holdings.SerialTag)
        {
            throw new CatalogException("Holdings:ItemTag and Holdings:SerialTag must differ.");
        }

        return new HoldingsTags(holdings.ItemTag, holdings.SerialTag);
    }
}
