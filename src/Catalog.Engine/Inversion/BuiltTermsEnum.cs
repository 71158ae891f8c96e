using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Walks the terms of a sealed field in memory.</summary>
internal sealed class BuiltTermsEnum(FieldPostings postings) : TermsEnum
{
    private readonly BytesRef term = new();
    private int rank = -1;

    public override IComparer<BytesRef> Comparer => TermBytes.Order;

    public override BytesRef Term => term;

    public override long Ord => rank;

    public override int DocFreq => postings.DocFrequency(rank);

    public override long TotalTermFreq => CatalogueTerms.NotKept;

    public override bool MoveNext() => MoveTo(rank + 1);

    [Obsolete("Lucene.Net's older name for MoveNext.")]
    public override BytesRef? Next() => MoveNext() ? term : null;

    public override SeekStatus SeekCeil(BytesRef text)
    {
        if (!MoveTo(CountBefore(text)))
        {
            return SeekStatus.END;
        }

        return term.BytesEquals(text) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
    }

    public override void SeekExact(long ord) => MoveTo((int)ord);

    public override DocsEnum Docs(IBits? liveDocs, DocsEnum? reuse, DocsFlags flags) => Open(liveDocs, reuse);

    public override DocsAndPositionsEnum? DocsAndPositions(
        IBits? liveDocs, DocsAndPositionsEnum? reuse, DocsAndPositionsFlags flags) =>
        postings.HasPositions ? Open(liveDocs, reuse) : null;

    /// <summary>How many terms come before that one, by binary search.</summary>
    private int CountBefore(BytesRef sought)
    {
        var low = 0;
        var high = postings.Table.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            postings.Table.GetByRank(middle, term);
            if (term.CompareTo(sought) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private bool MoveTo(int newRank)
    {
        rank = newRank;
        if (rank >= postings.Table.Count)
        {
            return false;
        }

        postings.Table.GetByRank(rank, term);
        return true;
    }

    private BuiltPostingsEnum Open(IBits? liveDocs, DocsEnum? reuse)
    {
        var reader = reuse as BuiltPostingsEnum ?? new BuiltPostingsEnum();
        reader.Reset(postings, rank, liveDocs);
        return reader;
    }
}
