using System.IO.Hashing;
using System.Runtime.InteropServices;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>
/// Numbers distinct terms as they come, and then sorts them; a term's rank is its place in that order. It is a hash
/// table with linear probing, at most half full. All the terms' bytes share one array, which is reused.
/// </summary>
internal sealed class TermTable
{
    /// <summary>No term has this key.</summary>
    private const ulong EmptyKey = 0;

    /// <summary>Set in the key of every long term, and of no short one.</summary>
    private const ulong LongTermBit = 0x80;

    /// <summary>2^64 divided by the golden ratio. Multiplying by it spreads similar keys apart.</summary>
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private byte[] bytes = new byte[256];

    /// <summary>By number, where each term starts in <see cref="bytes"/>; and last, where the next will.</summary>
    private int[] starts = new int[16];

    /// <summary>Its length is a power of two.</summary>
    private Slot[] slots = new Slot[16];

    private int[] order = [];
    private ulong[] sortPrefixes = [];

    public int Count { get; private set; }

    /// <summary>After <see cref="Sort()"/>, the terms' numbers by rank.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, Count);

    private ReadOnlySpan<byte> this[int number] => bytes.AsSpan(starts[number], starts[number + 1] - starts[number]);

    /// <returns>The term's number. A new term gets the next.</returns>
    public int Add(ReadOnlySpan<byte> term)
    {
        // Most words are short enough to be their own key, and so are found without a look at the bytes.
        var isShort = term.Length < sizeof(ulong);
        var key = isShort ? ShortKey(term) : XxHash3.HashToUInt64(term) | LongTermBit;
        var place = FirstPlace(key);
        while (slots[place].Key != EmptyKey)
        {
            var slot = slots[place];
            if (slot.Key == key && (isShort || this[slot.Number].SequenceEqual(term)))
            {
                return slot.Number;
            }

            place = NextPlace(place);
        }

        return Insert(term, key, place);
    }

    public void Sort()
    {
        Growth.Ensure(ref order, Count);
        Growth.Ensure(ref sortPrefixes, Count);
        for (var number = 0; number < Count; number++)
        {
            order[number] = number;
        }

        Sort(0, Count, depth: 0);
    }

    /// <summary>Points <paramref name="term"/> at the term of that rank, without copying it.</summary>
    public void GetByRank(int rank, BytesRef term)
    {
        var number = order[rank];
        term.Bytes = bytes;
        term.Offset = starts[number];
        term.Length = starts[number + 1] - starts[number];
    }

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    /// <summary>The term's bytes, and in the last byte one more than its length, so that the key is never 0.</summary>
    private static ulong ShortKey(ReadOnlySpan<byte> term) => TermBytes.Prefix(term) | (byte)(term.Length + 1);

    private int FirstPlace(ulong key)
    {
        var folded = key ^ (key >> 32);
        return (int)((folded * Scatter) >> 32) & (slots.Length - 1);
    }

    private int NextPlace(int place) => (place + 1) & (slots.Length - 1);

    private int Insert(ReadOnlySpan<byte> term, ulong key, int place)
    {
        var number = Count;
        var start = starts[number];
        Growth.Ensure(ref bytes, start + term.Length);
        Growth.Ensure(ref starts, number + 2);
        term.CopyTo(bytes.AsSpan(start));
        starts[number + 1] = start + term.Length;
        slots[place] = new Slot(key, number);

        Count++;
        if (2 * Count > slots.Length)
        {
            DoubleSlots();
        }

        return number;
    }

    private void DoubleSlots()
    {
        var earlier = slots;
        slots = new Slot[2 * earlier.Length];
        foreach (var slot in earlier)
        {
            if (slot.Key == EmptyKey)
            {
                continue;
            }

            var place = FirstPlace(slot.Key);
            while (slots[place].Key != EmptyKey)
            {
                place = NextPlace(place);
            }

            slots[place] = slot;
        }
    }

    /// <summary>
    /// Sorts a range of terms that share their first <paramref name="depth"/> bytes. It compares the next eight as a
    /// number, and then goes deeper into each run that shares those too.
    /// </summary>
    private void Sort(int from, int to, int depth)
    {
        for (var rank = from; rank < to; rank++)
        {
            var term = this[order[rank]];
            sortPrefixes[rank] = TermBytes.Prefix(term[Math.Min(depth, term.Length)..]);
        }

        sortPrefixes.AsSpan(from..to).Sort(order.AsSpan(from..to));
        var runStart = from;
        while (runStart < to)
        {
            var runEnd = runStart + 1;
            while (runEnd < to && sortPrefixes[runEnd] == sortPrefixes[runStart])
            {
                runEnd++;
            }

            if (runEnd - runStart > 1 && depth < IndexKey.MaxLength)
            {
                Sort(runStart, runEnd, depth + sizeof(ulong));
            }

            runStart = runEnd;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Number);
}
