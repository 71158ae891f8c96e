using Catalog.Index.Indexing;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// One load, table of items or command. It commits in batches, so other writers get their turn and a stop keeps what
/// was done. <see cref="Finish"/> returns once all is durable and searchable.
/// </summary>
public sealed class ChangeRun : IDisposable
{
    private readonly RunInventory inventory = new();
    private readonly ArrivalLedger arrivals;
    private readonly Batches batches;
    private readonly StaffTags staffTags;
    private readonly TitleChanges titles;
    private readonly HoldingsChanges holdings;

    internal ChangeRun(
        ChangeOptions options,
        Store store,
        Indexer indexer,
        DatabaseNames names,
        CatalogSettings settings,
        TimeProvider clock)
    {
        if (options.Backfile && options.Announce)
        {
            throw new CatalogException("Give --backfile or --announce, not both.");
        }

        var target = names.Target(options.Database, options.Location);
        var namedDatabase = options.Database is null ? null : target.Database;
        var rules = new ReadyRules(settings);
        var databases = new RunDatabases(namedDatabase, target.Location, rules);
        arrivals = new ArrivalLedger(rules, options);
        var follower = options.IsTrial ? null : indexer;
        batches = new Batches(store, follower, () => new Batch(store, databases, arrivals, settings.Items, clock));
        staffTags = new StaffTags(settings.Items, batches);
        titles = new TitleChanges(inventory, new TitleIdentity(inventory, settings.Items));
        holdings = new HoldingsChanges(inventory);
    }

    /// <summary>Adds, updates or deletes a bibliographic, authority or holdings record.</summary>
    public PutResult Put(PreparedRecord record) => PutAndLocate(record).Result;

    /// <summary>Writes the columns that the item has over the item with its barcode, or adds it.</summary>
    /// <param name="recordId">The record that it belongs to; null leaves a known item where it is.</param>
    public Outcome PutItem(string? recordId, Item item) => batches.Do(batch => ItemChanges.Put(batch, recordId, item));

    public Outcome DeleteItem(string barcode) => batches.Do(batch => ItemChanges.Delete(batch, barcode));

    /// <summary>
    /// Deletes a record of the run's database. Its items from tables and its holdings records stay, in case it returns.
    /// </summary>
    public Outcome Delete(string id) =>
        batches.Do(batch => TitleChanges.Delete(batch, batch.Find(batch.KeyOf(kind: null, id))));

    /// <summary>Deletes the holdings record with that 001, or the group of them that shares it with a title.</summary>
    public Outcome DeleteHoldings(string id) => batches.Do(batch => HoldingsChanges.Delete(batch, id));

    /// <summary>
    /// Hiding lasts through later loads. Unhiding also shows a record that its export suppressed, until that changes.
    /// </summary>
    public Outcome SetHidden(string id, bool hidden) => batches.Do(batch => TitleChanges.SetHidden(batch, id, hidden));

    /// <summary>
    /// Spares a record that the files hold but that was rejected, so that it does not count as lacking.
    /// With no kind, records of every kind with that id are spared.
    /// </summary>
    public void Keep(string id, RecordKind? kind = null) => batches.Do(batch =>
    {
        RecordKind[] kinds = kind is null ? Enum.GetValues<RecordKind>() : [kind.Value];
        foreach (var each in kinds)
        {
            inventory.Spare(batch, each, id);
        }
    });

    /// <summary>What was not put or kept, for each kind of record of which the run has put any.</summary>
    public IReadOnlyList<Lacking> FindLacking() => batches.Do(batch => inventory.FindLacking(batch));

    public void Delete(Lacking lacking)
    {
        foreach (var rowId in lacking.RowIds)
        {
            if (lacking.Kind == RecordKind.Holdings)
            {
                batches.Do(batch => HoldingsChanges.DeleteRow(batch, rowId));
            }
            else
            {
                batches.Do(batch => TitleChanges.Delete(batch, RecordTable.Find(batch.Connection, rowId)));
            }
        }
    }

    public RunSummary Finish()
    {
        holdings.DeleteRestOfGroups(batches);
        var itemsReturned = titles.ReturnLostItems(batches);
        var links = batches.Do(batch => holdings.Links(batch));
        RecomposeOutdatedHoldings();
        batches.Finish();
        return new RunSummary(arrivals.Arrivals, arrivals.OldStock, itemsReturned)
        {
            StaffTags = staffTags.Summary(),
            HoldingsLinks = links,
        };
    }

