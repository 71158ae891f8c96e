using System.Data.Common;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;
using Catalog.Services;
using Catalog.Services.Restoring;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Z3950.Server.Hosting;

/// <summary>
/// Looks after the data folder from the server's start to its stop. People tidy files away and copy others over them
/// while the server runs, so it looks often, and mends what it can.
/// </summary>
internal sealed class FolderKeeper(
    Store store,
    Snapshots snapshots,
    TimeProvider clock,
    ServerPresence presence,
    IndexKeeper indexKeeper,
    CopiedStore copiedStore)
    : Rounds("Looking after the data folder", TimeSpan.FromMilliseconds(100)), IHostedLifecycleService
{
    /// <summary>
    /// How long after the last write the write-ahead log is emptied. It is longer than a load's transaction.
    /// </summary>
    private const int QuietMilliseconds = 600;

    private long writes;
    private long quietFrom;

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        presence.RefuseIfServerDiffers();
        try
        {
            copiedStore.Notice();
        }
        catch (Exception fault) when (fault is DbException or IOException)
        {
            // On a full disk, searches are still answered.
            Log.Warning("The store cannot be written to: {Cause}", fault.Message);
        }

        return Task.CompletedTask;
    }

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>
    /// Leaves the store as one whole file. The index stays open, since a late request may still be reading it.
    /// </summary>
    public Task StoppedAsync(CancellationToken cancellationToken)
    {
        store.Upkeep.EmptyLog();
        store.Dispose();
        return Task.CompletedTask;
    }

    protected override void Round(CancellationToken stopping)
    {
        if (snapshots.LetGoOfChangingFiles() is { Count: > 0 } files)
        {
            indexKeeper.NoteChanged(files);
        }

        // The whole folder may be on its way out, and must not be made again in part.
        if (store.Upkeep.IsReplaced)
        {
            return;
        }

        if (store.Upkeep.RejoinLocksIfRemoved())
        {
            presence.RetakeServingLock();
            Note("The folder locks/ was removed while the server ran. It has been made again. "
                + "Never remove it while a command runs.");
        }

        if (store.Upkeep.ReplaceLogIfRemoved())
        {
            Note($"{Store.FileName}-wal or -shm was removed while the server ran. What it held has been saved. "
                + "It is no temporary file.");
        }

        EmptyLogWhenQuiet();
    }

    // What is in the store's own file survives both a crash and the removal of the log.
    private void EmptyLogWhenQuiet()
    {
        var begun = store.Signals[Signal.Writing];
        if (begun != writes)
        {
            writes = begun;
            quietFrom = Environment.TickCount64 + QuietMilliseconds;
        }
        else if (Environment.TickCount64 >= quietFrom)
        {
            store.Upkeep.EmptyLog();
        }
    }

    private void Note(string message) =>
        store.Write(connection => Mishaps.Note(connection, Mishaps.Store, clock.GetUtcNow(), message));
}
