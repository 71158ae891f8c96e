using System.Runtime.CompilerServices;
using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Reads one term's postings, as <see cref="PostingsWriter"/> wrote them. A block lists occurrences, so a document
/// stands there once for each of its positions.
/// </summary>
internal sealed class PostingsReader : DocsAndPositionsEnum
{
    private MappedBytes file;
    private TermPostings term;
    private IBits? live;

    // The block that comes next.
    private int nextBlock;
    private long nextBlockOffset;

    // The block in hand.
    private PackedNumbers docs;
    private PackedNumbers positions;
    private int occurrences;

    // The document in hand, and places among the block's occurrences.
    private int doc;
    private int docStart;
    private int docEnd;
    private int nextPosition;

    public override int DocID => doc;

    public override int Freq => docEnd - docStart;

    public override int StartOffset => CatalogueTerms.NotKept;

    public override int EndOffset => CatalogueTerms.NotKept;

    private bool HasMoreInBlock => docEnd < occurrences;

    /// <summary>Moves to before the first document of a term.</summary>
    public void Reset(MappedBytes postingsFile, in TermPostings postings, IBits? liveDocs)
    {
        file = postingsFile;
        term = postings;
        live = liveDocs;
        nextBlock = 0;
        nextBlockOffset = postings.Start;
        occurrences = 0;
        doc = -1;
        docEnd = 0;
        if (postings.Blocks == 0)
        {
            docs = PackedNumbers.Constant(postings.OnlyDoc);
            positions = PackedNumbers.Constant(postings.OnlyPosition);
            occurrences = 1;
        }
    }

    public override int NextDoc()
    {
        while (HasMoreInBlock || ReadBlock())
        {
            docStart = docEnd;
            nextPosition = docStart;
            doc = DocAt(docStart);
            do
            {
                docEnd++;
            }
            while (HasMoreInBlock && DocAt(docEnd) == doc);

            if (live is null || live.Get(doc))
            {
                return doc;
            }
        }

        doc = NO_MORE_DOCS;
        return doc;
    }

    public override int Advance(int target)
    {
        var isInThisBlock = HasMoreInBlock && DocAt(occurrences - 1) >= target;
        if (!isInThisBlock)
        {
            SkipBlocksBefore(target);
            if (!ReadBlock())
            {
                docEnd = occurrences;
                doc = NO_MORE_DOCS;
                return doc;
            }
        }

        // The target is most often the very next document, or else anywhere in the block.
        if (DocAt(docEnd) < target)
        {
            docEnd = LastOccurrenceBefore(target) + 1;
        }

        return NextDoc();
    }

    public override int NextPosition()
    {
        var position = positions.Read(file, nextPosition);
        nextPosition++;
        return position;
    }

    /// <summary>Sets the bit of every document, deleted ones too, in one tight loop.</summary>
    /// <param name="firstDoc">The bit that stands for the segment's first document.</param>
    public void AddTo(Span<ulong> words, int firstDoc)
    {
        // Local copies stay in registers, where fields would be read again after each write.
        var bytes = file;
        while (HasMoreInBlock || ReadBlock())
        {
            var bits = docs with { Least = docs.Least + firstDoc };
            var count = occurrences;
            for (var index = 0; index < count; index++)
            {
                var bit = bits.Read(bytes, index);
                words[bit >> 6] |= 1UL << bit;
            }

            docEnd = count;
        }
    }

    /// <summary>
    /// Copies the next block of a field in which each document has one position, and that is a weight.
    /// </summary>
    /// <returns>How many documents were copied; 0 when there are no more.</returns>
    public int CopyBlock(Span<int> blockDocs, Span<int> weights)
    {
        if (!HasMoreInBlock && !ReadBlock())
        {
            return 0;
        }

        docs.CopyTo(blockDocs[..occurrences], file);
        positions.CopyTo(weights[..occurrences], file);
        docEnd = occurrences;
        return occurrences;
    }

    /// <summary>
    /// In a field of weights, moves to the next document that weighs so much or more. Its weight is its position.
    /// </summary>
    public int NextWithWeight(int least)
    {
        while (HasMoreInBlock || ReadBlock())
        {
            docEnd = positions.FirstAtLeast(least, from: docEnd, occurrences, file);
            if (HasMoreInBlock)
            {
                break;
            }
        }

        return NextDoc();
    }

    public override long GetCost() => term.DocFrequency;

    public override BytesRef? GetPayload() => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DocAt(int occurrence) => docs.Read(file, occurrence);

    /// <summary>A binary search of the block's unread occurrences, of which the first is before the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastOccurrenceBefore(int target)
    {
        var before = docEnd;
        var candidates = occurrences - before;
        while (candidates > 1)
        {
            // The sign makes a mask of all ones or none. A branch here would be mispredicted half of the time.
            var half = candidates / 2;
            var isBeforeMask = (DocAt(before + half) - target) >> 31;
            before += half & isBeforeMask;
            candidates -= half;
        }

        return before;
    }

    /// <summary>Passes over the blocks that end before the target, in steps that double and then halve.</summary>
    private void SkipBlocksBefore(int target)
    {
        var hasSkipTable = term.Blocks > 1;
        if (!hasSkipTable || !EndsBefore(nextBlock, target))
        {
            return;
        }

        var lastSkipped = nextBlock;
        var step = 1;
        while (step > 0)
        {
            if (EndsBefore(lastSkipped + step, target))
            {
                lastSkipped += step;
                step *= 2;
            }
            else
            {
                step /= 2;
            }
        }

        nextBlock = lastSkipped + 1;
        if (nextBlock < term.Blocks)
        {
            nextBlockOffset = term.Start + SkipEntryOf(nextBlock).Offset;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsBefore(int block, int target) => block < term.Blocks && SkipEntryOf(block).LastDoc < target;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SkipEntry SkipEntryOf(int block)
    {
        long entriesFromEnd = term.Blocks - block;
        return SkipEntry.Decode(file.UInt64At(term.End - entriesFromEnd * SkipEntry.Length));
    }

    /// <summary>Takes the next block in hand; false when there is none.</summary>
    private bool ReadBlock()
    {
        if (nextBlock == term.Blocks)
        {
            return false;
        }

        var offset = nextBlockOffset;
        occurrences = (int)file.ReadVarInt(ref offset);
        var firstDoc = (int)file.ReadVarInt(ref offset);
        var docBits = file.ReadByte(ref offset);
        var positionBits = file.ReadByte(ref offset);
        docs = new PackedNumbers(offset, docBits, firstDoc);
        positions = new PackedNumbers(docs.End(occurrences), positionBits, Least: 0);
        docEnd = 0;

        nextBlock++;
        nextBlockOffset = positions.End(occurrences);
        return true;
    }
}
