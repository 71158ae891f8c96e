using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>One segment's part in a <see cref="TermMerge"/>: its terms of the field, and the one it is at.</summary>
internal sealed class MergeSource
{
    private readonly TermsEnum terms;
    private readonly bool hasPositions;
    private readonly int segment;
    private readonly int firstDoc;

    /// <summary>Gives a document's number without the deleted ones, or -1. Null when none is deleted.</summary>
    private readonly MergeState.DocMap? renumbering;

    private BytesRef term = new();
    private ulong prefix;
    private DocsEnum? docs;
    private DocsAndPositionsEnum? positions;

    /// <param name="segment">The segment's place among those that are merged.</param>
    public MergeSource(MergeState state, int segment, Terms field)
    {
        this.segment = segment;
        terms = field.GetEnumerator();
        hasPositions = field.HasPositions;
        firstDoc = state.DocBase[segment];
        renumbering = state.Readers[segment].LiveDocs is null ? null : state.DocMaps[segment];
    }

    public ReadOnlySpan<byte> Term => TermBytes.Of(term);

    public bool MoveNext()
    {
        if (!terms.MoveNext())
        {
            return false;
        }

        term = terms.Term;
        prefix = TermBytes.Prefix(Term);
        return true;
    }

    public bool HasSameTerm(MergeSource other) => prefix == other.prefix && Term.SequenceEqual(other.Term);

    /// <summary>Orders by term, and then by segment, so that a term's documents come in order.</summary>
    public bool IsBefore(MergeSource other)
    {
        if (prefix != other.prefix)
        {
            return prefix < other.prefix;
        }

        var order = Term.SequenceCompareTo(other.Term);
        return order == 0 ? segment < other.segment : order < 0;
    }

    /// <summary>Writes the term's documents that are not deleted, under their new numbers.</summary>
    /// <returns>How many those are.</returns>
    public int CopyPostings(PostingsWriter output)
    {
        var postings = OpenPostings();
        var copied = 0;
        for (var doc = postings.NextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = postings.NextDoc())
        {
            var newDoc = renumbering is null ? doc : renumbering.Get(doc);
            if (newDoc < 0)
            {
                continue;
            }

            var frequency = hasPositions ? postings.Freq : 0;
            output.StartDoc(firstDoc + newDoc, frequency);
            for (var occurrence = 0; occurrence < frequency; occurrence++)
            {
                output.AddPosition(positions!.NextPosition());
            }

            copied++;
        }

        return copied;
    }

    private DocsEnum OpenPostings()
    {
        if (hasPositions)
        {
            positions = terms.DocsAndPositions(liveDocs: null, positions);
            return positions;
        }

        docs = terms.Docs(liveDocs: null, docs, DocsFlags.NONE);
        return docs;
    }
}
