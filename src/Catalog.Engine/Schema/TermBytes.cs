using System.Buffers.Binary;
using Lucene.Net.Util;

namespace Catalog.Engine.Schema;

/// <summary>Terms as bytes, and their order, which is that of the bytes.</summary>
internal static class TermBytes
{
    public static IComparer<BytesRef> Order { get; } =
        Comparer<BytesRef>.Create(static (one, other) => Of(one).SequenceCompareTo(Of(other)));

    public static ReadOnlySpan<byte> Of(BytesRef term) => term.Bytes.AsSpan(term.Offset, term.Length);

    /// <summary>A term's first eight bytes, padded with zeros, as a number that sorts as they do.</summary>
    public static ulong Prefix(ReadOnlySpan<byte> term)
    {
        var length = term.Length;
        if (length >= sizeof(ulong))
        {
            return BinaryPrimitives.ReadUInt64BigEndian(term);
        }

        // Reads of the start and the end, which may overlap, cover each shorter length without a loop.
        var paddingBits = 8 * (sizeof(ulong) - length);
        if (length >= sizeof(uint))
        {
            ulong firstFour = BinaryPrimitives.ReadUInt32BigEndian(term);
            ulong lastFour = BinaryPrimitives.ReadUInt32BigEndian(term[^sizeof(uint)..]);
            return (firstFour << 32) | (lastFour << paddingBits);
        }

        if (length == 0)
        {
            return 0;
        }

        var middle = length / 2;
        return AtPlace(term[0], 0) | AtPlace(term[middle], middle) | AtPlace(term[^1], length - 1);
    }

    private static ulong AtPlace(byte value, int place) => (ulong)value << (8 * (sizeof(ulong) - 1 - place));
}
