using Catalog.Index;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Serilog;

namespace Catalog.Services.Publishing;

/// <summary>
/// Aleph's ue_21 and p_publish_04: follows the journal, and goes through all records when the sets are new or have changed.
/// A record gets a new datestamp only if the public would now receive something else. Any process may publish.
/// </summary>
public sealed class Publisher(Catalogue catalogue, PublishedSets sets, Admission admission)
{
    internal const string Follower = "publisher";
    private const int BatchSize = 2000;
    private const int ProgressEvery = 100_000;

    private readonly INamedLock turn = catalogue.Store.NamedLock("publisher");

    internal PublishingClock Clock { get; } = new(catalogue.Store, catalogue.Clock);

    /// <summary>Records that the extract has yet to look at.</summary>
    public int ExtractLeft => catalogue.Store.Read(PublishedTable.ReadExtract) is var extract ? extract.End - extract.Done : 0;

    internal bool HasBegun => catalogue.Store.Read(connection => Journal.Cursor(connection, Follower)) is not null;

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

        using var held = turn.TryTake();
        if (held is null)
        {
            Thread.Sleep(10);
        }
        else if (Plan(withExtract) is { } work)
        {
            Do(work);
        }

        return true;
    }

    /// <summary>Gives new datestamps to records that a harvester has found to differ from what was published.</summary>
    /// <param name="seen">With the hash of what it found. One that has been published again meanwhile is left alone.</param>
    internal void Republish(PublishedSet set, List<Publication> seen) => Commit(connection =>
        [(set, seen.Where(row =>
            PublishedTable.StampOf(connection, set.StoredName, row.RowId) == row.Stamp).Select(row => (row.RowId, row.Hash)))]);

    /// <summary>Publishes all that is waiting, for a command that cannot count on a server to do so.</summary>
    internal void CatchUp()
    {
        catalogue.Indexer.CatchUpIfAbandoned(CancellationToken.None);
        var hasMore = true;
        while (hasMore)
        {
            hasMore = Step();
        }
    }

    /// <summary>The Z07P rows: each record whose change waits to be published, once, with the time of its last change.</summary>
    internal IEnumerable<Trigger> Triggers()
    {
        var upTo = LastTrigger(admission.Public.View);
        using var transaction = catalogue.Store.BeginRead();
        var connection = transaction.Connection;
        var numbers = DocumentNumbers.Of(connection);
        var authorities = DatabaseTable.All(connection)
            .Where(database => database.IsAuthority)
            .Select(database => database.Name)
            .ToHashSet();
        foreach (var entry in Journal.LastOfEachRecord(connection, after: Journal.Cursor(connection, Follower) ?? upTo, upTo))
        {
            var record = RecordTable.Find(connection, entry.RowId)!;
            var number = authorities.Contains(record.Key.Database) ? record.RowId : numbers.For(record);
            yield return new Trigger(number, record.Key, entry.At);
        }
    }

    // Z07P: while any set depends on a search, a change becomes a trigger only once it is indexed.
    private long LastTrigger(View view) => sets.NeedIndex(view.Restriction) ? catalogue.Searchable : long.MaxValue;

    private Work? Plan(bool withExtract)
    {
        var view = admission.Public.View;
        var definition = sets.Definition(view.Restriction);
        var upTo = LastTrigger(view);
        return catalogue.Store.Read(connection =>
        {
            var (earlier, cursor) = (PublishedTable.ReadExtract(connection), Journal.Cursor(connection, Follower));
            if (earlier.Definition != definition || cursor is null || cursor < Journal.Start(connection))
            {
                return new Work(
                    view, [], Journal.Head(connection), null, new Extract(definition, 0, PublishedTable.LastRecord(connection)));
            }

            var triggers = Journal.Read(connection, cursor.Value, upTo, BatchSize);
            var extract = earlier with { Done = Math.Min(earlier.End, earlier.Done + (withExtract ? BatchSize : 0)) };
            int[] rowIds =
            [
                .. triggers.Select(trigger => trigger.RowId).Union(Enumerable.Range(earlier.Done + 1, extract.Done - earlier.Done)),
            ];
            return rowIds is [] ? null : new Work(view, rowIds, triggers is [.., var last] ? last.Change : cursor.Value, earlier, extract);
        });
    }

    private void Do(Work work)
    {
        var hashes = sets.Named.Prepend(PublishedSets.Whole).Select(set =>
        {
            var records = work.View.Fetch(work.RowIds, sets.ScopeOf(set));
            return (set, work.RowIds.Zip(records.Select(Publication.HashOf)).ToList().AsEnumerable());
        }).ToList();
        Commit(connection =>
        {
            PublishedTable.Save(connection, work.Extract);
            Journal.Advance(connection, Follower, work.Cursor);
            return hashes;
        });

        if (work.Earlier is { } earlier && earlier != work.Extract
            && (work.Extract.IsFinished || earlier.Done / ProgressEvery != work.Extract.Done / ProgressEvery))
        {
            Log.Information("Publishing: extracted {Done:N0} of {Count:N0} records", work.Extract.Done, work.Extract.End);
        }
    }

    private void Commit(Func<Connection, List<(PublishedSet Set, IEnumerable<(int RowId, long? Hash)> Records)>> batch)
    {
        Clock.Commit((connection, first) =>
        {
            var next = first.Microseconds;
            foreach (var (set, records) in batch(connection))
            {
                var id = PublishedTable.AddSet(connection, set.StoredName);
                foreach (var (rowId, hash) in records)
                {
                    if (PublishedTable.SaveIfDifferent(connection, id, rowId, hash, new Stamp(next)))
                    {
                        next++;
                    }
                }
            }

            PublishedTable.SaveLastStamp(connection, new Stamp(next - 1));
        });
    }

    /// <param name="Earlier">Null when the extract begins.</param>
    private sealed record Work(View View, int[] RowIds, long Cursor, Extract? Earlier, Extract Extract);
}
