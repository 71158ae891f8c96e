using System.Data.Common;
using Catalog.Index;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Services.Access;

namespace Catalog.Services.Publishing;

/// <param name="Record">Null for a tombstone.</param>
/// <param name="Sets">The sets that it is in, or that a tombstone was in.</param>
public sealed record Harvested(RecordKey Key, Stamp Stamp, DeliveredRecord? Record, IReadOnlyList<string> Sets);

/// <summary>What has been published, as harvesters and files get it: the oldest first, with tombstones.</summary>
public sealed class Repository
{
    private readonly Store store;
    private readonly DatabaseNames names;
    private readonly TimeProvider clock;
    private readonly PublishedSets sets;
    private readonly Publisher publisher;
    private readonly Admission admission;

    public Repository(Catalogue catalogue, PublishedSets sets, Publisher publisher, Admission admission)
    {
        store = catalogue.Store;
        names = catalogue.Names;
        clock = catalogue.Clock;
        this.sets = sets;
        this.publisher = publisher;
        this.admission = admission;
    }

    public Stamp? Earliest => store.Read(PublishedTable.Earliest);

    /// <param name="harvester">What their own profile withholds is left out too.</param>
    /// <param name="patience">
    /// How long to help the publisher on reaching the end, so that a list is not cut short by its lag.
    /// </param>
    public IEnumerable<Harvested> List(
        Visitor harvester, PublishedSet set, Stamp after, Stamp upTo, int pageSize, TimeSpan patience) =>
        List(harvester, set, after, upTo, pageSize, patience, titlesOnly: false, SearchLimits.None);

    /// <param name="titlesOnly">Leaves out authority records, for a format that can only describe titles.</param>
    /// <exception cref="Catalog.Index.Queries.QueryException">
    /// A base or a denial could not be worked out within the limits.
    /// </exception>
    internal IEnumerable<Harvested> List(
        Visitor harvester, PublishedSet set, Stamp after, Stamp upTo, int pageSize, TimeSpan patience,
        bool titlesOnly, SearchLimits limits)
    {
        var place = publisher.Clock.Corrected(after);
        var deadline = Deadline(patience);

        List<Publication> ReadPage() =>
            store.Read(connection => PublishedTable.Between(connection, set, place, upTo, pageSize, titlesOnly));

        while (true)
        {
            var page = ReadPage();
            if (page.Count == 0)
            {
                var isOpenEnded = upTo.Microseconds >= Stamp.Before(clock.GetUtcNow()).Microseconds;
                var wasBehind = isOpenEnded && HelpPublisher(deadline, withExtract: true);

                // Read again even when nothing was left to do: another process may just have done it.
                page = ReadPage();
                if (page.Count == 0 && !wasBehind)
                {
                    yield break;
                }
            }

            if (page.Count > 0)
            {
                place = page[^1].Stamp;
            }

            foreach (var entry in Deliver(harvester, set, page, limits).Entries)
            {
                yield return entry;
            }
        }
    }

    /// <param name="patience">How long to help the publisher while the record is not among the published.</param>
    /// <returns>Null for a record that was never published, or that the harvester is denied.</returns>
    public Harvested? Find(Visitor harvester, RecordKey key, TimeSpan patience) =>
        Find(harvester, key, patience, SearchLimits.None);

    internal Harvested? Find(Visitor harvester, RecordKey key, TimeSpan patience, SearchLimits limits)
    {
        var deadline = Deadline(patience);
        while (true)
        {
            var wasBehind = HelpPublisher(deadline, withExtract: false);
            var publication = store.Read(connection => PublishedTable.Find(connection, key));
            if (publication is not null)
            {
                var delivered = Deliver(harvester, PublishedSets.Whole, [publication], limits);
                if (!delivered.HasRepublished)
                {
                    return delivered.Entries.SingleOrDefault();
                }
            }
            else if (!wasBehind)
            {
                return null;
            }
        }
    }

    internal bool IsAuthority(RecordKey key) => names.Find(key.Database)?.IsAuthority == true;

    private static long Deadline(TimeSpan patience) => Environment.TickCount64 + (long)patience.TotalMilliseconds;

    /// <summary>The names of the sets that the record is in, or that a tombstone has left.</summary>
    private static string[] SetsOf(Connection connection, Publication publication, List<PublishedSet> all)
    {
        var isTombstone = publication.Hash is null;

        bool Holds(PublishedSet set) => set.IsDatabase
            ? set.Base!.Database == publication.Key.Database
            : PublishedTable.HasLeft(connection, set.Name, publication.RowId) == isTombstone;

        return [.. all.Where(Holds).Select(set => set.Name)];
    }

    /// <returns>False when the publisher had nothing to do or cannot write, or the time is up.</returns>
    private bool HelpPublisher(long deadline, bool withExtract)
    {
        try
        {
            return Environment.TickCount64 < deadline && publisher.Step(withExtract);
        }
        catch (DbException)
        {
            // A full disk must not stop harvests.
            return false;
        }
    }

    /// <summary>
    /// The page's records as the harvester may see them, without those that had to be published again.
    /// </summary>
    private DeliveredPage Deliver(Visitor harvester, PublishedSet set, List<Publication> page, SearchLimits limits)
    {
        var publicView = admission.Public.View;
        var records = Fetch(publicView, set, page, limits);
        var republished = RepublishChanged(set, page, records);
        HashSet<int> leftOut = [.. republished.Select(publication => publication.RowId)];

        var harvestersView = publicView.NarrowedBy(harvester.View);
        if (harvestersView != publicView)
        {
            var live = page.FindAll(publication => records[publication.RowId] is not null);
            records = Fetch(harvestersView, set, live, limits);
            var denied = live.Select(publication => publication.RowId).Where(rowId => records[rowId] is null);
            leftOut.UnionWith(denied);
        }

        var allSets = sets.All();
        var kept = page.FindAll(publication => !leftOut.Contains(publication.RowId));
        var entries = store.Read(connection => kept.ConvertAll(publication => new Harvested(
            publication.Key,
            publication.Stamp,
            records[publication.RowId],
            SetsOf(connection, publication, allSets))));
        return new DeliveredPage(entries, HasRepublished: republished.Count > 0);
    }

    /// <summary>
    /// Publishes at once the records that have changed since their datestamps, which moves them to the end of the list.
    /// No copy is kept of what was published, so if such a record changed back before the publisher looked, the
    /// harvester would keep what it saw for ever.
    /// </summary>
    /// <returns>Those that were published again.</returns>
    private List<Publication> RepublishChanged(PublishedSet set, List<Publication> page, SetRecords records)
    {
        List<Publication> changed = [];
        foreach (var publication in page)
        {
            var hash = Publication.HashOf(records[publication.RowId]);
            if (hash != publication.Hash)
            {
                changed.Add(publication with { Hash = hash });
            }
        }

        try
        {
            if (changed.Count > 0)
            {
                publisher.Republish(set, changed, records.Links);
            }

            return changed;
        }
        catch (DbException)
        {
            // A full disk must not stop harvests.
            return [];
        }
    }

    private SetRecords Fetch(View view, PublishedSet set, List<Publication> page, SearchLimits limits) =>
        new(view, sets, set, page.ConvertAll(publication => publication.RowId), limits);

    private sealed record DeliveredPage(List<Harvested> Entries, bool HasRepublished);
}
