using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.Viewing;

/// <summary>A record as one user may see it, with its holdings as they are now.</summary>
/// <param name="RowId">The store's number for it, which survives updates and is never reused.</param>
/// <param name="Changed">The journal number of its last change.</param>
public sealed record FoundRecord(int RowId, RecordKey Key, long Changed, DeliveredRecord Record);

/// <summary>Reads records from the store for a view, which is asked again about each.</summary>
internal sealed class Delivery(Catalogue catalogue, Gate gate, bool links)
{
    private const int PageSize = 64;

    /// <param name="scope">Null for every database.</param>
    /// <param name="allowedUpTo">A record that has not changed since this journal number is known to be allowed.</param>
    public IEnumerable<FoundRecord?> Fetch(IEnumerable<int> rowIds, Scope? scope, long allowedUpTo = -1) => rowIds.Chunk(PageSize).SelectMany(page =>
    {
        var records = catalogue.Store.Read(connection => Array.ConvertAll(page, rowId => RecordTable.ReadPublic(connection, rowId)));
        if (gate.DeniesAny || scope?.Key.Length > 0)
        {
            Withhold(records, scope, allowedUpTo);
        }

        return Array.ConvertAll(records, record => record is null || scope?.Databases.Contains(record.Row.Key.Database) == false ? null : Deliver(record));
    });

    // The index can speak only for records that have not changed since its commit. The others are indexed on the spot.
    private void Withhold(StoredRecord?[] records, Scope? scope, long allowedUpTo)
    {
        if (Array.TrueForAll(records, record => !(record?.Row.Changed > allowedUpTo)))
        {
            return;
        }

        using var indexed = catalogue.Snapshots.Take();
        using var newer = new RecordSubset(catalogue, records.Where(record => record?.Row.Changed > indexed.Cursor).DistinctBy(record => record!.Row.RowId)!);
        for (var i = 0; i < records.Length; i++)
        {
            if (records[i]?.Row is { } row && row.Changed > allowedUpTo && !IsVisible(row, row.Changed > indexed.Cursor ? newer.Snapshot : indexed, scope))
            {
                records[i] = null;
            }
        }
    }

    private bool IsVisible(RecordRow row, Snapshot snapshot, Scope? scope) =>
        snapshot.DocOf(row.RowId) is var doc and >= 0 && gate.VisibilityIn(snapshot, scope).Contains(doc);

    private FoundRecord Deliver(StoredRecord stored)
    {
        var description = PackedFields.Record(stored.Marc, Audience.Public);
        description = links ? description : new MarcRecord(description.Leader, [.. description.Fields.Where(field => field.LinkedTag != "856")]);
        var record = new DeliveredRecord(description, PackedFields.Fields(stored.Holdings), catalogue.HoldingsTags);
        return new FoundRecord(stored.Row.RowId, stored.Row.Key, stored.Row.Changed, record);
    }
}
