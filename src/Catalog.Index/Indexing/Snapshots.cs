using Catalog.Engine.Commits;
using Catalog.Engine.Reading;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Index.Indexing;

/// <summary>
/// Hands out the index's last commit, whichever process made it. Each commit raises a signal, so a search learns
/// whether there is a later one without a look at the folder.
/// </summary>
internal sealed class Snapshots(Store store, Indexer indexer) : IDisposable
{
    private readonly LastCommit lastCommit = new(new IndexFolder(indexer.Folder), isGuarded: store.IsServing);
    private readonly Lock refreshing = new();
    private long signalAtRefresh;

    /// <summary>The journal number of the last change that searches in this process find.</summary>
    public long Searchable
    {
        get
        {
            using var snapshot = Take();
            return snapshot.Cursor;
        }
    }

    /// <summary>Indexes what a killed command left, and lets go of index files that have been replaced.</summary>
    public void KeepUp(CancellationToken cancel)
    {
        indexer.CatchUpIfAbandoned(cancel);
        Refresh(unsignalled: indexer.Cursor > Searchable);
    }

    /// <summary>The caller disposes it.</summary>
    public Snapshot Take()
    {
        while (true)
        {
            if (!IsCurrent(store.Signals[Signal.Index]))
            {
                Refresh(unsignalled: false);
            }
            else if (lastCommit.TryTake() is { } snapshot)
            {
                return snapshot;
            }
        }
    }

    /// <param name="unsignalled">Looks for a commit whose writer was killed before it could signal.</param>
    public void Refresh(bool unsignalled)
    {
        lock (refreshing)
        {
            var signal = store.Signals[Signal.Index];
            if (IsCurrent(signal) && !unsignalled)
            {
                return;
            }

            if (lastCommit.IsOpen)
            {
                OpenLaterCommit();
            }
            else
            {
                OpenFirstCommit();
            }

            Volatile.Write(ref signalAtRefresh, signal);
        }
    }

    /// <inheritdoc cref="LastCommit.LetGoOfChangingFiles"/>
    public List<string> LetGoOfChangingFiles() => lastCommit.LetGoOfChangingFiles();

    public void Dispose()
    {
        lock (refreshing)
        {
            lastCommit.Dispose();
        }
    }

    private bool IsCurrent(long signal) => lastCommit.IsOpen && Volatile.Read(ref signalAtRefresh) == signal;

    /// <summary>There is nothing to search meanwhile, so an index that cannot be used is rebuilt at once.</summary>
    private void OpenFirstCommit()
    {
        if (indexer.NeedsRebuilding)
        {
            indexer.CatchUp();
        }

        try
        {
            lastCommit.Refresh();
        }
        catch (Exception fault) when (IndexFolder.IsDamage(fault))
        {
            Log.Warning("The index is damaged ({Cause})", fault.Message);
            indexer.Rebuild();
            lastCommit.Refresh();
        }
    }

    private void OpenLaterCommit()
    {
        try
        {
            lastCommit.Refresh();
        }
        catch (Exception fault) when (IndexFolder.IsDamage(fault))
        {
            Log.Debug("The index cannot be opened ({Cause}); searches go on in the last one", fault.Message);
        }
    }
}
