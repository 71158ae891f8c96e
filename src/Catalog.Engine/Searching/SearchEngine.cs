using Catalog.Engine.Faceting;
using Catalog.Engine.Listings;
using Catalog.Engine.Reading;
using Catalog.Engine.Scanning;
using Catalog.Engine.Shortcuts;
using Catalog.Engine.Translation;
using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Searching;

/// <summary>
/// Does the work of one request on one snapshot. It is the way into the engine, and no Lucene type passes through it.
/// It finds, counts and lists only the documents that the context says are visible.
/// </summary>
internal sealed class SearchEngine(SearchContext context, SearchedFields searched)
{
    private readonly ShortcutSearcher searcher = new(context);

    /// <summary>Translates the query into Lucene's, runs that, and counts the visible documents that match.</summary>
    public Hits Find(Query query)
    {
        var translator = new Translator(searcher, searched);
        var translation = translator.Translate(query);
        return Hits.Search(searcher, translation, translator.Cut);
    }

    /// <summary>The visible documents that match, in a new set.</summary>
    public DocSet VisibleMatches(Query query) =>
        searcher.VisibleMatches(new Translator(searcher, searched).Translate(query));

    /// <summary>Puts hits in order. The listing takes them over, so the caller must not use them again.</summary>
    public Listing List(Hits hits, ResultOrder order)
    {
        if (order.Keys.Count == 0)
        {
            return new HitListing(context.Snapshot, hits);
        }

        using (hits)
        {
            var docs = hits.All(context.Limits);
            if (order.BestMatchFor is { } typed)
            {
                return new JoinedListing(context.Snapshot, [.. Tiers(docs, typed).Select(Sorted)]);
            }

            return Sorted(docs.ToArray());
        }

        Listing Sorted(int[] docs) => new SortedListing(context.Snapshot, docs, order.Keys);
    }

    public ScanResult Scan(ScanQuery query, RecordSource records)
    {
        using var scanner = new Scanner(searcher, searched, query, records);
        return scanner.Scan();
    }

    /// <summary>Counts each facet over all the hits.</summary>
    public FacetResult[] Facets(Hits hits, IEnumerable<FacetRequest> requests, RecordSource records)
    {
        var counter = new FacetCounter(context, searched, hits.All(context.Limits).ToArray(), records);
        return [.. requests.Select(counter.Count)];
    }

    /// <summary>Parts the documents by how well they match, the best first.</summary>
    private List<int[]> Tiers(DocSet docs, string typed)
    {
        using var rest = context.Snapshot.NewSet();
        rest.UnionWith(docs);
        List<int[]> tiers = [];
        foreach (var test in BestMatch.Tiers(typed, searched.Points))
        {
            using var tier = VisibleMatches(test);
            tier.IntersectWith(rest);
            rest.ExceptWith(tier);
            tiers.Add(tier.ToArray());
        }

        tiers.Add(rest.ToArray());
        return tiers;
    }
}
