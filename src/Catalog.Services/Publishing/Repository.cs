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
public sealed class Repository(Catalogue catalogue, PublishedSets sets, Publisher publisher, Admission admission)
{
    public Stamp? Earliest => catalogue.Store.Read(PublishedTable.Earliest);

    /// <param name="harvester">What their own profile withholds is left out too.</param>
    /// <param name="patience">How long to help the publisher on reaching the end, so that a list is not cut short by its lag.</param>
    public IEnumerable<Harvested> List(Visitor harvester, PublishedSet set, Stamp after, Stamp upTo, int pageSize, TimeSpan patience) =>
        List(harvester, set, after, upTo, pageSize, patience, titlesOnly: false, SearchLimits.None);

    /// <param name="titlesOnly">Leaves out authority records, for a format that can only describe titles.</param>
    /// <exception cref="Catalog.Index.Queries.QueryException">A base or a denial could not be worked out within the limits.</exception>
    internal IEnumerable<Harvested> List(
        Visitor harvester, PublishedSet set, Stamp after, Stamp upTo, int pageSize, TimeSpan patience, bool titlesOnly, SearchLimits limits)
    {
        after = publisher.Clock.Corrected(after);
        for (var deadline = Deadline(patience); ;)
        {
            var page = ReadPage();
            if (page is [])
            {
                // Read again even when nothing is left to do: another process may just have done it.
                var isOpenEnded = upTo.Microseconds >= Stamp.Before(catalogue.Clock.GetUtcNow()).Microseconds;
                var wasBehind = isOpenEnded && Help(deadline, withExtract: true);
                if ((page = ReadPage()) is [] && !wasBehind)
                {
                    yield break;
                }
            }

            after = page is [.., var last] ? last.Stamp : after;
            foreach (var entry in Deliver(harvester, set, page, limits, out _))
            {
                yield return entry;
            }
        }

        List<Publication> ReadPage() =>
            catalogue.Store.Read(connection => PublishedTable.Between(connection, set, after, upTo, pageSize, titlesOnly));
    }

    /// <param name="patience">How long to help the publisher while the record is not among the published.</param>
    /// <returns>Null for a record that was never published, or that the harvester is denied.</returns>
    public Harvested? Find(Visitor harvester, RecordKey key, TimeSpan patience) => Find(harvester, key, patience, SearchLimits.None);

    internal Harvested? Find(Visitor harvester, RecordKey key, TimeSpan patience, SearchLimits limits)
    {
        for (var deadline = Deadline(patience); ;)
        {
            var wasBehind = Help(deadline, withExtract: false);
            var publication = catalogue.Store.Read(connection => PublishedTable.Find(connection, key));
            if (publication is null && !wasBehind)
            {
                return null;
            }

            if (publication is not null)
            {
                var entries = Deliver(harvester, PublishedSets.Whole, [publication], limits, out var moved);
                if (!moved)
                {
                    return entries.SingleOrDefault();
                }
            }
        }
    }

    internal bool IsAuthority(RecordKey key) => catalogue.Names.Find(key.Database)?.IsAuthority == true;

    private static long Deadline(TimeSpan patience) => Environment.TickCount64 + (long)patience.TotalMilliseconds;

    // A full disk must not stop harvests.
    private static bool TryTo(Func<bool> write)
    {
        try
        {
            return write();
        }
        catch (DbException)
        {
            return false;
        }
    }

    /// <returns>False when the publisher had nothing to do, or the time is up.</returns>
    private bool Help(long deadline, bool withExtract) => Environment.TickCount64 < deadline && TryTo(() => publisher.Step(withExtract));

    // No copy is kept, so a record may have changed since its datestamp. If it then changed back before the publisher looked,
    // the harvester would keep what it saw for ever. So it is published at once, which moves it to the end of the list.
    private List<Harvested> Deliver(Visitor harvester, PublishedSet set, List<Publication> page, SearchLimits limits, out bool moved)
    {
        var view = admission.Public.View;
        var records = Fetch(view, set, page, limits);
        var stale = page.Select(publication => publication with { Hash = Publication.HashOf(records[publication.RowId]) }).Except(page)
            .ToList();
        moved = stale.Count > 0 && TryTo(() =>
        {
            publisher.Republish(set, stale);
            return true;
        });

        HashSet<int> leftOut = moved ? [.. stale.Select(publication => publication.RowId)] : [];
        var narrowed = view.NarrowedBy(harvester.View);
        if (narrowed != view)
        {
            var live = page.FindAll(publication => records[publication.RowId] is not null);
            records = Fetch(narrowed, set, live, limits);
            leftOut.UnionWith(records.Where(pair => pair.Value is null).Select(pair => pair.Key));
        }

        var allSets = sets.All();
        return catalogue.Store.Read(connection => page.FindAll(row => !leftOut.Contains(row.RowId))
            .ConvertAll(row => new Harvested(
                row.Key, row.Stamp, records.GetValueOrDefault(row.RowId)?.Record, SetsOf(connection, row, allSets))));
    }

    private Dictionary<int, FoundRecord?> Fetch(View view, PublishedSet set, List<Publication> page, SearchLimits limits)
    {
        var rowIds = page.ConvertAll(publication => publication.RowId);
        return rowIds.Zip(view.Fetch(rowIds, sets.ScopeOf(set), limits)).ToDictionary();
    }

    private static string[] SetsOf(Connection connection, Publication publication, List<PublishedSet> all)
    {
        return [.. all.Where(Holds).Select(set => set.Name)];

        bool Holds(PublishedSet set) => set.IsDatabase
            ? set.Base!.Database == publication.Key.Database
            : PublishedTable.HasLeft(connection, set.Name, publication.RowId) == (publication.Hash is null);
    }
}
