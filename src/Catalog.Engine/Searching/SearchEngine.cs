using Catalog.Engine.Faceting;
using Catalog.Engine.Languages;
using Catalog.Engine.Listings;
using Catalog.Engine.Ranking;
using Catalog.Engine.Reading;
using Catalog.Engine.Scanning;
using Catalog.Engine.Shortcuts;
using Catalog.Engine.Translation;
using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Searching;

/// <summary>
/// Does the work of one request on one snapshot. It is the way into the engine, and no Lucene type passes through it.
/// It finds, counts and lists only the documents that the context says are visible.
/// </summary>
internal sealed class SearchEngine(SearchContext context, SearchedFields searched)
{
    private readonly ShortcutSearcher searcher = new(context);
    private readonly WordForms forms = new(context);

    /// <summary>Translates the query into Lucene's, runs that, and counts the visible documents that match.</summary>
    public Hits Find(Query query)
    {
        var translator = new Translator(searcher, searched, forms);
        var translation = translator.Translate(query);
        return Hits.Search(searcher, translation, translator.Cut);
    }

    /// <summary>The visible documents that match, in a new set.</summary>
    public DocSet VisibleMatches(Query query) =>
        searcher.VisibleMatches(new Translator(searcher, searched, forms).Translate(query));

    /// <summary>Puts hits in order. The listing takes them over, so the caller must not use them again.</summary>
    /// <param name="query">What found them. Without sort keys, it may ask that they be ranked.</param>
    public Listing List(Hits hits, ResultOrder order, Query query)
    {
        if (order.Keys.Count > 0)
        {
            using (hits)
            {
                return new SortedListing(context.Snapshot, hits.All(context.Limits).ToArray(), order.Keys);
            }
        }

        if (hits.Count > 1 && RankedWordsOf(query) is [_, ..] words)
        {
            return Ranked(hits, query, words);
        }

        return new HitListing(context.Snapshot, hits);
    }

    /// <summary>The folded words that count in ranking the query's hits, in all their forms.</summary>
    public HashSet<string> MatchedWords(Query query) =>
        [.. RankedWordsOf(query).SelectMany(word => word.Forms).Select(form => form.Word)];

    /// <inheritdoc cref="Amender.Amend"/>
    public Dictionary<string, Amendment>? Amend(FreeTextQuery text)
    {
        using var amender = new Amender(searcher, searched, forms, text);
        return amender.Amend();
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

    private RankedListing Ranked(Hits hits, Query query, List<RankedWord> words)
    {
        if (query is TermQuery { Match: Match.Words or Match.Phrase } && words is [{ Forms: [var form] } word])
        {
            // If the counts agree, the term has found nothing besides the word in the pool, such as a number.
            var pool = searched.OfPool();
            var shortcut = new OneWordRanking(context, pool, searched.OfTitlesProper(word.Point), form.Term);
            if (pool.SequenceEqual(searched.OfWordsOrKeys(word.Point)) && shortcut.Count() == hits.Count)
            {
                return new RankedListing(context.Snapshot, hits, shortcut.Best);
            }
        }

        var references = Relevance.ReferencesOf(query);
        var scores = new Ranker(searcher, searched).Score(hits.All(context.Limits), words, references);
        return new RankedListing(context.Snapshot, hits, scores.Best, scores);
    }

    private List<RankedWord> RankedWordsOf(Query query) =>
        Relevance.TermsOf(query) is [_, ..] terms ? new RankedWords(context, searched, forms).Of(terms) : [];
}
