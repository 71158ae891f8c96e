using Catalog.Index.Storage;

namespace Catalog.Index.Checking;

/// <summary>What a catalogue holds, and how far its followers are behind the journal.</summary>
/// <param name="Searchable">Records that are neither deleted nor hidden, as far as the index has come.</param>
/// <param name="Behind">For each follower of the journal, the changes that it has yet to see.</param>
public sealed record CatalogueStatus(
    IReadOnlyList<DatabaseRow> Databases,
    long Searchable,
    long Items,
    long HoldingsRecords,
    long LastChange,
    IReadOnlyDictionary<string, long> Behind,
    int StoreFormat,
    long StoreBytes,
    long IndexBytes)
{
    public static CatalogueStatus Of(Catalogue catalogue)
    {
        var store = catalogue.Store;
        using var snapshot = catalogue.Snapshots.Take();
        return store.Read(connection =>
        {
            var head = Journal.Head(connection);
            var behind = Journal.Behind(connection);
            behind[Journal.Indexer] = head - snapshot.Cursor;
            return new CatalogueStatus(
                Databases: DatabaseTable.All(connection),
                Searchable: snapshot.RecordCount,
                Items: ItemTable.Count(connection),
                HoldingsRecords: HoldingsTable.Count(connection),
                LastChange: head,
                Behind: behind,
                StoreFormat: store.Format,
                StoreBytes: SizeOfFiles(store.Folder, Store.FileName + "*"),
                IndexBytes: SizeOfFiles(catalogue.Indexer.Folder, "*"));
        });
    }

    private static long SizeOfFiles(string folder, string pattern)
    {
        if (!Directory.Exists(folder))
        {
            return 0;
        }

        // A writer may remove a file after it has been listed.
        return new DirectoryInfo(folder).EnumerateFiles(pattern).Where(file => file.Exists).Sum(file => file.Length);
    }
}
