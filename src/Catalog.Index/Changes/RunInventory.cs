using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>Which stored records a run's files hold, and so which ones a full export lacks.</summary>
internal sealed class RunInventory
{
    private readonly Dictionary<RecordKind, LoadedRows> byKind = [];

    public LoadedRows Of(RecordKind kind)
    {
        if (!byKind.TryGetValue(kind, out var rows))
        {
            rows = new LoadedRows();
            byKind[kind] = rows;
        }

        return rows;
    }

    /// <summary>Counts the stored records of that kind and id as held, though the run has not put them.</summary>
    public void Spare(Batch batch, RecordKind kind, string id)
    {
        var key = batch.KeyOf(kind, id);
        var loaded = Of(kind);
        if (kind == RecordKind.Holdings)
        {
            foreach (var holdings in HoldingsTable.Find(batch.Connection, key))
            {
                loaded.Spare(holdings.RowId);
            }
        }
        else if (batch.Find(key) is { } row)
        {
            loaded.Spare(row.RowId);
        }
    }

    /// <inheritdoc cref="ChangeRun.FindLacking"/>
    public List<Lacking> FindLacking(Batch batch)
    {
        batch.WritePending();
        List<Lacking> lacking = [];
        foreach (var (kind, loaded) in byKind)
        {
            if (!loaded.AnyPut)
            {
                continue;
            }

            var place = batch.PlaceOf(kind);
            var existing = kind == RecordKind.Holdings
                ? HoldingsTable.Existing(batch.Connection, place.Database, place.Location)
                : RecordTable.Existing(batch.Connection, place.Database, place.Location);
            var absent = existing.FindAll(rowId => !loaded.Contains(rowId));
            lacking.Add(new Lacking(kind, place.Database, absent, Before: existing.Count - loaded.Added));
        }

        return lacking;
    }
}
