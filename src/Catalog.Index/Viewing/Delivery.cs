using System.Buffers;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>Reads records from the store for a view, which is asked again about each.</summary>
internal sealed class Delivery(Catalogue catalogue, Gate gate, bool links)
{
    private const int PageSize = 64;

    /// <param name="scope">Null for every database.</param>
    /// <param name="allowedUpTo">A record that has not changed since this journal number is known to be allowed.</param>
    /// <param name="scratch">If given, each page of records lies in it, over the one before.</param>
    public IEnumerable<FoundRecord?> Fetch(
        IEnumerable<int> rowIds, Scope? scope, SearchLimits limits, long allowedUpTo = -1,
        ArrayBufferWriter<byte>? scratch = null)
    {
        foreach (var (number, page) in rowIds.Chunk(PageSize).Index())
        {
            // One page takes less time than starting again elsewhere would.
            if (number > 0)
            {
                limits.CheckTime();
            }

            scratch?.ResetWrittenCount();
            var records = catalogue.Store.Read(
                connection => Array.ConvertAll(page, rowId => RecordTable.ReadPublic(connection, rowId, scratch)),
                isSmall: page.Length == 1);
            if (gate.DeniesAny || scope?.Key.Length > 0)
            {
                Withhold(records, scope, allowedUpTo, limits);
            }

            foreach (var record in records)
            {
                var isShown = record is not null && scope?.Databases.Contains(record.Row.Key.Database) != false;
                yield return isShown ? new FoundRecord(record!, catalogue, links) : null;
            }
        }
    }

    // The index can speak only for records that have not changed since its commit. The others are indexed on the spot.
    private void Withhold(StoredRecord?[] records, Scope? scope, long allowedUpTo, SearchLimits limits)
    {
        if (Array.TrueForAll(records, record => !(record?.Row.Changed > allowedUpTo)))
        {
            return;
        }

        using var indexed = catalogue.Snapshots.Take();
        using var newer = new RecordSubset(
            catalogue, records.Where(record => record?.Row.Changed > indexed.Cursor).DistinctBy(record => record!.Row.RowId)!);
        for (var i = 0; i < records.Length; i++)
        {
            if (records[i]?.Row is { } row && row.Changed > allowedUpTo
                && !IsVisible(row, row.Changed > indexed.Cursor ? newer.Snapshot : indexed, scope, limits))
            {
                records[i] = null;
            }
        }
    }

    private bool IsVisible(RecordRow row, Snapshot snapshot, Scope? scope, SearchLimits limits) =>
        snapshot.DocOf(row.RowId) is var doc and >= 0 && gate.VisibilityIn(snapshot, scope, limits).Contains(doc);
}
