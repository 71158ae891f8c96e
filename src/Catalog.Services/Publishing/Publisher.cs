using Catalog.Index;
using Catalog.Index.Indexing;
using Catalog.Index.Readiness;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Serilog;

namespace Catalog.Services.Publishing;

/// <summary>
/// Aleph's ue_21 and p_publish_04. It follows the journal, whose changes are its triggers, and goes through all records
/// when the sets are new or have changed, which is the extract. A record gets a new datestamp only if the public would
/// now receive something else. Any process may publish.
/// </summary>
public sealed class Publisher
{
    /// <summary>The name under which it follows the journal.</summary>
    internal const string Follower = "publisher";

    private const int BatchSize = 2000;
    private const int ProgressEvery = 100_000;

    private static readonly TimeSpan PauseWhileAnotherPublishes = TimeSpan.FromMilliseconds(10);

    private readonly Store store;
    private readonly Indexer indexer;
    private readonly Snapshots snapshots;
    private readonly PublishedSets sets;
    private readonly Admission admission;
    private readonly INamedLock publisherLock;

    public Publisher(Catalogue catalogue, PublishedSets sets, Admission admission)
    {
        store = catalogue.Store;
        indexer = catalogue.Indexer;
        snapshots = catalogue.Snapshots;
        this.sets = sets;
        this.admission = admission;
        publisherLock = store.NamedLock(LockNames.Publisher);
        Clock = new PublishingClock(store, catalogue.Clock);
    }

    /// <summary>Records that the extract has yet to look at.</summary>
    public int ExtractLeft => store.Read(PublishedTable.ReadExtract).Left;

    /// <summary>Titles that wait because an authority record has changed.</summary>
    internal long TitlesWaiting => store.Read(AuthorityTriggerTable.CountWaiting);

    internal PublishingClock Clock { get; }

    internal bool HasBegun => store.Read(connection => Journal.Cursor(connection, Follower)) is not null;

    /// <summary>A time such that whatever is not yet published will have that datestamp or a later one.</summary>
    public DateTimeOffset Now() => Clock.Now();

    /// <summary>Publishes a batch of triggers, and a batch of the extract.</summary>
    /// <returns>False when there was nothing to do.</returns>
    public bool Step(bool withExtract = true)
    {
        Clock.Recover();
        if (Plan(withExtract) is null)
        {
            return false;
        }

        using var held = publisherLock.TryTake();
        if (held is null)
        {
            Thread.Sleep(PauseWhileAnotherPublishes);
            return true;
        }

        // Planned again, since another process may have published before the lock was taken.
        if (Plan(withExtract) is { } batch)
        {
            Publish(batch);
            LogProgress(batch);
        }

        return true;
    }

    /// <summary>Gives new datestamps to records that a harvester has found to differ from what was published.</summary>
    /// <param name="found">
    /// With the hash of what it found. One that has been published again meanwhile is left alone.
    /// </param>
    /// <param name="links">Those that gave the records their see-references.</param>
    internal void Republish(PublishedSet set, List<Publication> found, HashSet<PublishedLink> links) =>
        Clock.Commit((connection, first) =>
        {
            var hashes = found
                .FindAll(row => PublishedTable.StampOf(connection, set.StoredName, row.RowId) == row.Stamp)
                .ConvertAll(row => (row.RowId, row.Hash));
            SaveDifferences(connection, [new SetHashes(set, hashes, links)], first);
        });

    /// <summary>Publishes all that is waiting, for a command that cannot count on a server to do so.</summary>
    internal void CatchUp()
    {
        indexer.CatchUpIfAbandoned(CancellationToken.None);
        var hasMore = true;
        while (hasMore)
        {
            hasMore = Step();
        }
    }

    /// <summary>
    /// The Z07P rows: each record whose change waits to be published, once, with the time of its last change.
    /// </summary>
    internal IEnumerable<Trigger> Triggers()
    {
        var view = admission.Public.View;
        var upTo = LastTrigger(view);
        using var transaction = store.BeginRead();
        var connection = transaction.Connection;
        var numbers = DocumentNumbers.Of(connection);
        var authorities = DatabaseTable.All(connection)
            .Where(database => database.IsAuthority)
            .Select(database => database.Name)
            .ToHashSet();
        var after = Journal.Cursor(connection, Follower) ?? upTo;
        var changes = Journal.LastOfEachRecord(connection, after, upTo).ToList();
        var waiting = changes.Select(change => new WaitingTitle(change.RowId, change.At))
            .Concat(new AuthorityTriggers(store, sets, view, changes).Titles)
            .Concat(AuthorityTriggerTable.Waiting(connection, int.MaxValue));
        foreach (var entry in waiting.OrderBy(each => each.At).Reverse().DistinctBy(each => each.RowId).Reverse())
        {
            var record = RecordTable.Find(connection, entry.RowId)!;
            var number = authorities.Contains(record.Key.Database) ? record.RowId : numbers.For(record);
            yield return new Trigger(number, record.Key, entry.At);
        }
    }

