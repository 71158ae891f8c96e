using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Puts and deletes the MARC holdings records of one run. Such a record either names its title in a 004, or shares
/// its title's 001. Those that share one are a group: they are numbered from 1 as they come, and a run that has any
/// of them replaces the whole group.
/// </summary>
internal sealed class HoldingsChanges(RunInventory inventory)
{
    /// <summary>The member number of a record with a 004.</summary>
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

    public PutResult Put(Batch batch, PreparedRecord record)
    {
        var key = batch.KeyOf(RecordKind.Holdings, record.Id);
        var isInGroup = record.LinkedId is null;
        if (record.Deleted)
        {
            return new PutResult(ApplyDeletion(batch, key, isInGroup));
        }

        var marc = PackedFields.Pack(record.Source, record.Public);
        var member = isInGroup ? AddMember(key) : NotInGroup;
        var earlier = HoldingsTable.Find(batch.Connection, key, member);
        var titleId = record.LinkedId ?? record.Id;
        var row = new HoldingsRow(earlier?.RowId ?? 0, key, member, titleId, Fingerprint.Of(record, marc));
        var loaded = inventory.Of(RecordKind.Holdings);
        if (row == earlier)
        {
            loaded.NotePut(row.RowId, isAdded: false);
            return new PutResult(Outcome.Unchanged);
        }

        var serials = record.Suppressed ? null : PackedFields.Pack(record.Serials);
        var rowId = HoldingsTable.Save(batch.Connection, row, serials, marc);
        NoteChangeOn(batch, row.Title);
        if (earlier is not null && earlier.Title != row.Title)
        {
            NoteChangeOn(batch, earlier.Title);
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

    private static Outcome Delete(Batch batch, List<HoldingsRow> rows)
    {
        foreach (var row in rows)
        {
            HoldingsTable.Delete(batch.Connection, row.RowId);
            NoteChangeOn(batch, row.Title);
        }

        return rows.Count == 0 ? Outcome.NotFound : Outcome.Deleted;
    }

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
        var membersPut = groupSizes.GetValueOrDefault(key);
        var stored = HoldingsTable.Find(batch.Connection, key);
        return Delete(batch, stored.FindAll(row => row.Member == NotInGroup || (isInGroup && row.Member > membersPut)));
    }

    /// <returns>The new member's number.</returns>
    private int AddMember(RecordKey group)
    {
        var member = groupSizes.GetValueOrDefault(group) + 1;
        groupSizes[group] = member;
        return member;
    }
}
