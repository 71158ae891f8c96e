using Catalog.Index;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Services.Access;

namespace Catalog.Services.Alerts;

/// <summary>One alert within a run, and what has been found for it.</summary>
/// <param name="after">The journal number after which arrivals are news to it.</param>
internal sealed class AlertSearch(Alert alert, Visitor visitor, long after)
{
    // About 140 MB of index in memory.
    private const int RecordsAtOnce = 20_000;

    public Alert Alert => alert;

    public Visitor Visitor => visitor;

    public long After => after;

    /// <summary>Row ids, in the order of arrival.</summary>
    public List<int> Hits { get; } = [];

    /// <summary>Why it could not be searched. It then keeps its position, and loses nothing.</summary>
    public string? Fault { get; private set; }

    /// <summary>Only the arrivals are indexed and searched, so the cost does not follow the size of the catalogue.</summary>
    public static void RunAll(Catalogue catalogue, IReadOnlyList<AlertSearch> searches, long upTo, CancellationToken cancel)
    {
        var arrivals = catalogue.Ready.Between(searches.Select(search => search.After).DefaultIfEmpty(upTo).Min(), upTo);
        var changes = arrivals.ToDictionary(arrival => (arrival.RowId, arrival.Location), arrival => arrival.Change);
        foreach (var titles in arrivals.GroupBy(arrival => arrival.RowId).Chunk(RecordsAtOnce))
        {
            var latest = titles.Max(title => title.Max(arrival => arrival.Change));
            using var subset = catalogue.Subset(titles.Select(title => title.Key));
            foreach (var search in searches.Where(search => search.After < latest && search.Fault is null))
            {
                try
                {
                    // A base that has gone, or has been denied since, does not stop the others.
                    var (view, known) = (search.Visitor.View, search.Alert.Bases.Where(name => search.MayUse(catalogue, name)).ToList());
                    var query = FindParser.Parse(search.Alert.Request, catalogue.AccessPoints, search.Alert.Adjacency);
                    search.Hits.AddRange(view.Search(subset, search.Visitor.Scope(known is [] ? search.Alert.Bases : known), query, new(Cancel: cancel))
                        .Where(rowId => changes.GetValueOrDefault((rowId, search.Alert.Location)) > search.After));
                }
                catch (QueryException fault)
                {
                    search.Fault = fault.Message;
                }
            }
        }
    }

    private bool MayUse(Catalogue catalogue, string name) => catalogue.Names.Find(visitor.NameFor(name)) is { } entry && visitor.View.Bases.Contains(entry);
}
