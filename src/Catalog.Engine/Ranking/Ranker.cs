using System.Buffers;
using Catalog.Engine.Languages;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Engine.Shortcuts;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;

namespace Catalog.Engine.Ranking;

/// <summary>
/// Scores the hits of one search. Each word gives its BM25 score. A single word gives more where it is the whole title.
/// Each of several gives more for its share of the title, and the best hits then get the <see cref="Bonuses"/>.
/// </summary>
internal sealed class Ranker(ShortcutSearcher searcher, SearchedFields searched)
{
    private const float CommonWordBoost = 0.3f;

    // These are multiples of a word's rarity. BM25 itself gives less than 2.2 times that, so a whole title comes first.
    private const float TitleShareBonus = 1f;
    private const float OneWordTitleBonus = 5f;

    /// <summary>What each word of a see-reference counts, as a multiple of its rarity.</summary>
    private const float ReferenceBonus = 1.5f;

    private readonly SearchContext context = searcher.Context;

    /// <param name="hits">At least one, which must outlast the scores.</param>
    public HitScores Score(DocSet hits, List<RankedWord> words, IEnumerable<SeeReference>? references = null)
    {
        var scores = new HitScores(context.Snapshot, hits);
        var postings = new HitPostings(context, scores.Places);
        var bm25 = new Bm25(searcher, searched.Databases);
        Dictionary<string, float> rarities = [];
        foreach (var repeats in words.GroupBy(word => (word.Point.Name, word.Word)))
        {
            var word = repeats.First();
            var boost = MathF.Sqrt(repeats.Count()) * (CommonWords.Includes(word.Word) ? CommonWordBoost : 1);
            foreach (var fields in ScoredFields(word.Point))
            {
                var scorer = bm25.ScorerOf(fields.Names, word.Forms, boost);
                AddBm25(scores, postings, fields, word, scorer.ScoreOfWeight);
                rarities[word.Word] = Math.Max(scorer.Rarity, rarities.GetValueOrDefault(word.Word));
            }

            if (words.Count == 1)
            {
                AddOneWordTitles(scores.Values, postings, word, rarities[word.Word]);
            }
            else
            {
                AddTitleShare(scores.Values, postings, word, rarities[word.Word]);
            }
        }

        AddReferences(scores, references ?? [], rarities);
        if (words.Count > 1)
        {
            new Bonuses(context, searched, words, rarities).AddTo(scores);
        }

        return scores;
    }

    /// <summary>
    /// The pool of all words, where a word weighs by its field. A narrower access point's own zones count besides.
    /// </summary>
    private WordFields[] ScoredFields(AccessPoint point)
    {
        var pool = new WordFields(searched.OfPool(), AreWeighted: true);
        var own = new WordFields(searched.Of(point.WordZones, TermList.Words), AreWeighted: false);
        return own.Names.SequenceEqual(pool.Names) ? [pool] : [pool, own];
    }

    private static void AddBm25(
        HitScores scores, HitPostings postings, WordFields fields, RankedWord word, float[] scoreOfWeight)
    {
        var values = scores.Values;
        if (fields.AreWeighted && word.Forms is [var only])
        {
            postings.Read(fields, only, (places, weights) =>
            {
                for (var i = 0; i < places.Length; i++)
                {
                    values[places[i]] += scoreOfWeight[weights[i]];
                }
            });
            return;
        }

        // A record's forms and zones are added up first, since BM25 gives less and less for more of the same word.
        var totals = ArrayPool<float>.Shared.Rent(values.Length);
        Array.Clear(totals, 0, values.Length);
        foreach (var form in word.Forms)
        {
            postings.Read(fields, form, (places, weights) => AddTimes(totals, places, weights, form.Weight));
        }

        for (var place = 0; place < scores.Places.Count; place++)
        {
            values[place] += scoreOfWeight[Math.Min((int)MathF.Round(totals[place]), WordWeights.Most)];
        }

        ArrayPool<float>.Shared.Return(totals);
    }

    /// <summary>A title that a see-reference leads to scores as if one of its headings had the words.</summary>
    private void AddReferences(
        HitScores scores, IEnumerable<SeeReference> references, Dictionary<string, float> rarities)
    {
        foreach (var ofSameWords in references.GroupBy(reference => string.Join(' ', reference.Words)))
        {
            var words = Pattern.WordsOf(ofSameWords.Key, Truncation.None);
            var score = ReferenceBonus * words.Sum(word => rarities.GetValueOrDefault(word.Key));
            var titles = ofSameWords
                .Select(reference => reference.Titles)
                .Aggregate((left, right) => new BooleanQuery(Operator.Or, left, right));
            using var docs = searcher.VisibleMatches(new Translator(searcher, searched).Translate(titles));
            foreach (var doc in docs.ToArray())
            {
                scores.Add(doc, score);
            }
        }
    }

    private void AddTitleShare(float[] values, HitPostings postings, RankedWord word, float rarity)
    {
        var titles = new WordFields(searched.OfTitlesProper(word.Point), AreWeighted: true);
        foreach (var form in word.Forms)
        {
            var factor = TitleShareBonus * rarity * form.Weight / WordWeights.WholeTitle;
            postings.Read(titles, form, (places, shares) => AddTimes(values, places, shares, factor));
        }
    }

    private void AddOneWordTitles(float[] values, HitPostings postings, RankedWord word, float rarity)
    {
        var titles = new WordFields(searched.OfTitlesProper(word.Point), AreWeighted: true);
        foreach (var form in word.Forms)
        {
            var bonus = OneWordTitleBonus * rarity * form.Weight;
            postings.Read(titles, form, (places, shares) =>
            {
                for (var i = 0; i < places.Length; i++)
                {
                    values[places[i]] += shares[i] >= WordWeights.WholeTitle ? bonus : 0;
                }
            });
        }
    }

    private static void AddTimes(float[] values, ReadOnlySpan<int> places, ReadOnlySpan<int> weights, float factor)
    {
        for (var i = 0; i < places.Length; i++)
        {
            values[places[i]] += factor * weights[i];
        }
    }
}
