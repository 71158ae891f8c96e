using Catalog.Engine.Writing;
using Catalog.Index.Storage;
using Serilog;

namespace Catalog.Index.Indexing;

/// <summary>Feeds one session of writing the index with records from the store, and decides when it commits.</summary>
/// <param name="moreIsComing">Whether a load is still running, so that the journal's end is not yet the end.</param>
internal sealed class IndexFeed(Store store, IndexSession session, Func<bool> moreIsComing, CancellationToken cancel)
{
    /// <summary>The records that are read from the store at a time.</summary>
    private const int PageSize = 500;

    /// <summary>During a load, what is indexed becomes searchable so often.</summary>
    private const int CommitMilliseconds = 15_000;

    /// <summary>It also becomes searchable when the load has changed nothing for so long.</summary>
    private const int IdleMilliseconds = 1500;

    private const int PollMilliseconds = 20;

    /// <summary>Fills an empty index with every public record, and then follows the journal to its end.</summary>
    public void Rebuild()
    {
        var head = AddPublicRecords();
        Finish(FollowJournal(head));
    }

    /// <summary>Follows the journal to its end.</summary>
    /// <param name="cursor">The last change that the index holds.</param>
    public void CatchUp(long cursor)
    {
        var reached = FollowJournal(cursor);

        // Many changes mean a long merge, for which searches should not have to wait.
        if (session.Changes > PageSize)
        {
            Commit(reached);
        }

        Finish(reached);
    }

    /// <summary>The next changed records. One that changes twice in the page is taken at its later place.</summary>
    private static Page ReadPage(Connection connection, long cursor)
    {
        var entries = Journal.Read(connection, cursor, long.MaxValue, PageSize);
        var latestFirst = entries.Select(entry => entry.RowId).Reverse().Distinct();
        var records = ReadRecords(connection, latestFirst.Reverse());
        return new Page(records, entries.Count > 0 ? entries[^1].Change : cursor);
    }

    private static List<StoredRecord> ReadRecords(Connection connection, IEnumerable<int> rowIds) =>
        [.. rowIds.Select(rowId => RecordTable.WithHiddenItems(connection, RecordTable.Read(connection, rowId)!))];

    /// <returns>The journal's last change at the time when they were listed.</returns>
    private long AddPublicRecords()
    {
        var (head, records) = store.Read(connection => (Journal.Head(connection), RecordTable.Public(connection)));
        var isFirstIndex = store.Read(Journal.Start) == 0;
        if (!isFirstIndex)
        {
            Log.Information("Rebuilding the index of {Count:N0} records", records.Count);
        }

        foreach (var rowIds in records.Select(record => record.RowId).Chunk(PageSize))
        {
            cancel.ThrowIfCancellationRequested();
            Add(store.Read(connection => ReadRecords(connection, rowIds)));
        }

        return head;
    }

    /// <returns>The last change that was added.</returns>
    private long FollowJournal(long cursor)
    {
        var committed = cursor;
        var committedAt = Environment.TickCount64;
        var changedAt = committedAt;
        while (true)
        {
            cancel.ThrowIfCancellationRequested();

            // This is asked before the read, so that a load's last changes cannot slip in between.
            var expectsMore = moreIsComing();
            var page = store.Read(connection => ReadPage(connection, cursor));
            Add(page.Records);

            var now = Environment.TickCount64;
            var isAtEnd = page.LastChange == cursor;
            if (!isAtEnd)
            {
                cursor = page.LastChange;
                changedAt = now;
            }

            var isCommitDue = now - committedAt > CommitMilliseconds || now - changedAt > IdleMilliseconds;
            if (cursor > committed && isCommitDue)
            {
                Commit(cursor);
                committed = cursor;
                committedAt = Environment.TickCount64;
            }

            if (isAtEnd)
            {
                if (!expectsMore)
                {
                    return cursor;
                }

                Thread.Sleep(PollMilliseconds);
            }
        }
    }

    private void Add(List<StoredRecord> records)
    {
        foreach (var record in records)
        {
            session.Add(IndexDocuments.Of(record));
        }
    }

    /// <summary>Merges and commits, and lets the journal forget what the index now holds.</summary>
    private void Finish(long cursor)
    {
        session.Merge();
        Commit(cursor);
        store.Write(connection => Journal.Advance(connection, Journal.Indexer, cursor));
    }

    private void Commit(long cursor)
    {
        session.Commit(cursor);
        store.Signals.Raise(Signal.Index);
    }

    private readonly record struct Page(List<StoredRecord> Records, long LastChange);
}
