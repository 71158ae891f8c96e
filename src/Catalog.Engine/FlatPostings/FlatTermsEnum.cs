using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>Walks the terms of one field on disk. A seek goes to the start of a block, and reads on.</summary>
internal sealed class FlatTermsEnum(FlatTerms source) : TermsEnum
{
    private readonly BytesRef term = new(FlatFormat.LongestTerm);
    private long ord = -1;
    private long nextTermOffset;
    private long nextPostingsOffset;
    private TermPostings postings;

    public override IComparer<BytesRef> Comparer => TermBytes.Order;

    public override BytesRef Term => term;

    public override long Ord => ord;

    public override int DocFreq => postings.DocFrequency;

    public override long TotalTermFreq => CatalogueTerms.NotKept;

    public override bool MoveNext()
    {
        ord++;
        if (ord >= source.Count)
        {
            return false;
        }

        var file = source.TermsFile;
        var offset = nextTermOffset;
        if (ord % FlatFormat.TermsPerBlock == 0)
        {
            offset = source.OffsetOf(ord / FlatFormat.TermsPerBlock);
            nextPostingsOffset = file.ReadVarInt(ref offset);
        }

        int shared = file.ReadByte(ref offset);
        int added = file.ReadByte(ref offset);
        file.Slice(offset, added).CopyTo(term.Bytes.AsSpan(shared));
        term.Length = shared + added;
        offset += added;

        var blocks = (int)file.ReadVarInt(ref offset);
        if (blocks == 0)
        {
            var doc = (int)file.ReadVarInt(ref offset);
            var position = source.HasPositions ? (int)file.ReadVarInt(ref offset) : 0;
            postings = new TermPostings { DocFrequency = 1, OnlyDoc = doc, OnlyPosition = position };
        }
        else
        {
            var docs = (int)file.ReadVarInt(ref offset);
            var end = nextPostingsOffset + file.ReadVarInt(ref offset);
            postings = new TermPostings { Blocks = blocks, DocFrequency = docs, Start = nextPostingsOffset, End = end };
            nextPostingsOffset = end;
        }

        nextTermOffset = offset;
        return true;
    }

    [Obsolete("Lucene.Net's older name for MoveNext.")]
    public override BytesRef? Next() => MoveNext() ? term : null;

    public override SeekStatus SeekCeil(BytesRef text)
    {
        var sought = TermBytes.Of(text);
        MoveBeforeBlock(source.BlockOf(sought));
        while (MoveNext())
        {
            var order = TermBytes.Of(term).SequenceCompareTo(sought);
            if (order >= 0)
            {
                return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
            }
        }

        return SeekStatus.END;
    }

    public override void SeekExact(long ord)
    {
        MoveBeforeBlock(ord / FlatFormat.TermsPerBlock);
        while (Ord < ord)
        {
            MoveNext();
        }
    }

    public override DocsEnum Docs(IBits? liveDocs, DocsEnum? reuse, DocsFlags flags) => Open(liveDocs, reuse);

    public override DocsAndPositionsEnum? DocsAndPositions(
        IBits? liveDocs, DocsAndPositionsEnum? reuse, DocsAndPositionsFlags flags) =>
        source.HasPositions ? Open(liveDocs, reuse) : null;

    private void MoveBeforeBlock(long block) => ord = block * FlatFormat.TermsPerBlock - 1;

    private PostingsReader Open(IBits? liveDocs, DocsEnum? reuse)
    {
        var reader = reuse as PostingsReader ?? new PostingsReader();
        reader.Reset(source.PostingsFile, postings, liveDocs);
        return reader;
    }
}
