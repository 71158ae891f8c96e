using Catalog.Engine.FlatPostings;
using Catalog.Engine.Languages;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Lucene.Net.Index;

namespace Catalog.Engine.Ranking;

/// <summary>Takes some hits that have a word, and the word's weight in each.</summary>
/// <param name="places">As <see cref="HitPlaces.ToPlaces"/> gives them.</param>
internal delegate void WeightBatch(ReadOnlySpan<int> places, ReadOnlySpan<int> weights);

/// <summary>The Lucene fields of some zones' words.</summary>
/// <param name="AreWeighted">They keep <see cref="WordWeights"/>. In others, each occurrence weighs one unit.</param>
internal readonly record struct WordFields(string[] Names, bool AreWeighted);

/// <summary>Reads what a word weighs in each of the hits, a batch at a time.</summary>
internal sealed class HitPostings(SearchContext context, HitPlaces hits)
{
    // Skipping to a hit costs about as much as reading this many postings.
    private const int PostingsPerSkip = 12;

    private readonly int[] docs = new int[FlatFormat.OccurrencesPerBlock];
    private readonly int[] weights = new int[FlatFormat.OccurrencesPerBlock];

    public void Read(WordFields fields, WordForm form, WeightBatch take)
    {
        foreach (var segment in context.Snapshot.Segments)
        {
            foreach (var field in fields.Names)
            {
                context.CheckTime();
                using var reader = segment.Open(new Term(field, form.Term));
                if (reader is not null)
                {
                    Read(reader, fields.AreWeighted, form.Languages, take);
                }
            }
        }
    }

    private void Read(TermReader word, bool isWeighted, uint languages, WeightBatch take)
    {
        var postings = word.Positions();
        var isWorthSkipping = word.DocFrequency > (long)hits.Count * PostingsPerSkip;
        var blocks = isWeighted && !isWorthSkipping ? postings as PostingsReader : null;
        while (true)
        {
            var count = blocks?.CopyBlock(docs, weights) ?? CopyHits(postings, word.Segment, isWeighted);
            if (count == 0)
            {
                return;
            }

            if (languages != Stemmers.AnyLanguage)
            {
                IgnoreOtherLanguages(RecordLanguages.Of(word.Segment), languages, count);
            }

            var batch = docs.AsSpan(0, count);
            hits.ToPlaces(batch, word.Segment.Start);
            take(batch, weights.AsSpan(0, count));
        }
    }

    /// <summary>Skips from hit to hit, until the batch is full or the postings end.</summary>
    private int CopyHits(DocsAndPositionsEnum postings, Segment segment, bool isWeighted)
    {
        var count = 0;
        while (count < docs.Length && postings.DocID != TermReader.End)
        {
            var nextHit = hits.Docs.FirstFrom(segment.Start + postings.DocID + 1);
            if (nextHit < 0 || nextHit >= segment.End)
            {
                break;
            }

            var doc = postings.Advance(nextHit - segment.Start);
            if (doc != TermReader.End && hits.Docs.Contains(segment.Start + doc))
            {
                docs[count] = doc;
                weights[count] = isWeighted
                    ? postings.NextPosition()
                    : Math.Min(postings.Freq * WordWeights.Unit, WordWeights.Most);
                count++;
            }
        }

        return count;
    }

    private void IgnoreOtherLanguages(RecordLanguages records, uint languages, int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (!records.IsIn(docs[i], languages))
            {
                weights[i] = 0;
            }
        }
    }
}
