using Catalog.Engine.Positions;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Ranking;

/// <summary>
/// What a hit gains for a phrase, for a whole title, and for a title that opens as the search does. Positions are
/// costly to read, so only the best hits are looked at. A bonus is never negative, so those stay ahead of the rest.
/// </summary>
/// <param name="words">In the order in which they were typed.</param>
/// <param name="rarities">By word. Each bonus is a multiple of the rarity of the words that earn it.</param>
internal sealed class Bonuses(
    SearchContext context, SearchedFields searched, List<RankedWord> words, Dictionary<string, float> rarities)
{
    private const int Contenders = 200;
    private const int MostPairs = 50;

    private const float PhraseBonus = 0.5f;
    private const float OpeningBonus = 0.6f;
    private const float WholeTitleBonus = 1f;

    public void AddTo(HitScores scores)
    {
        using var docs = context.Snapshot.NewSet();
        foreach (var doc in scores.Best(Contenders))
        {
            docs.Add(doc);
        }

        AddWholeTitles(docs, scores);
        AddOpening(docs, scores);
        var pairs = words.Zip(words.Skip(1)).DistinctBy(pair => (pair.First.Word, pair.Second.Word));
        foreach (var (first, second) in pairs.Take(MostPairs))
        {
            AddPhrase(docs, scores, first, second);
        }
    }

    /// <summary>A title of just the typed words gains much, and one that has others too gains little.</summary>
    private void AddWholeTitles(DocSet docs, HitScores scores)
    {
        using var contenders = new HitPlaces(docs);
        var postings = new HitPostings(context, contenders);
        var covered = new float[contenders.Count + 1];
        var rarityInTitle = new float[contenders.Count + 1];
        foreach (var word in words.DistinctBy(word => word.Word))
        {
            var shares = SharesOfTitle(word, postings, covered.Length);
            for (var place = 0; place < contenders.Count; place++)
            {
                covered[place] += shares[place];
                rarityInTitle[place] += shares[place] > 0 ? rarities[word.Word] : 0;
            }
        }

        for (var place = 0; place < contenders.Count; place++)
        {
            var wholeness = MathF.Pow(Math.Min(1, covered[place]), 4);
            scores.Add(contenders.DocAt(place), WholeTitleBonus * wholeness * rarityInTitle[place]);
        }
    }

    /// <summary>By each contender's place, how much of its title is the word, from 0 to 1.</summary>
    private float[] SharesOfTitle(RankedWord word, HitPostings postings, int length)
    {
        var titles = new WordFields(searched.OfTitlesProper(word.Point), AreWeighted: true);
        var best = new float[length];
        foreach (var form in word.Forms)
        {
            var factor = MathF.Sqrt(form.Weight) / WordWeights.WholeTitle;
            postings.Read(titles, form, (places, shares) =>
            {
                for (var i = 0; i < places.Length; i++)
                {
                    best[places[i]] = Math.Max(best[places[i]], factor * shares[i]);
                }
            });
        }

        return best;
    }

    /// <summary>People who type only a part of a title mostly type its start.</summary>
    private void AddOpening(DocSet docs, HitScores scores)
    {
        using var opening = context.Snapshot.NewSet();
        foreach (var segment in context.Snapshot.Segments)
        {
            foreach (var field in searched.OfTitlesProper(words[0].Point, TermList.OtherForms))
            {
                using var reader = segment.Open(new Term(field, words[0].Forms[0].Term));
                reader?.AddTo(opening);
            }
        }

        opening.IntersectWith(docs);
        var bonus = OpeningBonus * rarities.Values.Average();
        foreach (var doc in opening.ToArray())
        {
            scores.Add(doc, bonus);
        }
    }

    /// <summary>Rewards the contenders in which two words that were typed side by side stand so in one field.</summary>
    private void AddPhrase(DocSet docs, HitScores scores, RankedWord first, RankedWord second)
    {
        var fields = searched.Of([.. first.Point.TextZones.Intersect(second.Point.TextZones)], TermList.Words);
        HashSet<int> withPhrase = [];
        foreach (var segment in context.Snapshot.Segments)
        {
            context.CheckTime();
            foreach (var field in fields)
            {
                using var phrase = OpenPhrase(segment, field, first, second);
                if (phrase is not null)
                {
                    withPhrase.UnionWith(DocsWith(phrase, segment, docs));
                }
            }
        }

        var bonus = PhraseBonus * Math.Min(rarities[first.Word], rarities[second.Word]);
        foreach (var doc in withPhrase)
        {
            scores.Add(doc, bonus);
        }
    }

    private static PhraseSpans? OpenPhrase(Segment segment, string field, RankedWord first, RankedWord second)
    {
        if (OpenWord(segment, field, first) is not { } left)
        {
            return null;
        }

        if (OpenWord(segment, field, second) is not { } right)
        {
            left.Dispose();
            return null;
        }

        return new PhraseSpans([left, right]);
    }

    private static WordSpans? OpenWord(Segment segment, string field, RankedWord word) =>
        segment.Open(new Term(field, word.Forms[0].Term)) is { } reader ? new WordSpans(reader) : null;

    private static IEnumerable<int> DocsWith(Spans phrase, Segment segment, DocSet docs)
    {
        var doc = docs.FirstFrom(segment.Start);
        while (doc >= 0 && doc < segment.End && phrase.Advance(doc - segment.Start) != TermReader.End)
        {
            var reached = segment.Start + phrase.Doc;
            if (docs.Contains(reached) && phrase.Stretches().Count > 0)
            {
                yield return reached;
            }

            doc = docs.FirstFrom(reached + 1);
        }
    }
}
