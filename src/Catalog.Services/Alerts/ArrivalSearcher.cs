using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Alerts;

/// <summary>
/// Finds the news for alerts. Only the arrivals are indexed and searched, so the cost does not follow the size of the
/// catalogue.
/// </summary>
internal sealed class ArrivalSearcher(Store store, ReadyIndex ready, AccessPointTable points)
{
    // About 140 MB of index in memory.
    private const int RecordsAtOnce = 20_000;

    /// <summary>Gives each search its hits among what has arrived up to that journal number, or its fault.</summary>
    public void Run(IReadOnlyList<AlertSearch> searches, long upTo, CancellationToken cancel)
    {
        var oldestPosition = searches.Select(search => search.After).DefaultIfEmpty(upTo).Min();
        var arrivals = ready.Between(oldestPosition, upTo);
        var changes = arrivals.ToDictionary(arrival => (arrival.RowId, arrival.Location), arrival => arrival.Change);
        var waited = searches.SelectMany(search => search.HasWaited);
        var candidates = waited.Union(arrivals.Select(arrival => arrival.RowId));
        foreach (var titles in candidates.Chunk(RecordsAtOnce))
        {
            using var subset = RecordSubset.Of(store, points, titles);
            var hiddenOrDeleted = Array.FindAll(titles, rowId => !subset.Holds(rowId));
            foreach (var search in searches.Where(search => search.Fault is null))
            {
                bool IsNews(int rowId) =>
                    changes.GetValueOrDefault((rowId, search.Alert.Location)) > search.After
                    || search.HasWaited.Contains(rowId);

                search.MustWait.AddRange(hiddenOrDeleted.Where(IsNews));
                search.Hits.AddRange(Find(search, subset, cancel).Where(IsNews));
            }
        }
    }

    private int[] Find(AlertSearch search, RecordSubset subset, CancellationToken cancel)
    {
        var alert = search.Alert;
        var visitor = search.Visitor;
        try
        {
            // A base that has gone, or has been denied since, does not stop the others.
            // If none is left, all are named, so that the fault says why.
            var open = Array.FindAll(alert.Bases, name => visitor.View.MayName(visitor.NameFor(name)));
            var query = FindParser.Parse(alert.Request, points, alert.Adjacency);
            var scope = visitor.Scope(open.Length > 0 ? open : alert.Bases);
            return visitor.View.Search(subset, scope, query, new(Cancel: cancel));
        }
        catch (QueryException fault)
        {
            search.Fault = fault.Message;
            return [];
        }
    }
}
