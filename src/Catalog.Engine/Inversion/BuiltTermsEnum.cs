using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Shows a sealed field's terms and postings to Lucene.</summary>
internal sealed class BuiltTermsEnum(FieldPostings postings) : TermsEnum
{
    private readonly BytesRef term = new();
    private int rank = -1;

    public override IComparer<BytesRef> Comparer => postings.Comparer;

    public override BytesRef Term => term;

    public override long Ord => rank;

    public override int DocFreq => postings.DocFrequency(rank);

    public override long TotalTermFreq => -1;

    public override bool MoveNext() => MoveTo(rank + 1);

    [Obsolete("Lucene.Net's older name for MoveNext.")]
    public override BytesRef? Next() => MoveNext() ? term : null;

    public override SeekStatus SeekCeil(BytesRef text)
    {
        var (low, high) = (0, postings.Table.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = postings.Table.Show(middle, term).CompareTo(text) < 0 ? (middle + 1, high) : (low, middle);
        }

        return !MoveTo(low) ? SeekStatus.END : term.BytesEquals(text) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
    }

    public override void SeekExact(long ord) => MoveTo((int)ord);

    public override DocsEnum Docs(IBits? liveDocs, DocsEnum? reuse, DocsFlags flags) => Open(liveDocs, reuse);

    public override DocsAndPositionsEnum? DocsAndPositions(IBits? liveDocs, DocsAndPositionsEnum? reuse, DocsAndPositionsFlags flags) =>
        postings.HasPositions ? Open(liveDocs, reuse) : null;

    private bool MoveTo(int place)
    {
        rank = place;
        return rank < postings.Table.Count && postings.Table.Show(rank, term) is not null;
    }

    private Occurrences Open(IBits? liveDocs, DocsEnum? reuse) =>
        (reuse as Occurrences ?? new Occurrences()).Reset(postings, rank, liveDocs);

    private sealed class Occurrences : DocsAndPositionsEnum
    {
        private ushort[] docs = [];
        private int[] positions = [];
        private IBits? live;
        private int doc;
        private int first;
        private int next;
        private int end;
        private int nextPosition;

        public override int DocID => doc;

        public override int Freq => next - first;

        public override int StartOffset => -1;

        public override int EndOffset => -1;

        public Occurrences Reset(FieldPostings postings, int rank, IBits? liveDocs)
        {
            (docs, positions, live, doc) = (postings.Docs, postings.Positions, liveDocs, -1);
            (next, end) = postings.RangeOf(rank);
            return this;
        }

        public override int NextDoc()
        {
            while (next < end)
            {
                doc = docs[nextPosition = first = next];
                while (++next < end && docs[next] == doc)
                {
                }

                if (live?.Get(doc) != false)
                {
                    return doc;
                }
            }

            return doc = NO_MORE_DOCS;
        }

        public override int Advance(int target) => SlowAdvance(target);

        public override int NextPosition() => positions[nextPosition++];

        public override long GetCost() => end - next;

        public override BytesRef? GetPayload() => null;
    }
}
