using Catalog.Index.Indexing;
using Catalog.Index.Storage;

namespace Catalog.Index.Checking;

/// <summary>Checks the store in itself, and the index against the store.</summary>
public static class Integrity
{
    private const int MostNamed = 20;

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
            faults.AddRange(
                catalogue.Indexer.DamagedFiles().Select(file => $"The index file {file} is damaged. Run: bathserver reindex"));
        }

        return faults.Count > 0 ? faults : [.. Compare(catalogue, cancel).Take(MostNamed)];
    }

    private static IEnumerable<string> Compare(Catalogue catalogue, CancellationToken cancel)
    {
        using var snapshot = catalogue.Snapshots.Take();
        Dictionary<int, long> indexed = [];
        foreach (var (rowId, changed) in snapshot.Versions())
        {
            if (!indexed.TryAdd(rowId, changed))
            {
                yield return $"Row {rowId} is in the index twice. Run: bathserver reindex";
            }
        }

        using var transaction = catalogue.Store.BeginRead();
        var connection = transaction.Connection;
        var sizes = DatabaseTable.All(connection).ToDictionary(database => database.Name, database => database.Records);
        foreach (var record in RecordTable.All(connection))
        {
            cancel.ThrowIfCancellationRequested();
            var row = record.Row;
            sizes[row.Key.Database] -= row.Exists ? 1 : 0;

            // What has changed since the commit is not due in it yet.
            if ((indexed.Remove(row.RowId, out var version) ? version : 0) != (row.IsPublic ? row.Changed : 0)
                && row.Changed <= snapshot.Cursor)
            {
                yield return $"The index and the store disagree about record {row.Key.Id} in {row.Key.Database}. Run: bathserver reindex";
            }

            if (row.Exists && !HoldingsAgree(connection, record))
            {
                yield return $"The holdings served with record {row.Key.Id} in {row.Key.Database} "
                    + "differ from its items and holdings records.";
            }
        }

        foreach (var fault in indexed.Keys.Select(rowId => $"The index has row {rowId}, which the store lacks. Run: bathserver reindex")
            .Concat(sizes.Where(size => size.Value != 0).Select(size => $"The count of records in {size.Key} is out by {size.Value}.")))
        {
            yield return fault;
        }
    }

    private static bool HoldingsAgree(Connection connection, StoredRecord record)
    {
        var serials = RecordTable.OwnSerials(connection, record.Row.RowId).Concat(HoldingsTable.Serials(connection, record.Row.Key));
        return record.Holdings.Span.SequenceEqual(PackedFields.Holdings(ItemTable.Of(connection, record.Row.RowId), serials));
    }
}
