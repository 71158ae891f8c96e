using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>The holdings records of a run that are not served with the title that they name.</summary>
/// <param name="ByControlNumber">Those whose 004 names no title, but whose 001 does.</param>
/// <param name="Orphans">Those that are served with no title.</param>
internal sealed record HoldingsLinks(List<HoldingsRow> ByControlNumber, List<HoldingsRow> Orphans);

/// <summary>
/// Puts and deletes the MARC holdings records of one run. Such a record has an id of its own and names its title in a
/// 004, or it shares its title's 001, as Symphony's do with or without a 004. Those that share one are a group: they
/// are numbered as they come, and a run that has any of them replaces the whole group.
/// </summary>
internal sealed class HoldingsChanges(RunInventory inventory)
{
    /// <summary>The member number of the first record with a 004. Any others count from 1.</summary>
    private const int NotInGroup = 0;

    /// <summary>How many members of each group the run has put.</summary>
    private readonly Dictionary<RecordKey, int> groupSizes = [];

    /// <inheritdoc cref="ChangeRun.DeleteHoldings"/>
    public static Outcome Delete(Batch batch, string id)
    {
        var key = batch.KeyOf(RecordKind.Holdings, id);
        return Delete(batch, HoldingsTable.Find(batch.Connection, key));
    }

    public static void DeleteRow(Batch batch, int rowId)
    {
        if (HoldingsTable.Find(batch.Connection, rowId) is { } row)
        {
            Delete(batch, [row]);
        }
    }

    /// <summary>Takes the holdings records that name a new title away from the titles that stood in for it.</summary>
    public static void NoteNewTitle(Batch batch, RecordKey title)
    {
        if (batch.MayHaveHoldingsRecords)
        {
            foreach (var id in HoldingsTable.IdsNaming(batch.Connection, title))
            {
                NoteChangeOn(batch, title with { Id = id });
            }
        }
    }

    public PutResult Put(Batch batch, PreparedRecord record)
    {
        var key = batch.KeyOf(RecordKind.Holdings, record.Id);
        var titleId = record.LinkedId ?? record.Id;
        if (record.Deleted)
        {
            var isInGroup = record.LinkedId is null || SharesIdOfTitle(batch, key, titleId);
            return new PutResult(ApplyDeletion(batch, key, isInGroup));
        }

        var marc = PackedFields.Pack(record.Source, record.Public);
        var hash = Fingerprint.Of(record, marc);
        var member = record.LinkedId is null ? AddMember(key) : MemberWith004(batch, key, titleId, hash);
        var earlier = HoldingsTable.Find(batch.Connection, key, member);
        var row = new HoldingsRow(earlier?.RowId ?? 0, key, member, titleId, hash);
        var loaded = inventory.Of(RecordKind.Holdings);
        if (row == earlier)
        {
            loaded.NotePut(row.RowId, isAdded: false);
            return new PutResult(Outcome.Unchanged);
        }

        var serials = record.Suppressed ? null : PackedFields.Pack(record.Serials);
        var rowId = HoldingsTable.Save(batch.Connection, row, serials, marc);
        batch.MayHaveHoldingsRecords = true;
        NoteChangeOf(batch, row);
        if (earlier is not null && earlier.Title != row.Title)
        {
            NoteChangeOf(batch, earlier);
        }

        var repeats = loaded.WasPut(rowId);
        loaded.NotePut(rowId, isAdded: earlier is null);
        return new PutResult(earlier is null ? Outcome.Added : Outcome.Updated, repeats);
    }

    /// <summary>Deletes the stored members of each group that come after those that the run has put.</summary>
    public void DeleteRestOfGroups(Batches batches)
    {
        foreach (var (key, size) in groupSizes)
        {
            batches.Do(batch =>
            {
                var loaded = inventory.Of(RecordKind.Holdings);
                var group = HoldingsTable.Find(batch.Connection, key);
                Delete(batch, group.FindAll(row => row.Member > size && !loaded.Contains(row.RowId)));
            });
        }
    }

    /// <summary>It is for the end of the run, since a title may come after its holdings records.</summary>
    public HoldingsLinks Links(Batch batch)
    {
        var links = new HoldingsLinks([], []);
        var loaded = inventory.Of(RecordKind.Holdings);
        if (!loaded.AnyPut)
        {
            return links;
        }

        var unlinked = HoldingsTable.WithoutNamedTitle(batch.Connection, batch.PlaceOf(RecordKind.Holdings));
        foreach (var row in unlinked.Where(row => loaded.WasPut(row.RowId)))
        {
            var isServed = batch.Find(row.Title) is null && batch.Find(row.Key) is { Exists: true };
            var list = isServed ? links.ByControlNumber : links.Orphans;
            list.Add(row);
        }

        return links;
    }

    private static Outcome Delete(Batch batch, List<HoldingsRow> rows)
    {
        foreach (var row in rows)
        {
            HoldingsTable.Delete(batch.Connection, row.RowId);
            NoteChangeOf(batch, row);
        }

        return rows.Count == 0 ? Outcome.NotFound : Outcome.Deleted;
    }

    /// <summary>Whether a record with a 004 is served with the title that has its 001.</summary>
    private static bool SharesIdOfTitle(Batch batch, RecordKey key, string titleId) =>
        batch.Find(key) is not null && (titleId == key.Id || batch.Find(key with { Id = titleId }) is null);

    private static void NoteChangeOf(Batch batch, HoldingsRow row) =>
        NoteChangeOn(batch, batch.Find(row.Title) is null ? row.Key : row.Title);

    private static void NoteChangeOn(Batch batch, RecordKey titleKey)
    {
        if (batch.OpenExisting(titleKey) is { } title)
        {
            title.HoldingsChanged = true;
        }
    }

    /// <summary>Obeys a record marked as deleted. It does not mean the members that this run has already put.</summary>
    private Outcome ApplyDeletion(Batch batch, RecordKey key, bool isInGroup)
    {
        var loaded = inventory.Of(RecordKind.Holdings);
        var stored = HoldingsTable.Find(batch.Connection, key);
        return Delete(batch, stored.FindAll(row => isInGroup ? !loaded.WasPut(row.RowId) : row.Member == NotInGroup));
    }

    /// <summary>
    /// Tells a new version of a record from another record with the same 001. Only when that 001 is plainly the
    /// record's own does the second in a run replace the first.
    /// </summary>
    private int MemberWith004(Batch batch, RecordKey key, string titleId, long hash)
    {
        var loaded = inventory.Of(RecordKind.Holdings);
        var stored = HoldingsTable.Find(batch.Connection, key);
        var first = stored.Find(row => row.Member == NotInGroup);
        if (first is null || !loaded.WasPut(first.RowId))
        {
            if (stored.Exists(row => row.Member != NotInGroup && (row.TitleId != key.Id || titleId == key.Id)))
            {
                groupSizes.TryAdd(key, 0);
            }

            return NotInGroup;
        }

        if (stored.Find(row => row.Hash == hash && loaded.WasPut(row.RowId)) is { } repeated)
        {
            return repeated.Member;
        }

        var hasOwnId = batch.Find(key) is null && batch.Find(key with { Id = titleId }) is not null;
        return hasOwnId && first.TitleId == titleId ? NotInGroup : AddMember(key);
    }

    /// <returns>The new member's number.</returns>
    private int AddMember(RecordKey group)
    {
        var member = groupSizes.GetValueOrDefault(group) + 1;
        groupSizes[group] = member;
        return member;
    }
}
