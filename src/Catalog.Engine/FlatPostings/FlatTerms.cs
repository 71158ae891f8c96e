using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>The terms of one field on disk. It finds a term's block by binary search of the block table.</summary>
/// <param name="blockTable">The table's offset in the file of terms.</param>
internal sealed class FlatTerms(
    MappedBytes termsFile, MappedBytes postingsFile, bool hasPositions, long count, long blockTable)
    : CatalogueTerms(hasPositions)
{
    private const int TableEntryLength = 2 * sizeof(ulong);

    public MappedBytes TermsFile => termsFile;

    public MappedBytes PostingsFile => postingsFile;

    public override long Count => count;

    public static bool HoldsPositions(FieldInfo field) =>
        field.IndexOptions == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;

    public long OffsetOf(long block) => (long)termsFile.UInt64At(TableEntry(block) + sizeof(ulong));

    /// <summary>The last block whose first term is not after that one; else the first.</summary>
    public long BlockOf(ReadOnlySpan<byte> term)
    {
        var prefix = TermBytes.Prefix(term);
        var low = 0L;
        var high = (count - 1) / FlatFormat.TermsPerBlock;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            var blockPrefix = termsFile.UInt64At(TableEntry(middle));
            var startsAfterTerm = blockPrefix == prefix
                ? FirstTerm(middle).SequenceCompareTo(term) > 0
                : blockPrefix > prefix;
            if (startsAfterTerm)
            {
                high = middle - 1;
            }
            else
            {
                low = middle;
            }
        }

        return low;
    }

    public override TermsEnum GetEnumerator() => new FlatTermsEnum(this);

    private long TableEntry(long block) => blockTable + block * TableEntryLength;

    private ReadOnlySpan<byte> FirstTerm(long block)
    {
        // Passes over the start of the postings. A block's first term shares nothing, so what it adds is all of it.
        var offset = OffsetOf(block);
        termsFile.ReadVarInt(ref offset);
        var added = termsFile[offset + 1];
        return termsFile.Slice(offset + FlatFormat.TermHeaderLength, added);
    }
}