    /// <summary>Stamps each record whose hash is not the published one, using stamps from the first on.</summary>
    private static void SaveDifferences(Connection connection, List<SetHashes> hashesBySet, Stamp first)
    {
        var next = first;
        foreach (var (set, hashes, links) in hashesBySet)
        {
            AuthorityTriggerTable.SaveLinks(connection, links);
            var setId = PublishedTable.AddSet(connection, set.StoredName);
            foreach (var (rowId, hash) in hashes)
            {
                if (PublishedTable.SaveIfDifferent(connection, setId, rowId, hash, next))
                {
                    next = next.Next;
                }
            }
        }

        PublishedTable.SaveLastStamp(connection, next.Previous);
    }

    private static void LogProgress(Batch batch)
    {
        var extract = batch.Extract;
        if (batch.Earlier is not { } earlier || earlier == extract)
        {
            return;
        }

        var hasPassedMilestone = earlier.Done / ProgressEvery != extract.Done / ProgressEvery;
        if (extract.IsFinished || hasPassedMilestone)
        {
            Log.Information("Publishing: extracted {Done:N0} of {Count:N0} records", extract.Done, extract.End);
        }
    }

    /// <summary>
    /// The last change that may be published. Z07P: while any set depends on a search, a change becomes a trigger only
    /// once it is indexed.
    /// </summary>
    private long LastTrigger(View view) => sets.NeedIndex(view.Restriction) ? snapshots.Searchable : long.MaxValue;

    /// <returns>Null when there is nothing to do.</returns>
    private Batch? Plan(bool withExtract)
    {
        var view = admission.Public.View;
        var definition = sets.Definition(view.Restriction);
        var upTo = LastTrigger(view);
        return store.Read(connection =>
        {
            var earlier = PublishedTable.ReadExtract(connection);
            var cursor = Journal.Cursor(connection, Follower);
            if (earlier.Definition != definition || cursor is null || cursor < Journal.Start(connection))
            {
                var newExtract = new Extract(definition, Done: 0, End: RecordTable.LastRowId(connection));
                return new Batch(view, RowIds: [], Cursor: Journal.Head(connection), Earlier: null, newExtract);
            }

            var triggers = Journal.Read(connection, cursor.Value, upTo, BatchSize);
            var extractCount = withExtract ? Math.Min(earlier.Left, BatchSize) : 0;
            var extracted = Enumerable.Range(earlier.Done + 1, extractCount);
            var waiting = AuthorityTriggerTable.Waiting(connection, BatchSize).ConvertAll(title => title.RowId);
            var rowIds = triggers.Select(trigger => trigger.RowId).Union(waiting).Union(extracted).ToArray();
            if (rowIds.Length == 0)
            {
                return null;
            }

            var nextCursor = triggers.Count > 0 ? triggers[^1].Change : cursor.Value;
            var extract = earlier with { Done = earlier.Done + extractCount };
            return new Batch(view, rowIds, nextCursor, earlier, extract) { Changes = triggers, Waiting = waiting };
        });
    }

    private void Publish(Batch batch)
    {
        var hashesBySet = sets.Named.Prepend(PublishedSets.Whole).Select(set => HashesIn(set, batch)).ToList();
        var byAuthorities = new AuthorityTriggers(store, sets, batch.View, batch.Changes);
        Clock.Commit((connection, first) =>
        {
            batch.Waiting.ForEach(rowId => AuthorityTriggerTable.Delete(connection, rowId));
            byAuthorities.Save(connection);
            PublishedTable.Save(connection, batch.Extract);
            Journal.Advance(connection, Follower, batch.Cursor);
            SaveDifferences(connection, hashesBySet, first);
        });
    }

    private SetHashes HashesIn(PublishedSet set, Batch batch)
    {
        var records = new SetRecords(batch.View, sets, set, batch.RowIds, SearchLimits.None);
        var hashes = batch.RowIds.Select(rowId => (rowId, Publication.HashOf(records[rowId])));
        return new SetHashes(set, [.. hashes], records.Links);
    }

    /// <summary>The records to look at in one step, and where the cursor and the extract stand afterwards.</summary>
    /// <param name="Earlier">Where the extract stood before; null when it begins.</param>
    private sealed record Batch(View View, int[] RowIds, long Cursor, Extract? Earlier, Extract Extract)
    {
        /// <summary>The journal's rows that it handles.</summary>
        public List<JournalEntry> Changes { get; init; } = [];

        /// <summary>Its titles that have waited because of an authority record.</summary>
        public List<int> Waiting { get; init; } = [];
    }

    /// <summary>The present hashes of some records in a set. A record that is not in the set has none.</summary>
    private sealed record SetHashes(
        PublishedSet Set, List<(int RowId, long? Hash)> Hashes, HashSet<PublishedLink> Links);
}
