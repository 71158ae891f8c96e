using Catalog.Index.Storage;

namespace Catalog.Index.Checking;

/// <summary>What a catalogue holds, and how far its followers are behind the journal.</summary>
/// <param name="Searchable">Records that are neither deleted nor hidden, as far as the index has come.</param>
/// <param name="Behind">For each follower of the journal, the changes that it has yet to see.</param>
public sealed record CatalogueStatus(
    IReadOnlyList<DatabaseRow> Databases, long Searchable, long Items, long HoldingsRecords, long LastChange,
    IReadOnlyDictionary<string, long> Behind, int StoreFormat, long StoreBytes, long IndexBytes)
{
    public static CatalogueStatus Of(Catalogue catalogue)
    {
        using var snapshot = catalogue.Snapshots.Take();
        return catalogue.Store.Read(connection =>
        {
            var head = Journal.Head(connection);
            var behind = Journal.Behind(connection);
            behind[Journal.Indexer] = head - snapshot.Cursor;
            return new CatalogueStatus(
                DatabaseTable.All(connection), snapshot.RecordCount, ItemTable.Count(connection), HoldingsTable.Count(connection), head,
                behind,
                catalogue.Store.Format, Size(catalogue.Store.Folder, Store.FileName + "*"), Size(catalogue.Indexer.Folder, "*"));
        });
    }

    private static long Size(string folder, string pattern) =>
        Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFiles(pattern).Sum(file => file.Exists ? file.Length : 0) : 0;
}
