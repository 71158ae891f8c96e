using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>What a full export lacks, within the databases, location and kinds of record that it held.</summary>
/// <param name="Before">How many records there were of those kinds before the run added its own.</param>
public sealed record Lacking(RecordKind Kind, string Database, IReadOnlyList<int> RowIds, int Before);

/// <summary>
/// One load, table of items or command. It commits in batches, so other writers get their turn and a stop keeps what was done.
/// <see cref="Finish"/> returns once all is durable and searchable.
/// </summary>
public sealed class ChangeRun : IDisposable
{
    /// <summary>Every run holds this lock, shared.</summary>
    internal const string RunningLock = "running";

    private readonly Catalogue catalogue;
    private readonly ChangeOptions options;
    private readonly Batches batches;
    private readonly StaffTags staffTags;
    private readonly Dictionary<RecordKind, Seen> seen = [];
    private readonly Dictionary<RecordKey, int> groupSizes = [];
    private readonly Dictionary<RecordKey, IReadOnlyList<Item>> unchangedWithLostItems = [];

    // Items that records of this run have dropped, by barcode, with those records. On a later record such an item is no arrival.
    private readonly Dictionary<string, int> dropped = [];

    internal ChangeRun(Catalogue catalogue, ChangeOptions options)
    {
        if (options.Backfile && options.Announce)
        {
            throw new CatalogException("Give --backfile or --announce, not both.");
        }

        var target = catalogue.Names.Target(options.Database, options.Location);
        (this.catalogue, this.options) =
            (catalogue, options with { Database = options.Database is null ? null : target.Database, Location = target.Location });
        batches = new Batches(catalogue, options);
        staffTags = new StaffTags(catalogue.Settings.Items, batches);
    }

    /// <summary>Adds, updates or deletes a bibliographic, authority or holdings record.</summary>
    public PutResult Put(PreparedRecord record)
    {
        if (record.Source.Kind == RecordKind.Holdings)
        {
            return batches.Do(batch => PutHoldings(batch, record));
        }

        RecordKey key = default;
        var result = batches.Do(batch =>
        {
            key = KeyOf(batch, record.Source.Kind, record.Id);
            return PutTitle(batch, key, staffTags.WithholdFrom(record, batch, key));
        });
        if (record is { Preset: { } preset, Items.Count: > 0 })
        {
            staffTags.NoteItems(key, preset);
        }

        return result;
    }

    /// <summary>Writes the columns that the item has over the item with its barcode, or adds it.</summary>
    /// <param name="recordId">The record that it belongs to; null leaves a known item where it is.</param>
    public Outcome PutItem(string? recordId, Item item) => batches.Do(batch =>
    {
        ArgumentException.ThrowIfNullOrEmpty(item.Barcode);
        var key = KeyOf(batch, RecordKind.Bibliographic, recordId ?? "");
        var holder = batch.Holder(key, item.Barcode);
        var title = string.IsNullOrEmpty(recordId) ? holder : batch.Find(key) is { Exists: true } row ? batch.Open(row) : null;
        if (title is null)
        {
            return Outcome.NotFound;
        }

        batch.HiddenItems.NoteRow(key, holder?.Items[holder.IndexOf(item.Barcode)].Item, item);
        if (title != holder)
        {
            // Its new record does not list it, and must not drop it for that.
            batch.Place(title, Title.Overwrite(batch.Move(key, item.Barcode), item, embedded: false) with { Embedded = false });
            return holder is null ? Outcome.Added : Outcome.Updated;
        }

        var place = title.IndexOf(item.Barcode);
        var after = Title.Overwrite(title.Items[place], item, embedded: false);
        if (Fingerprint.Of(after.Item) == Fingerprint.Of(title.Items[place].Item))
        {
            return Outcome.Unchanged;
        }

        title.Items[place] = after;
        return Outcome.Updated;
    });

    public Outcome DeleteItem(string barcode) => batches.Do(batch =>
    {
        var within = KeyOf(batch, RecordKind.Bibliographic, "");
        HiddenBarcodeTable.NoteDeleted(batch.Connection, within, barcode);
        return batch.Take(within, barcode) is null ? Outcome.NotFound : Outcome.Deleted;
    });

    /// <summary>Deletes a record of the run's database. Its items from tables and its holdings records stay, in case it returns.</summary>
    public Outcome Delete(string id) => batches.Do(batch => Delete(batch, batch.Find(KeyOf(batch, null, id))));

