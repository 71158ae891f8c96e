using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// A mapped file's bytes, which may be more than a span can hold. Every read is checked, so a damaged file throws
/// rather than crashes.
/// </summary>
internal readonly unsafe struct MappedBytes(byte* start, long length)
{
    /// <summary>A number of variable length has so many bits in each byte, the lowest first.</summary>
    public const int VarIntBitsPerByte = 7;

    /// <summary>The bit that is set in each byte of such a number but the last.</summary>
    public const long MoreFollows = 1 << VarIntBitsPerByte;

    public long Length => length;

    public byte this[long offset] => *Checked(offset, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Slice(long offset, int count) => new(Checked(offset, count), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong UInt64At(long offset) => BinaryPrimitives.ReadUInt64LittleEndian(Slice(offset, sizeof(ulong)));

    /// <summary>Reads a number of variable length, and moves <paramref name="offset"/> past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadVarInt(ref long offset)
    {
        long next = ReadByte(ref offset);
        var value = next & ~MoreFollows;
        for (var shift = VarIntBitsPerByte; next >= MoreFollows; shift += VarIntBitsPerByte)
        {
            next = ReadByte(ref offset);
            value |= (next & ~MoreFollows) << shift;
        }

        return value;
    }

    /// <summary>Reads a byte, and moves <paramref name="offset"/> past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ReadByte(ref long offset)
    {
        var value = *Checked(offset, 1);
        offset++;
        return value;
    }

    [DoesNotReturn]
    private static void ThrowPastEnd() => throw new EndOfStreamException("An index file ends too soon.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Checked(long offset, int count)
    {
        // One test of the sign bit finds whether any of the three is negative.
        var bytesAfter = length - offset - count;
        if ((offset | (long)count | bytesAfter) < 0)
        {
            ThrowPastEnd();
        }

        return start + offset;
    }
}
