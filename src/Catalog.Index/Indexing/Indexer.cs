using Catalog.Engine.Commits;
using Catalog.Engine.Schema;
using Catalog.Engine.Writing;
using Catalog.Index.AccessPoints;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Index.Indexing;

/// <summary>
/// Keeps the index up with the journal. Any process may: it takes the index lock, writes, commits with its cursor,
/// and lets go. An index that is missing, damaged, of another shape, or out of the journal's reach is rebuilt.
/// </summary>
public sealed class Indexer
{
    private const int LockPollMilliseconds = 10;

    private static readonly Func<bool> NothingIsComing = () => false;

    private readonly Store store;
    private readonly AccessPointTable points;
    private readonly INamedLock indexLock;
    private readonly IndexFolder folder;
    private readonly string shape;
    private readonly IndexComparison comparison;

    internal Indexer(Store store, AccessPointTable points)
    {
        this.store = store;
        this.points = points;
        indexLock = store.NamedLock(LockNames.Index);
        folder = new IndexFolder(Path.Combine(store.Folder, "index"));
        shape = IndexState.ShapeOf(store.Id, points);
        comparison = new IndexComparison(store, folder, shape);
    }

    /// <summary>The journal number of the last searchable change; -1 when the index has to be rebuilt.</summary>
    public long Cursor => comparison.UsableState()?.Cursor ?? -1;

    /// <summary>It rises whenever a release makes keys differently.</summary>
    internal static int Format => IndexState.Format;

    internal bool NeedsRebuilding => comparison.UsableState() is null;

    internal string Folder => folder.Path;

    /// <summary>Tests lower them, so that a few records make many segments.</summary>
    internal IndexThresholds Thresholds { get; set; } = IndexThresholds.Standard;

    /// <summary>Returns once every change committed so far is searchable, whichever process indexes it.</summary>
    public void CatchUp(CancellationToken cancel = default) => CatchUp(store.Read(Journal.Head), cancel);

    /// <summary>Indexes what a stopped command left undone. One that is still running sees to its own.</summary>
    public void CatchUpIfAbandoned(CancellationToken cancel)
    {
        var isBehind = Cursor < store.Read(Journal.Head);
        if (!isBehind || store.NamedLock(LockNames.Running).IsHeld())
        {
            return;
        }

        using var held = indexLock.TryTake();
        if (held is not null)
        {
            Write(comparison.UsableState(), NothingIsComing, cancel);
        }
    }

    /// <summary>Indexes every record again. Searches go on in the old index meanwhile.</summary>
    public void Rebuild(CancellationToken cancel = default)
    {
        using var held = TakeLock(cancel);
        WriteAnew(NothingIsComing, cancel);
    }

    /// <summary>
    /// Checks every file against its checksum, and rebuilds the index if one is damaged. Does nothing while another
    /// process writes.
    /// </summary>
    public void Mend(CancellationToken cancel = default)
    {
        using var held = indexLock.TryTake();
        if (held is null || NeedsRebuilding)
        {
            return;
        }

        var damaged = folder.DamagedFiles();
        if (damaged.Count > 0)
        {
            Log.Warning("The index is damaged ({Files})", string.Join(", ", damaged));
            WriteAnew(NothingIsComing, cancel);
        }
    }

    /// <summary>
    /// Deletes an index that is ahead of its store, and notes that the store has lost changes. It has to go before
    /// the store's numbers catch up, since it would then pass for current.
    /// </summary>
    internal void DiscardIfAhead(DateTimeOffset now)
    {
        if (comparison.ChangesAhead() == 0)
        {
            return;
        }

        using var held = TakeLock(CancellationToken.None);
        var lost = comparison.ChangesAhead();
        if (lost == 0)
        {
            return;
        }

        var message = $"The store lacks the last {lost:N0} changes that the index had: an older copy was put in its "
            + $"place, or {Store.FileName}-wal was removed after a crash. The index has been rebuilt. "
            + "Load the latest export again.";
        store.Write(connection =>
        {
            StoreOrigin.MarkAsCopy(connection);
            Mishaps.Note(connection, Mishaps.Index, now, message);
        });
        folder.Clear();
    }

    /// <summary>Waits for the index lock, which keeps every other process from writing the index.</summary>
    internal IDisposable TakeLock(CancellationToken cancel) => TakeLockWhile(() => true, cancel)!;

    /// <inheritdoc cref="IndexFolder.DamagedFiles"/>
    internal List<string> DamagedFiles() => folder.DamagedFiles();

    /// <summary>Returns once the change with that journal number is searchable.</summary>
    internal void CatchUp(long change, CancellationToken cancel = default)
    {
        using var held = TakeLockWhile(() => Cursor < change, cancel);
        if (held is not null)
        {
            WriteOrMend(NothingIsComing, cancel);
        }
    }

    /// <summary>Indexes beside a load for as long as more is coming.</summary>
    internal void Follow(Func<bool> moreIsComing, CancellationToken cancel)
    {
        using var held = TakeLockWhile(moreIsComing, cancel);
        if (held is not null)
        {
            WriteOrMend(moreIsComing, cancel);
        }
    }

    /// <returns>Null when the lock ceased to be wanted before it was free.</returns>
    private IDisposable? TakeLockWhile(Func<bool> isWanted, CancellationToken cancel)
    {
        while (isWanted())
        {
            cancel.ThrowIfCancellationRequested();
            if (indexLock.TryTake() is { } held)
            {
                return held;
            }

            Thread.Sleep(LockPollMilliseconds);
        }

        return null;
    }

    /// <summary>Writes, and starts anew if that fails on a damaged file.</summary>
    private void WriteOrMend(Func<bool> moreIsComing, CancellationToken cancel)
    {
        var state = comparison.UsableState();
        try
        {
            Write(state, moreIsComing, cancel);
        }
        catch (Exception fault) when (state is not null && IsDueToDamagedFile(fault))
        {
            Log.Warning("The index is damaged ({Cause})", fault.Message);
            WriteAnew(moreIsComing, cancel);
        }
    }

    private bool IsDueToDamagedFile(Exception fault) => IndexFolder.IsDamage(fault) && folder.DamagedFiles().Count > 0;

    /// <summary>Goes on from the last commit, or starts anew when there is no usable one.</summary>
    private void Write(IndexState? usable, Func<bool> moreIsComing, CancellationToken cancel)
    {
        if (usable is null)
        {
            WriteAnew(moreIsComing, cancel);
            return;
        }

        using var session = IndexSession.Append(folder, usable, points, Thresholds);
        new IndexFeed(store, session, moreIsComing, cancel).CatchUp(usable.Cursor);
    }

    private void WriteAnew(Func<bool> moreIsComing, CancellationToken cancel)
    {
        using var session = IndexSession.Create(folder, shape, points, Thresholds);
        new IndexFeed(store, session, moreIsComing, cancel).Rebuild();
    }
}
