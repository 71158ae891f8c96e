using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Walks one field of several segments in term order. Lucene's own merge does the same through three layers of wrappers,
/// which took a tenth of a large load.
/// </summary>
internal sealed class TermMerge
{
    private readonly Source[] heap;
    private readonly List<Source> current = [];
    private int count;

    public TermMerge(MergeState state, string field)
    {
        heap = new Source[state.Readers.Count];
        foreach (var (place, reader) in state.Readers.Index())
        {
            if (reader.GetTerms(field) is { } terms)
            {
                current.Add(
                    new Source(terms.GetEnumerator(), terms.HasPositions, place, state.DocBase[place],
                        reader.LiveDocs is null ? null : state.DocMaps[place]));
            }
        }
    }

    public ReadOnlySpan<byte> Term => current[0].Term;

    public bool Next()
    {
        foreach (var source in current)
        {
            if (source.Next())
            {
                Push(source);
            }
        }

        current.Clear();
        while (count > 0 && (current.Count == 0 || heap[0].CompareTerm(current[0]) == 0))
        {
            current.Add(Pop());
        }

        return current.Count > 0;
    }

    /// <returns>The number of documents with this term that are not deleted.</returns>
    public int CopyPostings(PostingsWriter output)
    {
        var documents = 0;
        foreach (var source in current)
        {
            documents += source.CopyPostings(output);
        }

        return documents;
    }

    private void Push(Source source)
    {
        var at = count++;
        for (; at > 0 && source.IsBefore(heap[(at - 1) / 2]); at = (at - 1) / 2)
        {
            heap[at] = heap[(at - 1) / 2];
        }

        heap[at] = source;
    }

    private Source Pop()
    {
        var (top, last, at) = (heap[0], heap[--count], 0);
        for (var child = 1; child < count; at = child, child = 2 * at + 1)
        {
            child += child + 1 < count && heap[child + 1].IsBefore(heap[child]) ? 1 : 0;
            if (!heap[child].IsBefore(last))
            {
                break;
            }

            heap[at] = heap[child];
        }

        heap[at] = last;
        return top;
    }

    /// <param name="renumbering">Null when the segment has no deletions.</param>
    private sealed class Source(TermsEnum terms, bool hasPositions, int place, int firstDoc, MergeState.DocMap? renumbering)
    {
        private readonly int place = place;
        private Lucene.Net.Util.BytesRef term = new();
        private ulong prefix;
        private DocsEnum? docs;

        public ReadOnlySpan<byte> Term => term.Bytes.AsSpan(term.Offset, term.Length);

        public bool Next()
        {
            if (!terms.MoveNext())
            {
                return false;
            }

            term = terms.Term;
            prefix = CatalogueTerms.Prefix(Term);
            return true;
        }

        public int CompareTerm(Source other) =>
            prefix != other.prefix ? prefix.CompareTo(other.prefix) : Term.SequenceCompareTo(other.Term);

        public bool IsBefore(Source other) => CompareTerm(other) is var order && order != 0 ? order < 0 : place < other.place;

        public int CopyPostings(PostingsWriter output)
        {
            var positions = hasPositions ? terms.DocsAndPositions(null, (DocsAndPositionsEnum?)docs) : null;
            var (postings, documents) = (docs = positions ?? terms.Docs(null, docs, DocsFlags.NONE), 0);
            for (int doc; (doc = postings.NextDoc()) != DocIdSetIterator.NO_MORE_DOCS;)
            {
                if ((renumbering?.Get(doc) ?? doc) is >= 0 and var kept)
                {
                    var occurrences = positions?.Freq ?? 0;
                    output.StartDoc(firstDoc + kept, occurrences);
                    for (; occurrences > 0; occurrences--)
                    {
                        output.AddPosition(positions!.NextPosition(), null, -1, -1);
                    }

                    documents++;
                }
            }

            return documents;
        }
    }
}
