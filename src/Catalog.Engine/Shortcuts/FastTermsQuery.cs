using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Index;

namespace Catalog.Engine.Shortcuts;

/// <summary>The twin of a <c>TermQuery</c>, or of an OR of them. It sets the bits of a whole block at once.</summary>
internal sealed class FastTermsQuery(Term[] terms) : BitSetQuery
{
    public override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            foreach (var term in terms)
            {
                searcher.Context.CheckTime();
                using var reader = segment.Open(term);
                reader?.AddTo(docs);
            }
        }
    }

    /// <summary>
    /// Counts the visible documents by the terms' stored frequencies, however many there are, and copies the first.
    /// </summary>
    /// <returns>False when a segment has two of the terms, since one document may then have both.</returns>
    public bool TryCount(SearchContext context, Span<int> first, out int count)
    {
        count = 0;
        foreach (var segment in context.Snapshot.Segments)
        {
            var segmentHasATerm = false;
            foreach (var term in terms)
            {
                using var reader = segment.Open(term);
                if (reader is null)
                {
                    continue;
                }

                if (segmentHasATerm)
                {
                    return false;
                }

                segmentHasATerm = true;
                if (count < first.Length)
                {
                    context.Visible.CopyDocs(reader, first[count..]);
                }

                count += context.Visible.Frequency(reader);
            }
        }

        return true;
    }
}
