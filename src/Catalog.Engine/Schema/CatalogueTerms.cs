using System.Buffers.Binary;
using Lucene.Net.Index;
using Lucene.Net.Util;

namespace Catalog.Engine.Schema;

/// <summary>
/// What all our fields have in common: terms in byte order, perhaps with positions, and no statistics since nothing is scored.
/// </summary>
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
        // Overlapping reads of the start and the end cover each length without a loop.
        var length = term.Length;
        return length >= 8 ? BinaryPrimitives.ReadUInt64BigEndian(term)
            : length >= 4 ? Four(term) << 32 | Four(term[^4..]) << (64 - 8 * length)
            : length >= 1 ? (ulong)term[0] << 56 | (ulong)term[length / 2] << (56 - 8 * (length / 2)) | (ulong)term[^1] << (64 - 8 * length)
            : 0;

        static ulong Four(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt32BigEndian(bytes);
    }
}
