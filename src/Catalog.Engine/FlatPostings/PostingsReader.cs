using System.Runtime.CompilerServices;
using Catalog.Engine.MappedFiles;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>Reads what <see cref="PostingsWriter"/> wrote. A document has one occurrence for each position.</summary>
internal sealed class PostingsReader : DocsAndPositionsEnum
{
    private MappedBytes bytes;
    private TermPostings term;
    private IBits? live;
    private int block;
    private long nextBlock;
    private Packed docs;
    private Packed positions;
    private int count;
    private int doc;
    private int first;
    private int next;
    private int nextPosition;

    public override int DocID => doc;

    public override int Freq => next - first;

    public override int StartOffset => -1;

    public override int EndOffset => -1;

    public PostingsReader Reset(MappedBytes file, TermPostings postings, IBits? liveDocs)
    {
        (bytes, term, live) = (file, postings, liveDocs);
        (block, nextBlock, count, next, doc) = (0, postings.Start, 0, 0, -1);
        if (postings.Blocks == 0)
        {
            (docs, positions, count) = (new Packed(0, 0, (int)postings.Start), new Packed(0, 0, (int)postings.End), 1);
        }

        return this;
    }

    public override int NextDoc()
    {
        while (next < count || NextBlock())
        {
            doc = Value(docs, nextPosition = first = next);
            while (++next < count && Value(docs, next) == doc)
            {
            }

            if (live?.Get(doc) != false)
            {
                return doc;
            }
        }

        return doc = NO_MORE_DOCS;
    }

    public override int Advance(int target)
    {
        if (next == count || Value(docs, count - 1) < target)
        {
            SkipBlocks(target);
            if (!NextBlock())
            {
                next = count;
                return doc = NO_MORE_DOCS;
            }
        }

        // The target is most often the very next, or else anywhere in the block.
        if (Value(docs, next) < target)
        {
            var before = next;
            for (var left = count - before; left > 1; left -= left / 2)
            {
                before += (left / 2) & ((Value(docs, before + left / 2) - target) >> 31);
            }

            next = before + 1;
        }

        return NextDoc();
    }

    public override int NextPosition() => Value(positions, nextPosition++);

    /// <summary>Sets the bit of every document, deleted ones too, in one tight loop.</summary>
    public void AddTo(Span<ulong> words, int firstDoc)
    {
        for (; next < count || NextBlock(); next = count)
        {
            var (file, packed, end) = (bytes, docs with { Least = docs.Least + firstDoc }, count);
            for (var i = 0; i < end; i++)
            {
                var member = packed.Read(file, i);
                words[member >> 6] |= 1UL << member;
            }
        }
    }

    public override long GetCost() => term.Docs;

    public override BytesRef? GetPayload() => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Value(in Packed packed, int index) => packed.Read(bytes, index);

    // The table's entries hold each block's offset, and in their low half its last document.
    private void SkipBlocks(int target)
    {
        var table = term.End - (long)term.Blocks * sizeof(ulong);
        if (term.Blocks < 2 || block == term.Blocks || (int)bytes.UInt64(table + block * sizeof(ulong)) >= target)
        {
            return;
        }

        for (var step = 1; step > 0;)
        {
            var isBefore = block + step < term.Blocks && (int)bytes.UInt64(table + (block + step) * (long)sizeof(ulong)) < target;
            (block, step) = isBefore ? (block + step, 2 * step) : (block, step / 2);
        }

        nextBlock = ++block < term.Blocks ? term.Start + (long)(bytes.UInt64(table + block * (long)sizeof(ulong)) >> 32) : 0;
    }

    private bool NextBlock()
    {
        if (block == term.Blocks)
        {
            return false;
        }

        var at = nextBlock;
        (count, next) = ((int)bytes.Number(ref at), 0);
        var least = (int)bytes.Number(ref at);
        docs = new Packed(at + 2, bytes[at], least);
        positions = new Packed(docs.End(count), bytes[at + 1], 0);
        nextBlock = positions.End(count);
        block++;
        return true;
    }

    /// <summary>Numbers of so many bits each. The file's footer leaves room to read eight bytes at the last.</summary>
    private readonly record struct Packed(long Start, int Bits, int Least)
    {
        public long End(int count) => Start + ((long)count * Bits + 7) / 8;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Read(in MappedBytes bytes, int index)
        {
            var bit = (long)index * Bits;
            return Least + (int)((bytes.UInt64(Start + (bit >> 3)) >> (int)(bit & 7)) & ((1UL << Bits) - 1));
        }
    }
}
