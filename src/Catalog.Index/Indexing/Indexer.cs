using Catalog.Engine.MappedFiles;
using Catalog.Engine.Writing;
using Catalog.Index.AccessPoints;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Index.Indexing;

/// <summary>
/// Keeps the index up with the journal. Any process may: it takes the index lock, writes, commits with its cursor, and lets go.
/// An index that is missing, damaged, of another shape, or out of the journal's reach is rebuilt.
/// </summary>
public sealed class Indexer
{
    private const int PageSize = 500;
    private const int CommitMilliseconds = 15_000;
    private const int IdleMilliseconds = 1500;

    private readonly Store store;
    private readonly AccessPointTable points;
    private readonly INamedLock indexLock;
    private readonly string shape;

    internal Indexer(Store store, AccessPointTable points) =>
        (this.store, this.points, indexLock, shape) = (store, points, store.NamedLock("index"), IndexState.ShapeOf(store.Id, points));

    /// <summary>The journal number of the last change that is searchable; -1 when the index has to be rebuilt.</summary>
    public long Cursor => Usable()?.Cursor ?? -1;

    internal string Folder => Path.Combine(store.Folder, "index");

    /// <summary>Returns once every change committed so far is searchable, whichever process indexes it.</summary>
    public void CatchUp(CancellationToken cancel = default) => CatchUp(store.Read(Journal.Head), cancel);

    /// <summary>Indexes what a stopped command left undone. A command that is still running sees to its own changes.</summary>
    public void CatchUpIfAbandoned(CancellationToken cancel)
    {
        if (Cursor < store.Read(Journal.Head) && !store.NamedLock(LockNames.Running).IsHeld() && indexLock.TryTake() is { } held)
        {
            using (held)
            {
                Write(Usable(), () => false, cancel);
            }
        }
    }

    /// <summary>Searches go on in the old index meanwhile.</summary>
    public void Rebuild(CancellationToken cancel = default)
    {
        using var held = WaitForLock(() => true, cancel);
        Write(null, () => false, cancel);
    }

    /// <summary>
    /// Checks every file against its checksum, and rebuilds the index if one is damaged. Does nothing while another process writes.
    /// </summary>
    public void Mend(CancellationToken cancel = default)
    {
        using var held = indexLock.TryTake();
        if (held is not null && Usable() is not null && Checksums.Damaged(Folder) is [_, ..] files)
        {
            Log.Warning("The index is damaged ({Files})", string.Join(", ", files));
            Write(null, () => false, cancel);
        }
    }

    /// <summary>
    /// An index that is ahead of its store shows that the store has lost changes. It has to go before the store's numbers catch up,
    /// since it would then pass for current.
    /// </summary>
    internal void DiscardIfAhead(DateTimeOffset now)
    {
        if (ChangesAhead() <= 0)
        {
            return;
        }

        using var held = WaitForLock(() => true, CancellationToken.None);
        var lost = ChangesAhead();
        if (lost > 0)
        {
            store.Write(connection =>
            {
                StoreOrigin.MarkAsCopy(connection);
                Mishaps.Note(
                    connection,
                    Mishaps.Index,
                    now,
                    $"The store lacks the last {lost:N0} changes that the index had: an older copy was put in its place, or "
                    + $"{Store.FileName}-wal was removed after a crash. The index has been rebuilt. Load the latest export again.");
            });
            Array.ForEach(Directory.GetFiles(Folder), File.Delete);
        }
    }

    internal IDisposable? WaitForLock(Func<bool> stillWanted, CancellationToken cancel)
    {
        for (; stillWanted(); Thread.Sleep(10))
        {
            cancel.ThrowIfCancellationRequested();
            if (indexLock.TryTake() is { } held)
            {
                return held;
            }
        }

        return null;
    }

    internal void CatchUp(long change, CancellationToken cancel = default) => WriteUntil(() => Cursor >= change, () => false, cancel);

    /// <summary>Indexes beside a load for as long as more is coming.</summary>
    internal void Follow(Func<bool> moreIsComing, CancellationToken cancel) => WriteUntil(() => !moreIsComing(), moreIsComing, cancel);

