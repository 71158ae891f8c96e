using System.Buffers.Binary;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Index.Indexing;

/// <summary>What all our fields have in common: terms in byte order, perhaps with positions, and no statistics since nothing is scored.</summary>
internal abstract class CatalogueTerms(bool hasPositions) : Terms
{
    public static IComparer<BytesRef> ByteOrder { get; } = Comparer<BytesRef>.Create(
        static (one, other) => one.Bytes.AsSpan(one.Offset, one.Length).SequenceCompareTo(other.Bytes.AsSpan(other.Offset, other.Length)));

    public sealed override IComparer<BytesRef> Comparer => ByteOrder;

    public sealed override long SumTotalTermFreq => -1;

    public sealed override long SumDocFreq => -1;

    public sealed override int DocCount => -1;

    public sealed override bool HasFreqs => hasPositions;

    public sealed override bool HasOffsets => false;

    public sealed override bool HasPositions => hasPositions;

    public sealed override bool HasPayloads => false;

    /// <summary>A term's first eight bytes as a number that sorts as they do.</summary>
    public static ulong Prefix(ReadOnlySpan<byte> term)
    {
        if (term.Length >= sizeof(ulong))
        {
            return BinaryPrimitives.ReadUInt64BigEndian(term);
        }

        var prefix = 0UL;
        for (var at = 0; at < term.Length; at++)
        {
            prefix |= (ulong)term[at] << (56 - 8 * at);
        }

        return prefix;
    }
}
