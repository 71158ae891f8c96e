using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// A mapped file's bytes, which may be more than a span can hold. Every read is checked, so a damaged file throws rather than crashes.
/// </summary>
internal readonly unsafe struct MappedBytes(byte* start, long length)
{
    public long Length => length;

    public byte this[long at] => *Checked(at, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Slice(long at, int count) => new(Checked(at, count), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong UInt64(long at) => BinaryPrimitives.ReadUInt64LittleEndian(Slice(at, sizeof(ulong)));

    /// <summary>Reads a number of seven bits to the byte, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number(ref long at)
    {
        long next = this[at++];
        var value = next & 0x7F;
        for (var shift = 7; next >= 0x80; shift += 7)
        {
            next = this[at++];
            value |= (next & 0x7F) << shift;
        }

        return value;
    }

    [DoesNotReturn]
    private static void ThrowPastEnd() => throw new EndOfStreamException("An index file ends too soon.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Checked(long at, int count)
    {
        if ((at | (long)count | (length - at - count)) < 0)
        {
            ThrowPastEnd();
        }

        return start + at;
    }
}
