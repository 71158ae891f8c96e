using Catalog.Index.Indexing;
using Catalog.Index.Storage;
using Catalog.Services;

namespace Z3950.Server.Hosting;

/// <summary>Keeps the server's index current and sound.</summary>
internal sealed class IndexKeeper(Store store, Indexer indexer, Snapshots snapshots, TimeProvider clock)
    : Rounds("Indexing", TimeSpan.FromMilliseconds(500))
{
    private string? changedFiles;

    /// <summary>Asks for a rebuild, because another program has written to those files of the index.</summary>
    public void NoteChanged(IEnumerable<string> files) => Volatile.Write(ref changedFiles, string.Join(", ", files));

    protected override void Round(CancellationToken stopping)
    {
        if (Volatile.Read(ref changedFiles) is { } files)
        {
            var message = $"Another program wrote to the index ({files}), so it has been rebuilt.";
            indexer.Rebuild(stopping);
            store.Write(connection => Mishaps.Note(connection, Mishaps.Index, clock.GetUtcNow(), message));
            Interlocked.CompareExchange(ref changedFiles, null, files);
        }

        snapshots.KeepUp(stopping);
    }
}
