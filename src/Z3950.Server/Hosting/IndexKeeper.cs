using Catalog.Index;
using Catalog.Index.Storage;
using Catalog.Services;

namespace Z3950.Server.Hosting;

/// <summary>Keeps the server's index current and sound.</summary>
internal sealed class IndexKeeper(Catalogue catalogue) : Rounds("Indexing", TimeSpan.FromMilliseconds(500))
{
    private string? changedFiles;

    /// <summary>Asks for a rebuild, because another program has written to those files of the index.</summary>
    public void NoteChanged(IEnumerable<string> files) => Volatile.Write(ref changedFiles, string.Join(", ", files));

    protected override void Round(CancellationToken stopping)
    {
        if (Volatile.Read(ref changedFiles) is { } files)
        {
            var message = $"Another program wrote to the index ({files}), so it has been rebuilt.";
            catalogue.Indexer.Rebuild(stopping);
            catalogue.Store.Write(connection => Mishaps.Note(connection, Mishaps.Index, catalogue.Clock.GetUtcNow(), message));
            Interlocked.CompareExchange(ref changedFiles, null, files);
        }

        catalogue.KeepUp(stopping);
    }
}
