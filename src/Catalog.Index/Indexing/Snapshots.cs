using Catalog.Engine.MappedFiles;
using Catalog.Engine.Reading;
using Catalog.Engine.Writing;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;
using Lucene.Net.Index;
using Serilog;

namespace Catalog.Index.Indexing;

/// <summary>Hands out the last commit, whichever process made it.</summary>
internal sealed class Snapshots(Store store, Indexer indexer) : IDisposable
{
    private readonly MappedDirectory directory = new(indexer.Folder, isGuarded: store.IsServing);
    private readonly Lock opening = new();
    private volatile Opened? current;

    /// <summary>The caller disposes it.</summary>
    public Snapshot Take()
    {
        while (true)
        {
            var opened = current;
            if (opened?.Signal != store.Signals[Signal.Index])
            {
                Refresh(false);
            }
            else if (opened.Snapshot.Reader.TryIncRef())
            {
                return opened.Snapshot;
            }
        }
    }

    /// <param name="unsignalled">Looks for a commit whose writer was killed before it could signal.</param>
    public void Refresh(bool unsignalled)
    {
        lock (opening)
        {
            var (signal, earlier) = (store.Signals[Signal.Index], current);
            if (earlier?.Signal == signal && !unsignalled)
            {
                return;
            }

            if (earlier is null && indexer.Cursor < 0)
            {
                indexer.CatchUp();
            }

            var later = Open(earlier, signal);
            current = later;
            if (earlier is not null && later.Snapshot != earlier.Snapshot)
            {
                earlier.Snapshot.IsOutdated = true;
                earlier.Snapshot.Dispose();
            }
        }
    }

    /// <inheritdoc cref="MappedDirectory.LetGoOfChangingFiles"/>
    public List<string> LetGoOfChangingFiles() => directory.LetGoOfChangingFiles();

    public void Dispose()
    {
        lock (opening)
        {
            current?.Snapshot.Dispose();
            current = null;
            directory.Dispose();
        }
    }

    private Opened Open(Opened? earlier, long signal)
    {
        try
        {
            // A rebuilt index may use the old one's file names, so nothing of that is reused.
            var reader = earlier is not null && IndexState.Read(indexer.Folder)?.Build == earlier.Build
                ? DirectoryReader.OpenIfChanged((DirectoryReader)earlier.Snapshot.Reader)
                : DirectoryReader.Open(directory);
            return reader is null ? earlier! with { Signal = signal } : Describe(reader, signal);
        }
        catch (Exception fault) when (IndexState.IsDamage(fault) && earlier is not null)
        {
            Log.Debug("The index cannot be opened ({Cause}); searches go on in the last one", fault.Message);
            return earlier with { Signal = signal };
        }
        catch (Exception fault) when (IndexState.IsDamage(fault))
        {
            Log.Warning("The index is damaged ({Cause})", fault.Message);
            indexer.Rebuild();
            return Describe(DirectoryReader.Open(directory), signal);
        }
    }

    private static Opened Describe(DirectoryReader reader, long signal)
    {
        var state = IndexState.From(reader.IndexCommit.UserData);
        return new Opened(new Snapshot(reader, state.Cursor), state.Build, signal);
    }

    private sealed record Opened(Snapshot Snapshot, string Build, long Signal);
}
