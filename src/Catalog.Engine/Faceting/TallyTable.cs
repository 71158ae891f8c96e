using System.Buffers;

namespace Catalog.Engine.Faceting;

/// <summary>How many hits have one value.</summary>
internal struct Tally
{
    public ulong Hash;

    /// <summary>0 in a free slot of the table.</summary>
    public int Count;

    /// <summary>The last hit that has the value.</summary>
    public int Doc;

    /// <summary>The number of the first column in which the value was met.</summary>
    public int Column;

    /// <summary>Its ordinal in that column.</summary>
    public int Ordinal;
}

/// <summary>
/// Counts values by their hashes. It is a hash table with linear probing, at most half full, in pooled memory.
/// </summary>
internal sealed class TallyTable : IDisposable
{
    private const int FirstSize = 256;

    /// <summary>Its length is a power of two, as that of every array of the shared pool is.</summary>
    private Tally[] slots = Rent(FirstSize);

    /// <summary>How many different values it holds.</summary>
    public int Count { get; private set; }

    /// <summary>The tallies, among free slots whose count is 0.</summary>
    public ReadOnlySpan<Tally> Slots => slots;

    /// <summary>Counts a hit for a value. Hits must come in order; one that has the value twice counts once.</summary>
    public void Add(ulong hash, int doc, int column, int ordinal)
    {
        ref var tally = ref SlotOf(hash);
        if (tally.Count == 0)
        {
            tally = new Tally { Hash = hash, Count = 1, Doc = doc, Column = column, Ordinal = ordinal };
            Count++;
            if (2 * Count > slots.Length)
            {
                Grow();
            }
        }
        else if (tally.Doc != doc)
        {
            tally.Count++;
            tally.Doc = doc;
        }
    }

    public void Dispose()
    {
        ArrayPool<Tally>.Shared.Return(slots);
        slots = [];
    }

    private static Tally[] Rent(int size)
    {
        var slots = ArrayPool<Tally>.Shared.Rent(size);
        Array.Clear(slots);
        return slots;
    }

    /// <summary>The slot that has that hash, or else the free one where it belongs.</summary>
    private ref Tally SlotOf(ulong hash)
    {
        var mask = slots.Length - 1;
        var place = (int)hash & mask;
        while (slots[place].Count != 0 && slots[place].Hash != hash)
        {
            place = (place + 1) & mask;
        }

        return ref slots[place];
    }

    private void Grow()
    {
        var earlier = slots;
        slots = Rent(4 * earlier.Length);
        foreach (ref readonly var tally in earlier.AsSpan())
        {
            if (tally.Count != 0)
            {
                SlotOf(tally.Hash) = tally;
            }
        }

        ArrayPool<Tally>.Shared.Return(earlier);
    }
}
