using Catalog.Index;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Viewing;
using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>One alert within a run, and what has been found for it.</summary>
/// <param name="after">The journal number after which arrivals are news to it.</param>
internal sealed class AlertSearch(Alert alert, Visitor visitor, long after)
{
    // About 140 MB of index in memory.
    private const int RecordsAtOnce = 20_000;
    private const int MostWaiting = 1000;

    private readonly HashSet<int> waited = [.. alert.Waiting.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)];
    private readonly List<int> waiting = [];

    public Alert Alert => alert;

    public Visitor Visitor => visitor;

    public long After => after;

    /// <summary>Row ids, in the order of arrival.</summary>
    public List<int> Hits { get; } = [];

    /// <inheritdoc cref="Alert.Waiting"/>
    public string Waiting => string.Join(' ', waiting.TakeLast(MostWaiting));

    /// <summary>Why it could not be searched. It then keeps its position, and loses nothing.</summary>
    public string? Fault { get; private set; }

    /// <summary>Only the arrivals are indexed and searched, so the cost does not follow the size of the catalogue.</summary>
    public static void RunAll(Catalogue catalogue, IReadOnlyList<AlertSearch> searches, long upTo, CancellationToken cancel)
    {
        var arrivals = catalogue.Ready.Between(searches.Select(search => search.After).DefaultIfEmpty(upTo).Min(), upTo);
        var changes = arrivals.ToDictionary(arrival => (arrival.RowId, arrival.Location), arrival => arrival.Change);
        var candidates = searches.SelectMany(search => search.waited).Union(arrivals.Select(arrival => arrival.RowId));
        foreach (var titles in candidates.Chunk(RecordsAtOnce))
        {
            using var subset = catalogue.Subset(titles);
            var absent = Array.FindAll(titles, rowId => !subset.Holds(rowId));
            foreach (var search in searches.Where(search => search.Fault is null))
            {
                bool IsNews(int rowId) =>
                    changes.GetValueOrDefault((rowId, search.Alert.Location)) > search.After || search.waited.Contains(rowId);
                search.waiting.AddRange(absent.Where(IsNews));
                search.Hits.AddRange(search.Find(catalogue, subset, cancel).Where(IsNews));
            }
        }
    }

    private int[] Find(Catalogue catalogue, RecordSubset subset, CancellationToken cancel)
    {
        try
        {
            // A base that has gone, or has been denied since, does not stop the others.
            var known = alert.Bases.Where(name => visitor.View.MayName(visitor.NameFor(name))).ToList();
            var query = FindParser.Parse(alert.Request, catalogue.AccessPoints, alert.Adjacency);
            return visitor.View.Search(subset, visitor.Scope(known is [] ? alert.Bases : known), query, new(Cancel: cancel));
        }
        catch (QueryException fault)
        {
            Fault = fault.Message;
            return [];
        }
    }
}
