using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using Catalog.Engine.MappedFiles;

namespace Catalog.Engine.FlatPostings;

/// <summary>A run of numbers in a file, all of the same width, so that any can be read without the others.</summary>
/// <param name="Start">The offset of the first.</param>
/// <param name="Bits">The width of each. With none, all equal <paramref name="Least"/>.</param>
/// <param name="Least">What was taken from each before it was written.</param>
internal readonly record struct PackedNumbers(long Start, int Bits, int Least)
{
    private const int BitsPerByte = 8;
    private const int BitsPerWord = BitsPerByte * sizeof(uint);

    /// <summary>A run that takes no room in the file, since its every number is that one.</summary>
    public static PackedNumbers Constant(int value) => new(Start: 0, Bits: 0, Least: value);

    public static int BitsFor(int largest) => BitsPerWord - BitOperations.LeadingZeroCount((uint)largest);

    public static void Write(FileOutput output, ReadOnlySpan<int> values, int least, int bits)
    {
        if (bits == 0)
        {
            return;
        }

        var room = output.Append((int)ByteLength(values.Length, bits));
        var pending = 0UL;
        var pendingBits = 0;
        foreach (var value in values)
        {
            pending |= (ulong)(value - least) << pendingBits;
            pendingBits += bits;
            if (pendingBits >= BitsPerWord)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(room, (uint)pending);
                room = room[sizeof(uint)..];
                pending >>= BitsPerWord;
                pendingBits -= BitsPerWord;
            }
        }

        foreach (ref var lastByte in room)
        {
            lastByte = (byte)pending;
            pending >>= 8;
        }
    }

    /// <summary>The offset after a run of so many.</summary>
    public long End(int count) => Start + ByteLength(count, Bits);

    /// <summary>Always reads eight bytes, for which the file's footer leaves room after the last number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(in MappedBytes file, int index)
    {
        var firstBit = (long)index * Bits;
        var word = file.UInt64At(Start + (firstBit >> 3));
        var mask = (1UL << Bits) - 1;
        return Least + (int)((word >> (int)(firstBit & 7)) & mask);
    }

    /// <summary>Fills <paramref name="values"/> with the first numbers of the run.</summary>
    public void CopyTo(Span<int> values, MappedBytes file)
    {
        // A local copy stays in registers.
        var run = this;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = run.Read(file, index);
        }
    }

    /// <summary>The index of the next number that is so large, or <paramref name="count"/> if none is.</summary>
    public int FirstAtLeast(int least, int from, int count, MappedBytes file)
    {
        var widthRulesOut = least - Least >= 1L << Bits;
        if (widthRulesOut)
        {
            return count;
        }

        if (Bits == BitsPerByte && least >= Least)
        {
            var found = file.Slice(Start + from, count - from).IndexOfAnyInRange((byte)(least - Least), byte.MaxValue);
            return found < 0 ? count : from + found;
        }

        var index = from;
        while (index < count && Read(file, index) < least)
        {
            index++;
        }

        return index;
    }

    private static long ByteLength(int count, int bits) => ((long)count * bits + 7) / 8;
}
