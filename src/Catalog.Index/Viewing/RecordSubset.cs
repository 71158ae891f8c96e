using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Engine.Searching;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>
/// Some records in a small index of their own, in memory, so that searching them costs the same in a catalogue of any
/// size.
/// </summary>
public sealed class RecordSubset : IDisposable
{
    private readonly HashSet<int> rowIds = [];

    internal RecordSubset(Store store, AccessPointTable points, IEnumerable<StoredRecord> records)
    {
        Snapshot = MemoryIndex.Of(records.Select(Take), points);

        IndexDocument Take(StoredRecord record)
        {
            rowIds.Add(record.Row.RowId);
            var whole = store.Read(connection => RecordTable.WithHiddenItems(connection, record), isSmall: true);
            return IndexDocuments.Of(whole);
        }
    }

    internal Snapshot Snapshot { get; }

    /// <summary>False for a record that was asked for, but is hidden or deleted.</summary>
    public bool Holds(int rowId) => rowIds.Contains(rowId);

    public void Dispose() => Snapshot.Dispose();

    /// <summary>Indexes those records, as they are now: some 7 KB and 0.1 ms each.</summary>
    internal static RecordSubset Of(Store store, AccessPointTable points, IEnumerable<int> rowIds)
    {
        using var transaction = store.BeginRead();
        var records = rowIds.Distinct().Select(rowId => RecordTable.ReadPublic(transaction.Connection, rowId));
        return new RecordSubset(store, points, records.OfType<StoredRecord>());
    }
}
