using Catalog.Engine.Languages;
using Catalog.Engine.Matching;
using Catalog.Engine.Schema;
using Catalog.Engine.Shortcuts;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Util;

namespace Catalog.Engine.Ranking;

/// <summary>
/// Scores a word through Lucene's BM25. Its statistics are counted among the records that the user may see, so that no
/// order depends on a hidden, deleted or denied record.
/// </summary>
internal sealed class Bm25
{
    // The weights in the index allow for the lengths of fields already, so b is 0.
    private static readonly BM25Similarity Similarity = new(k1: 1.2f, b: 0);

    private readonly ShortcutSearcher searcher;
    private readonly CollectionStatistics catalogue;

    public Bm25(ShortcutSearcher searcher, string[] databases)
    {
        this.searcher = searcher;
        var records = databases.Sum(
            name => searcher.Count(LuceneQueries.Terms([FieldNames.Database], [new BytesRef(name)])));
        const int NotKept = CatalogueTerms.NotKept;
        catalogue = new CollectionStatistics(FieldNames.Database, records, NotKept, NotKept, NotKept);
    }

    /// <summary>How the word scores in those fields. All its forms count as one word.</summary>
    /// <param name="boost">Multiplies the score.</param>
    public WordScorer ScorerOf(string[] fields, IReadOnlyList<WordForm> forms, float boost)
    {
        var query = forms is [var only] ? LuceneQueries.Terms(fields, [only.Term]) : new FormsQuery(fields, forms);
        var statistics = new TermStatistics(forms[0].Term, searcher.Count(query), CatalogueTerms.NotKept);

        var weight = Similarity.ComputeWeight(boost, catalogue, statistics);
        weight.Normalize(queryNorm: 1, topLevelBoost: 1);
        var scorer = Similarity.GetSimScorer(weight, searcher.Context.Snapshot.Reader.Leaves[0]);

        var scores = new float[WordWeights.Most + 1];
        for (var total = 0; total < scores.Length; total++)
        {
            scores[total] = scorer.Score(doc: 0, freq: (float)total / WordWeights.Unit);
        }

        return new WordScorer(scores, boost * Similarity.IdfExplain(catalogue, statistics).Value);
    }
}

/// <param name="ScoreOfWeight">The word's score in a record, by its total of <see cref="WordWeights"/> there.</param>
/// <param name="Rarity">The word's inverse document frequency, times its boost.</param>
internal sealed record WordScorer(float[] ScoreOfWeight, float Rarity);
