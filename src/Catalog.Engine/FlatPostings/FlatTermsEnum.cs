using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

internal sealed class FlatTermsEnum(FlatTerms source) : TermsEnum
{
    private readonly BytesRef term = new(byte.MaxValue);
    private long number = -1;
    private long at;
    private long nextPostings;
    private TermPostings postings;

    public override IComparer<BytesRef> Comparer => CatalogueTerms.ByteOrder;

    public override BytesRef Term => term;

    public override long Ord => number;

    public override int DocFreq => postings.Docs;

    public override long TotalTermFreq => -1;

    public override bool MoveNext()
    {
        var bytes = source.Terms;
        if (++number >= source.Count)
        {
            return false;
        }

        if (number % FlatCodec.TermsPerBlock == 0)
        {
            at = source.Offset(number / FlatCodec.TermsPerBlock);
            nextPostings = bytes.Number(ref at);
        }

        int shared = bytes[at], added = bytes[at + 1];
        bytes.Slice(at + 2, added).CopyTo(term.Bytes.AsSpan(shared));
        term.Length = shared + added;
        var next = at + 2 + added;
        var blocks = (int)bytes.Number(ref next);
        postings = blocks == 0
            ? new TermPostings(blocks, 1, bytes.Number(ref next), source.HasPositions ? bytes.Number(ref next) : 0)
            : new TermPostings(blocks, (int)bytes.Number(ref next), nextPostings, nextPostings += bytes.Number(ref next));
        at = next;
        return true;
    }

    [Obsolete("Lucene.Net's older name for MoveNext.")]
    public override BytesRef? Next() => MoveNext() ? term : null;

    public override SeekStatus SeekCeil(BytesRef text)
    {
        var sought = text.Bytes.AsSpan(text.Offset, text.Length);
        number = source.BlockOf(sought) * FlatCodec.TermsPerBlock - 1;
        while (MoveNext())
        {
            if (term.Bytes.AsSpan(0, term.Length).SequenceCompareTo(sought) is var order and >= 0)
            {
                return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
            }
        }

        return SeekStatus.END;
    }

    public override void SeekExact(long ord)
    {
        for (number = ord - ord % FlatCodec.TermsPerBlock - 1; number < ord;)
        {
            MoveNext();
        }
    }

    public override DocsEnum Docs(IBits? liveDocs, DocsEnum? reuse, DocsFlags flags) => Open(liveDocs, reuse);

    public override DocsAndPositionsEnum? DocsAndPositions(IBits? liveDocs, DocsAndPositionsEnum? reuse, DocsAndPositionsFlags flags) =>
        source.HasPositions ? Open(liveDocs, reuse) : null;

    private PostingsReader Open(IBits? liveDocs, DocsEnum? reuse) =>
        (reuse as PostingsReader ?? new PostingsReader()).Reset(source.Postings, postings, liveDocs);
}

/// <summary>
/// Where a term's postings start and end. With no blocks it has one occurrence, and those two are its document and position.
/// </summary>
internal readonly record struct TermPostings(int Blocks, int Docs, long Start, long End);
