using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>
/// Writes changed titles within one transaction: each with its items, holdings, ready rows and journal row.
/// </summary>
internal sealed class TitleWriter(
    Connection connection, RunDatabases databases, ArrivalLedger arrivals, TimeProvider clock)
{
    /// <summary>The journal number of the last change, whoever made it.</summary>
    public long LastChange { get; private set; } = Journal.Head(connection);

    public bool HasWritten { get; private set; }

    /// <summary>False while the store has no holdings record at all, which saves look-ups for each title.</summary>
    public bool MayHaveHoldingsRecords { get; set; } = !HoldingsTable.IsEmpty(connection);

    public void Write(Title title)
    {
        LastChange++;
        HasWritten = true;
        var now = clock.GetUtcNow();
        var row = title.Row with { Changed = LastChange, Arrived = title.Row.Arrived || title.Row.IsPublic };
        var database = databases[row.Key.Database];
        Count(database, title);

        var linkedSerials = MayHaveHoldingsRecords ? HoldingsTable.Serials(connection, row.Key) : [];
        Field[] serials = [.. title.OwnSerials, .. linkedSerials];
        arrivals.Note(connection, title, serials, database, new ReadyMoment(now.ToUnixTimeSeconds(), LastChange));
        SaveItems(title);
        SaveRecord(title, row, serials);

        Journal.Append(connection, LastChange, row.RowId, now);
        if (title.RowBefore is { } before)
        {
            Journal.Supersede(connection, before.Changed);
        }
    }

    private static void Count(DatabaseTally database, Title title)
    {
        var existed = title.RowBefore is { Exists: true };
        if (title.Row.Exists && !existed)
        {
            database.Records++;
        }
        else if (!title.Row.Exists && existed)
        {
            database.Records--;
        }
    }

    /// <summary>How many items, from the first on, are stored with rising row ids.</summary>
    private static int CountInOrder(List<StoredItem> items)
    {
        var count = 0;
        long lastRowId = 0;
        while (count < items.Count && items[count].RowId > lastRowId)
        {
            lastRowId = items[count].RowId;
            count++;
        }

        return count;
    }

    private void SaveRecord(Title title, RecordRow row, Field[] serials)
    {
        var holdings = row.Exists ? PackedFields.Holdings(title.Items, serials) : null;
        var keepsDescription = row.Exists && title.NewMarc is null;
        if (keepsDescription)
        {
            RecordTable.Save(connection, row, holdings);
        }
        else
        {
            RecordTable.Save(connection, row, PackedFields.Pack(title.OwnSerials), holdings, title.NewMarc);
        }
    }

    /// <summary>
    /// Row ids give the order of a title's items. So from the first item that is new or out of order on, all get
    /// new rows.
    /// </summary>
    private void SaveItems(Title title)
    {
        var inOrder = CountInOrder(title.Items);
        if (title.ItemsBefore.Count > 0)
        {
            UpdateStoredItems(title, inOrder);
        }

        for (var i = inOrder; i < title.Items.Count; i++)
        {
            var item = title.Items[i];
            ItemTable.Save(connection, title.Row.RowId, item.RowId == 0 ? item : item with { RowId = 0 });
        }
    }

    /// <summary>Saves those of the first items that have changed, and deletes the title's other rows.</summary>
    private void UpdateStoredItems(Title title, int count)
    {
        var unused = title.ItemsBefore
            .Where(stored => !title.DeletedItemRows.Contains(stored.RowId))
            .ToDictionary(stored => stored.RowId);
        for (var i = 0; i < count; i++)
        {
            var item = title.Items[i];
            unused.Remove(item.RowId, out var before);
            if (item != before)
            {
                ItemTable.Save(connection, title.Row.RowId, item);
            }
        }

        foreach (var rowId in unused.Keys)
        {
            ItemTable.Delete(connection, rowId);
        }
    }
}
