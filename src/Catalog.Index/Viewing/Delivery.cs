using System.Buffers;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Searching;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>
/// Reads records from the store for a view. A record may have changed since it was found, so each is checked again.
/// </summary>
internal sealed class Delivery(
    Store store, AccessPointTable points, Snapshots snapshots, AccessFilter filter, DeliverySettings settings)
{
    /// <summary>As a journal number up to which records are known to be allowed: none is.</summary>
    public const long NoneKnown = -1;

    private const int PageSize = 64;

    /// <summary>Null for each record that does not exist for this user, or is not in the scope.</summary>
    /// <param name="scope">Null for every database.</param>
    /// <param name="allowedUpTo">A record unchanged since this journal number is known to be allowed.</param>
    /// <param name="scratch">If given, each page of records lies in it, over the one before.</param>
    public IEnumerable<FoundRecord?> Fetch(
        IEnumerable<int> rowIds,
        Scope? scope,
        SearchLimits limits,
        long allowedUpTo = NoneKnown,
        ArrayBufferWriter<byte>? scratch = null)
    {
        foreach (var (number, page) in rowIds.Chunk(PageSize).Index())
        {
            // One page takes less time than starting again elsewhere would.
            if (number > 0)
            {
                limits.CheckTime();
            }

            var records = Read(page, scratch);
            if (filter.Narrows(scope))
            {
                Withhold(records, scope, allowedUpTo, limits);
            }

            foreach (var record in records)
            {
                yield return Deliver(record, scope);
            }
        }
    }

    /// <inheritdoc cref="Fetch(IEnumerable{int}, Scope?, SearchLimits, long, ArrayBufferWriter{byte}?)"/>
    public FoundRecord? Fetch(RecordKey key, Scope? scope, SearchLimits limits)
    {
        var row = store.Read(connection => RecordTable.Find(connection, key));
        return row is null ? null : Fetch([row.RowId], scope, limits).Single();
    }

    /// <inheritdoc cref="View.WithCopies"/>
    public FoundRecord WithCopies(FoundRecord found, ReportedCopies reported) => store.Read(connection =>
    {
        // A table may have hidden a barcode that is on no record of ours, or on another.
        var items = reported.Items.Select(item => IsHidden(item.Barcode) ? item with { Hidden = true } : item);
        var stored = ItemTable.Of(connection, found.RowId).ConvertAll(each => each.Item);
        return found.WithCopies((reported with { Items = [.. items] }).Over(stored));

        bool IsHidden(string? barcode) =>
            barcode is not null && HiddenBarcodeTable.Contains(connection, found.Key, barcode);
    });

    /// <summary>A record that a scan or a facet has found visible, to show how a heading is written in it.</summary>
    public IndexedRecord? ReadForHeading(int rowId)
    {
        var record = store.Read(connection => RecordTable.ReadPublic(connection, rowId));
        return record is null ? null : IndexDocuments.Unpack(record);
    }

    /// <summary>Null for each that is deleted or hidden.</summary>
    private StoredRecord?[] Read(int[] rowIds, ArrayBufferWriter<byte>? scratch)
    {
        scratch?.ResetWrittenCount();
        return store.Read(
            connection => Array.ConvertAll(rowIds, rowId => RecordTable.ReadPublic(connection, rowId, scratch)),
            isSmall: rowIds.Length == 1);
    }

    private FoundRecord? Deliver(StoredRecord? record, Scope? scope)
    {
        if (record is null)
        {
            return null;
        }

        var isInScope = scope is null || scope.Databases.Contains(record.Row.Key.Database);
        return isInScope ? new FoundRecord(record, settings, filter.Restriction.Links) : null;
    }

    /// <summary>
    /// Puts null in the place of each record that is denied or outside the scope's bases. The index can speak only for
    /// records that have not changed since its commit; the others are indexed on the spot.
    /// </summary>
    private void Withhold(StoredRecord?[] records, Scope? scope, long allowedUpTo, SearchLimits limits)
    {
        if (!Array.Exists(records, record => HasChangedSince(allowedUpTo, record)))
        {
            return;
        }

        using var committed = snapshots.Take();
        var uncommitted = records.OfType<StoredRecord>()
            .Where(record => HasChangedSince(committed.Cursor, record))
            .DistinctBy(record => record.Row.RowId);
        using var newer = new RecordSubset(store, points, uncommitted);
        for (var i = 0; i < records.Length; i++)
        {
            if (records[i] is not { } record || !HasChangedSince(allowedUpTo, record))
            {
                continue;
            }

            var snapshot = HasChangedSince(committed.Cursor, record) ? newer.Snapshot : committed;
            var doc = snapshot.DocOf(record.Row.RowId);
            if (doc < 0 || !filter.VisibilityIn(snapshot, scope, limits).Contains(doc))
            {
                records[i] = null;
            }
        }

        static bool HasChangedSince(long change, StoredRecord? record) => record?.Row.Changed > change;
    }
}