    /// <summary>Deletes the holdings record with that 001, or the group of them that shares it with a title.</summary>
    public Outcome DeleteHoldings(string id) =>
        batches.Do(batch => DeleteHoldings(batch, HoldingsTable.Find(batch.Connection, KeyOf(batch, RecordKind.Holdings, id))));

    /// <summary>Hiding lasts through later loads. Unhiding also shows a record that its export suppressed, until that changes.</summary>
    public Outcome SetHidden(string id, bool hidden) => batches.Do(batch =>
    {
        if (batch.Find(KeyOf(batch, null, id)) is not { Exists: true } row)
        {
            return Outcome.NotFound;
        }

        var title = batch.Open(row);
        title.Row = row with { Withheld = hidden ? row.Withheld | Withheld.Hidden : Withheld.No };
        return title.Row == row ? Outcome.Unchanged : Outcome.Updated;
    });

    /// <summary>
    /// Spares a record that the files hold but that was rejected. With no kind, records of every kind with that id are spared.
    /// </summary>
    public void Keep(string id, RecordKind? kind = null) => batches.Do(batch =>
    {
        foreach (var each in kind is { } known ? [known] : Enum.GetValues<RecordKind>())
        {
            var key = KeyOf(batch, each, id);
            var rowIds = each == RecordKind.Holdings ? HoldingsTable.Find(batch.Connection, key).Select(row => row.RowId)
                : batch.Find(key) is { } row ? [row.RowId]
                : [];
            SeenOf(each).Kept.UnionWith(rowIds);
        }

        return 0;
    });

    /// <summary>What was not put or kept, for each kind of record of which the run has put any.</summary>
    public IReadOnlyList<Lacking> FindLacking() => batches.Do<IReadOnlyList<Lacking>>(batch =>
    {
        batch.WritePending();
        return
        [
            .. from entry in seen
               where entry.Value.Any
               let key = KeyOf(batch, entry.Key, "")
               let all = entry.Key == RecordKind.Holdings
                   ? HoldingsTable.Existing(batch.Connection, key.Database, key.Location)
                   : RecordTable.Existing(batch.Connection, key.Database, key.Location)
               select new Lacking(
                   entry.Key, key.Database, all.FindAll(rowId => !entry.Value.Contains(rowId)), all.Count - entry.Value.Added),
        ];
    });

    public void Delete(Lacking lacking)
    {
        foreach (var rowId in lacking.RowIds)
        {
            batches.Do(batch => lacking.Kind == RecordKind.Holdings
                ? DeleteHoldings(batch, HoldingsTable.Find(batch.Connection, rowId) is { } row ? [row] : [])
                : Delete(batch, RecordTable.Find(batch.Connection, rowId)));
        }
    }

    public RunSummary Finish()
    {
        foreach (var (key, size) in groupSizes)
        {
            bool IsLeftOver(HoldingsRow row) => row.Member > size && !SeenOf(RecordKind.Holdings).Contains(row.RowId);
            batches.Do(batch => DeleteHoldings(batch, HoldingsTable.Find(batch.Connection, key).FindAll(IsLeftOver)));
        }

        var returned = unchangedWithLostItems.Sum(title => batches.Do(batch => ReturnItems(batch, title.Key, title.Value)));
        return batches.Finish() with { ItemsReturned = returned, StaffTags = staffTags.Summary() };
    }

    public void Dispose() => batches.Dispose();

    private static Outcome Delete(Batch batch, RecordRow? row)
    {
        if (row is not { Exists: true })
        {
            return Outcome.NotFound;
        }

        var title = batch.Open(row);
        title.Delete();
        batch.Write(title);
        return Outcome.Deleted;
    }

    private static Outcome DeleteHoldings(Batch batch, List<HoldingsRow> rows)
    {
        foreach (var row in rows)
        {
            HoldingsTable.Delete(batch.Connection, row.RowId);
            Touch(batch, row.Title);
        }

        return rows.Count == 0 ? Outcome.NotFound : Outcome.Deleted;
    }

    // Only at the end of the run, since the record that had taken an item may come later in the files.
    private static int ReturnItems(Batch batch, RecordKey key, IReadOnlyList<Item> listed)
    {
        if (batch.Find(key) is not { Exists: true } row)
        {
            return 0;
        }

        var free = listed.DistinctBy(item => item.Barcode)
            .Where(item => !string.IsNullOrEmpty(item.Barcode) && batch.Holder(key, item.Barcode) is null).ToList();
        free.ForEach(item => batch.Place(batch.Open(row), new StoredItem(0, item, Embedded: true, Arrived: true)));
        return free.Count;
    }