    private void WriteUntil(Func<bool> done, Func<bool> moreIsComing, CancellationToken cancel)
    {
        using var held = WaitForLock(() => !done(), cancel);
        if (held is null)
        {
            return;
        }

        var state = Usable();
        try
        {
            Write(state, moreIsComing, cancel);
        }
        catch (Exception fault) when (state is not null && IndexState.IsDamage(fault) && Checksums.Damaged(Folder).Count > 0)
        {
            Log.Warning("The index is damaged ({Cause})", fault.Message);
            Write(null, moreIsComing, cancel);
        }
    }

    // The index is read first, so that one which another process is writing cannot seem ahead.
    private long ChangesAhead()
    {
        var state = Directory.Exists(Folder) ? IndexState.Read(Folder) : null;
        var isOfThisStore = state is not null && state.Shape.EndsWith(store.Id, StringComparison.Ordinal);
        return isOfThisStore ? state!.Cursor - store.Read(Journal.Head) : 0;
    }

    private IndexState? Usable()
    {
        // The journal's start is read first and its head last, so another process that is writing cannot make a sound index look lost.
        var start = store.Read(Journal.Start);
        return IndexState.Read(Folder) is { } state && state.Shape == shape && state.Cursor >= start
            && state.Cursor <= store.Read(Journal.Head) ? state : null;
    }

    /// <param name="state">Null to start anew.</param>
    private void Write(IndexState? state, Func<bool> moreIsComing, CancellationToken cancel)
    {
        if (state is null && IndexState.Read(Folder) is null && Directory.Exists(Folder))
        {
            Array.ForEach(Directory.GetFiles(Folder), File.Delete);
        }

        Directory.CreateDirectory(Folder);
        using var session = new IndexSession(
            Folder, state ?? new IndexState(shape, Guid.NewGuid().ToString("N"), 0, 0), anew: state is null, points);
        var cursor = Follow(session, state?.Cursor ?? Refill(session, cancel), moreIsComing, cancel);
        if (session.Changes > PageSize && state is not null)
        {
            Commit(session, cursor);
        }

        session.Merge();
        Commit(session, cursor);
        store.Write(connection => Journal.Advance(connection, Journal.Indexer, cursor));
    }

    private long Refill(IndexSession session, CancellationToken cancel)
    {
        var (head, records) = store.Read(connection => (Journal.Head(connection), RecordTable.Public(connection)));
        if (store.Read(Journal.Start) > 0)
        {
            Log.Information("Rebuilding the index of {Count:N0} records", records.Count);
        }

        foreach (var page in records.Chunk(PageSize))
        {
            cancel.ThrowIfCancellationRequested();
            store.Read(connection => page.Select(record => Read(connection, record.RowId)).ToList()).ForEach(record => session.Add(IndexDocuments.Of(record)));
        }

        return head;
    }

    private long Follow(IndexSession session, long cursor, Func<bool> moreIsComing, CancellationToken cancel)
    {
        var (committed, committedAt, changedAt) = (cursor, Environment.TickCount64, Environment.TickCount64);
        for (var last = false; !last;)
        {
            cancel.ThrowIfCancellationRequested();
            var expectsMore = moreIsComing();
            var (records, reached) = store.Read(connection => ReadPage(connection, cursor));
            records.ForEach(record => session.Add(IndexDocuments.Of(record)));
            var now = Environment.TickCount64;
            (last, changedAt) = (reached == cursor && !expectsMore, reached == cursor ? changedAt : now);
            if (reached > committed && (now - committedAt > CommitMilliseconds || now - changedAt > IdleMilliseconds))
            {
                Commit(session, committed = reached);
                committedAt = Environment.TickCount64;
            }

            if (reached == cursor && expectsMore)
            {
                Thread.Sleep(20);
            }

            cursor = reached;
        }

        return cursor;
    }

    // A record that changes twice within the page is taken once, at its later place.
    private static (List<StoredRecord> Records, long Reached) ReadPage(Connection connection, long cursor)
    {
        var entries = Journal.Read(connection, cursor, long.MaxValue, PageSize);
        var rowIds = entries.AsEnumerable().Reverse().Select(entry => entry.RowId).Distinct().Reverse();
        return ([.. rowIds.Select(rowId => Read(connection, rowId))], entries.Count > 0 ? entries[^1].Change : cursor);
    }

    private static StoredRecord Read(Connection connection, int rowId) =>
        RecordTable.WithHiddenItems(connection, RecordTable.Read(connection, rowId)!);

    private void Commit(IndexSession session, long cursor)
    {
        session.Commit(cursor);
        store.Signals.Raise(Signal.Index);
    }
}
