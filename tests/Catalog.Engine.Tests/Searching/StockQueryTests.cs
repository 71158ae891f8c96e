using Catalog.Engine.Inversion;
using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Engine.Searching;
using Catalog.Engine.Tests.Stock;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Lucene.Net.Index;
using Lucene.Net.Search.Spans;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Tests.Searching;

/// <summary>
/// Gives the same random records and queries to our parts, and to Lucene's stock writer, codec and queries.
/// </summary>
public sealed class StockQueryTests(StockQueryTests.Indexes indexes) : IClassFixture<StockQueryTests.Indexes>
{
    private const int Queries = 300;

    private static readonly AccessPointTable Points = new();
    private static readonly SearchedFields Searched = new(Points, RandomSearches.Databases, MaySearchLinks: true);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 4)]
    public void Our_parts_find_what_stock_Lucene_finds(int seed, int truncationLimit)
    {
        var random = new RandomSearches(seed, Points);
        var limits = new SearchLimits(truncationLimit);
        var queriesWithHits = 0;
        for (var i = 0; i < Queries; i++)
        {
            var query = random.Query(depth: 3);
            var expected = ByStockQueries(indexes.Stock, query, limits);

            Assert.Equal(expected, ByEngine(indexes.Ours, query, limits));
            queriesWithHits += expected.Length > 0 ? 1 : 0;
        }

        Assert.InRange(queriesWithHits, Queries / 2, Queries - 1);
    }

    [Fact]
    public void Stock_queries_find_the_same_in_our_codec_as_in_their_own()
    {
        var random = new RandomSearches(seed: 3, Points);
        for (var i = 0; i < Queries; i++)
        {
            var query = random.Query(depth: 2);

            Assert.Equal(ByStockQueries(indexes.Stock, query, default), ByStockQueries(indexes.Ours, query, default));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_proximity_of_at_most_some_words_finds_what_Lucenes_span_query_finds(bool ordered)
    {
        const int Distance = 3;
        var random = new RandomSearches(seed: 4, Points);
        var title = Points["title"];
        var words = Enumerable.Range(0, 200).Select(_ => random.Word()).Distinct().ToList();
        foreach (var (one, other) in words.Zip(words.Skip(1)))
        {
            var proximity = new ProximityQuery(Word(one), Word(other), Comparison.LessOrEqual, Distance, ordered);
            var spans = LuceneQueries.InAnyField(
                Searched.Of(title.TextZones, TermList.Words),
                field => new SpanNearQuery([Span(field, one), Span(field, other)], slop: Distance - 1, ordered));

            var expected = Run(new SnapshotSearcher(ContextOf(indexes.Stock, default)), spans);
            Assert.Equal(expected, ByEngine(indexes.Ours, proximity, default));
        }

        TermQuery Word(string word) => new(title, Match.Words, word);

        static SpanTermQuery Span(string field, string word) => new(new Term(field, word));
    }

    [Fact]
    public void Operands_nested_as_deep_as_the_parsers_allow_are_searched()
    {
        const int Operands = 1024;
        var word = new TermQuery(Points["title"], Match.Words, "a");
        Query nested = word;
        for (var depth = 1; depth < Operands; depth++)
        {
            nested = new BooleanQuery(depth % 2 == 0 ? Operator.And : Operator.Or, word, nested);
        }

        Assert.Equal(ByEngine(indexes.Ours, word, default), ByEngine(indexes.Ours, nested, default));
    }

    private static SearchContext ContextOf(Snapshot snapshot, SearchLimits limits) =>
        new(snapshot, snapshot.Live, limits);

    private static int[] ByEngine(Snapshot snapshot, Query query, SearchLimits limits)
    {
        using var hits = new SearchEngine(ContextOf(snapshot, limits), Searched).Find(query);
        return Array.ConvertAll(hits.Docs(0, hits.Count, limits), snapshot.RowId);
    }

    private static int[] ByStockQueries(Snapshot snapshot, Query query, SearchLimits limits)
    {
        var searcher = new SnapshotSearcher(ContextOf(snapshot, limits));
        return Run(searcher, new Translator(searcher, Searched).Translate(query));
    }

    private static int[] Run(SnapshotSearcher searcher, LuceneQuery query)
    {
        using var docs = searcher.VisibleMatches(query);
        return Array.ConvertAll(docs.ToArray(), searcher.Context.Snapshot.RowId);
    }

    /// <summary>The same records twice: in several segments of our codec, and as stock Lucene writes them.</summary>
    public sealed class Indexes : IDisposable
    {
        private const int Records = 900;
        private const int RecordsInASegment = 250;

        public Indexes()
        {
            var random = new RandomSearches(seed: 0, Points);
            var documents = Enumerable.Range(1, Records).Select(random.Document).ToList();
            Stock = new Snapshot(StockIndex.Open(Points, documents), cursor: 0);
            Ours = new Snapshot(new MultiReader([.. documents.Chunk(RecordsInASegment).Select(Build)]), cursor: 0);
        }

        internal Snapshot Ours { get; }

        internal Snapshot Stock { get; }

        public void Dispose()
        {
            Ours.Dispose();
            Stock.Dispose();
        }

        private static IndexReader Build(IndexDocument[] documents)
        {
            var builder = new SegmentBuilder(Points);
            Array.ForEach(documents, builder.Add);
            return builder.Seal();
        }
    }
}