    public void Dispose() => batches.Dispose();

    /// <summary>Those of the barcodes that stored items have.</summary>
    internal List<HeldBarcode> FindBarcodes(string[] barcodes) =>
        batches.Do(batch => ItemTable.Held(batch.Connection, batch.PlaceOf(RecordKind.Bibliographic), barcodes));

    /// <summary>The items that the stored title with that id has listed itself.</summary>
    internal List<Item> ListedItems(string id) =>
        batches.Do(batch => batch.Find(batch.KeyOf(RecordKind.Bibliographic, id))) is { } row
            ? ListedItems(row.RowId)
            : [];

    internal List<Item> ListedItems(int rowId) => batches.Do(batch =>
        ItemTable.Of(batch.Connection, rowId).Where(stored => stored.Embedded).Select(stored => stored.Item).ToList());

    /// <summary>Where <see cref="Put"/> would store a record. It changes nothing.</summary>
    internal RecordKey Locate(PreparedRecord record) => batches.Do(batch =>
    {
        var key = batch.KeyOf(record.Source.Kind, record.Id);
        return record.Source.Kind == RecordKind.Holdings
            ? key
            : titles.Locate(batch, key, staffTags.WithholdFrom(record, batch, key));
    });

    /// <summary>As <see cref="Put"/>, and tells where a title is stored: its id need not be the record's own.</summary>
    internal (RecordKey? Title, PutResult Result) PutAndLocate(PreparedRecord record, TitleClaims? claims = null)
    {
        if (record.Source.Kind == RecordKind.Holdings)
        {
            return (null, batches.Do(batch => holdings.Put(batch, record)));
        }

        var (key, result) = batches.Do(batch => PutTitle(batch, record, claims ?? TitleClaims.None));
        if (record is { Preset: { } preset, Items.Count: > 0 })
        {
            staffTags.NoteItems(key, preset);
        }

        return (key, result);
    }

    /// <summary>As <see cref="Keep"/>, for the titles that a rejected record may be under other ids.</summary>
    internal void KeepOthersInReach(PreparedRecord record) => batches.Do(batch =>
    {
        var kind = record.Source.Kind;
        if (kind != RecordKind.Holdings)
        {
            foreach (var row in TitleIdentity.OthersInReach(batch.Connection, batch.KeyOf(kind, record.Id), record))
            {
                inventory.Of(kind).Spare(row.RowId);
            }
        }
    });

    /// <summary>Deletes every title of the run's database, in all its locations, and keeps nothing of them.</summary>
    /// <returns>How many there were.</returns>
    internal int DeleteEverything()
    {
        var rowIds = batches.Do(batch => RecordTable.AllOf(batch.Connection, batch.KeyOf(kind: null, "").Database));
        return rowIds.Count(rowId => batches.Do(batch => TitleChanges.Erase(batch, rowId)));
    }

    /// <summary>Does what the migration to format 3 could only note as due.</summary>
    private void RecomposeOutdatedHoldings()
    {
        foreach (var rowId in batches.Do(batch => OutdatedHoldingsTable.All(batch.Connection)))
        {
            batches.Do(batch =>
            {
                OutdatedHoldingsTable.Remove(batch.Connection, rowId);
                if (RecordTable.Find(batch.Connection, rowId) is { Exists: true } row)
                {
                    batch.Databases.Include(batch.Connection, row.Key.Database);
                    batch.Open(row).HoldingsChanged = true;
                }
            });
        }
    }

    /// <summary>Deletes the record of that kind and id, in whichever database the run puts that kind.</summary>
    internal Outcome Delete(RecordKind kind, string id) => kind == RecordKind.Holdings
        ? DeleteHoldings(id)
        : batches.Do(batch => TitleChanges.Delete(batch, batch.Find(batch.KeyOf(kind, id))));

    /// <summary>Keeps a few changes of this run, and whatever else is written with them, in one transaction.</summary>
    internal void Together(Action<Batch> changes) => batches.Do(changes);

    /// <summary>Makes all so far durable, and lets other writers have their turn.</summary>
    internal void Commit() => batches.CommitNow();

    private (RecordKey Key, PutResult Result) PutTitle(Batch batch, PreparedRecord record, TitleClaims claims)
    {
        var key = batch.KeyOf(record.Source.Kind, record.Id);
        var served = staffTags.WithholdFrom(record, batch, key);
        return titles.Put(batch, key, served, claims);
    }
}
