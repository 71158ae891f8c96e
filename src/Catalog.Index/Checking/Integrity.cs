using Catalog.Engine.Reading;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;

namespace Catalog.Index.Checking;

/// <summary>Checks the store in itself, and the index against the store.</summary>
public static class Integrity
{
    private const int MostNamed = 20;
    private const string Reindex = "Run: bathserver reindex";

    /// <returns>The faults found, a line each.</returns>
    public static IReadOnlyList<string> Check(Catalogue catalogue, CancellationToken cancel = default)
    {
        catalogue.Indexer.CatchUp(cancel);
        var faults = catalogue.Store.FindDamage(MostNamed).ConvertAll(damage => $"The store is damaged: {damage}");
        if (faults.Count == 0)
        {
            DamageMark.Clear(catalogue.Store.Folder);
        }
        else
        {
            DamageMark.Set(catalogue.Store.Folder, "the command check has found so");
        }

        using (catalogue.Indexer.TakeLock(cancel))
        {
            var damaged = catalogue.Indexer.DamagedFiles();
            faults.AddRange(damaged.Select(file => $"The index file {file} is damaged. {Reindex}"));
        }

        if (faults.Count > 0)
        {
            return faults;
        }

        using var snapshot = catalogue.Snapshots.Take();
        return [.. Disagreements(catalogue.Store, snapshot, cancel).Take(MostNamed)];
    }

    /// <summary>Where the index, the served holdings or the counts of records differ from the stored records.</summary>
    private static IEnumerable<string> Disagreements(Store store, Snapshot snapshot, CancellationToken cancel)
    {
        Dictionary<int, long> indexed = [];
        foreach (var (rowId, changed) in snapshot.Versions())
        {
            if (!indexed.TryAdd(rowId, changed))
            {
                yield return $"Row {rowId} is in the index twice. {Reindex}";
            }
        }

        using var transaction = store.BeginRead();
        var connection = transaction.Connection;
        var surplus = DatabaseTable.All(connection).ToDictionary(row => row.Name, row => row.Records);
        var outdated = OutdatedHoldingsTable.All(connection).ToHashSet();
        foreach (var record in RecordTable.All(connection))
        {
            cancel.ThrowIfCancellationRequested();
            var row = record.Row;
            if (row.Exists)
            {
                surplus[row.Key.Database]--;
            }

            var isIndexed = indexed.Remove(row.RowId, out var indexedChange);
            var indexAgrees = row.IsPublic ? indexedChange == row.Changed : !isIndexed;

            // What has changed since the index's last commit is not due in it yet.
            if (!indexAgrees && row.Changed <= snapshot.Cursor)
            {
                yield return $"The index and the store disagree about {Describe(row.Key)}. {Reindex}";
            }

            if (row.Exists && !outdated.Contains(row.RowId) && !HoldingsAgree(connection, record))
            {
                yield return $"The holdings served with {Describe(row.Key)} "
                    + "differ from its items and holdings records.";
            }
        }

        foreach (var rowId in indexed.Keys)
        {
            yield return $"The index has row {rowId}, which the store lacks. {Reindex}";
        }

        foreach (var (database, difference) in surplus.Where(entry => entry.Value != 0))
        {
            yield return $"The count of records in {database} is out by {difference}.";
        }
    }

    private static bool HoldingsAgree(Connection connection, StoredRecord record)
    {
        var row = record.Row;
        var items = ItemTable.Of(connection, row.RowId);
        var serials = RecordTable.OwnSerials(connection, row.RowId).Concat(HoldingsTable.Serials(connection, row.Key));
        return record.Holdings.Span.SequenceEqual(PackedFields.Holdings(items, serials));
    }

    private static string Describe(RecordKey key) => $"record {key.Id} in {key.Database}";
}