    private static void Touch(Batch batch, RecordKey title)
    {
        if (batch.Find(title) is { Exists: true } row)
        {
            batch.Open(row).HoldingsChanged = true;
        }
    }

    private PutResult PutTitle(Batch batch, RecordKey key, PreparedRecord record)
    {
        var marc = PackedFields.Pack(record.Source, record.Public);
        var hash = RecordTable.StorableHash(Fingerprint.Of(record, marc));
        var row = batch.Find(key);
        batches.Database(batch, key.Database, record.Source.Kind == RecordKind.Authority).IsLoaded = true;
        if (record.Deleted)
        {
            NoteDropped(row is { Exists: true } ? batch.Open(row) : null, kept: []);
            return new PutResult(Delete(batch, row));
        }

        var ofKind = SeenOf(record.Source.Kind);
        unchangedWithLostItems.Remove(key);
        if (row is { Exists: true } && row.Hash == hash)
        {
            if (row.HasLostItems)
            {
                unchangedWithLostItems[key] = record.Items;
            }

            ofKind.Mark(row.RowId, added: false);
            return new PutResult(Outcome.Unchanged);
        }

        var title = row is null ? batch.Create(key) : batch.Open(row);
        NoteDropped(title, record.Items);
        string? shared = null;
        title.Replace(record, marc, hash, barcode =>
        {
            var holder = batch.Holder(key, barcode);
            shared ??= holder is not null && ofKind.Contains(holder.Row.RowId) ? barcode : null;
            return holder is not null ? batch.Move(key, barcode)
                : dropped.Remove(barcode, out var former) ? new StoredItem(0, new Item(), Embedded: true, Arrived: true, former)
                : null;
        });
        batch.Write(title);
        var added = row?.Exists != true;
        return new PutResult(added ? Outcome.Added : Outcome.Updated, ofKind.Mark(title.Row.RowId, added) && !added, shared);
    }

    private void NoteDropped(Title? title, IReadOnlyList<Item> kept)
    {
        if (title is { Items.Count: > 0 })
        {
            var before = title.Items.Where(stored => stored is { Embedded: true, Arrived: true }).Select(stored => stored.Item.Barcode);
            foreach (var barcode in before.Except(kept.Select(item => item.Barcode)).OfType<string>())
            {
                dropped[barcode] = title.Row.RowId;
            }
        }
    }

    private PutResult PutHoldings(Batch batch, PreparedRecord record)
    {
        var marc = PackedFields.Pack(record.Source, record.Public);
        var hash = Fingerprint.Of(record, marc);
        var key = KeyOf(batch, RecordKind.Holdings, record.Id);
        if (record.Deleted)
        {
            // Members of a group that this run has already put are not the ones meant.
            return new PutResult(DeleteHoldings(batch, HoldingsTable.Find(batch.Connection, key)
                .FindAll(row => row.Member == 0 || (record.LinkedId is null && row.Member > groupSizes.GetValueOrDefault(key)))));
        }

        var member = record.LinkedId is null ? groupSizes[key] = groupSizes.GetValueOrDefault(key) + 1 : 0;
        var earlier = HoldingsTable.Find(batch.Connection, key, member);
        var row = new HoldingsRow(earlier?.RowId ?? 0, key, member, record.LinkedId ?? record.Id, hash);
        if (row == earlier)
        {
            SeenOf(RecordKind.Holdings).Mark(row.RowId, added: false);
            return new PutResult(Outcome.Unchanged);
        }

        var rowId = HoldingsTable.Save(batch.Connection, row, record.Suppressed ? null : PackedFields.Pack(record.Serials), marc);
        Touch(batch, row.Title);
        Touch(batch, (earlier ?? row).Title);
        return new PutResult(earlier is null ? Outcome.Added : Outcome.Updated, SeenOf(RecordKind.Holdings).Mark(rowId, earlier is null));
    }

    private Seen SeenOf(RecordKind kind) => seen.TryGetValue(kind, out var ofKind) ? ofKind : seen[kind] = new Seen();

    /// <param name="kind">Null for whatever the run's database holds.</param>
    private RecordKey KeyOf(Batch batch, RecordKind? kind, string id)
    {
        var authority = kind == RecordKind.Authority;
        var usual = authority ? DatabaseNames.Authority : DatabaseNames.Bibliographic;
        var database = batches.Database(batch, options.Database ?? usual, authority);
        database = kind is null || database.IsAuthority == authority ? database : batches.Database(batch, usual, authority);
        return new RecordKey(database.Name, catalogue.Ready.Rules.IsUnion(database.Name) ? options.Location ?? "" : "", id.Trim());
    }
}
