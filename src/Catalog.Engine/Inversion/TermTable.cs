using System.IO.Hashing;
using System.Runtime.InteropServices;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Util;

namespace Catalog.Engine.Inversion;

/// <summary>Numbers distinct terms as they come, and then sorts them. All bytes share one array, which is reused.</summary>
internal sealed class TermTable
{
    private const ulong LongTerm = 0x80;

    private byte[] bytes = new byte[256];
    private int[] starts = new int[16];
    private Slot[] slots = new Slot[16];
    private int[] order = [];
    private ulong[] prefixes = [];

    public int Count { get; private set; }

    /// <summary>After <see cref="Sort"/>, the terms' numbers in the order of their bytes.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, Count);

    public ReadOnlySpan<byte> this[int number] => bytes.AsSpan(starts[number], starts[number + 1] - starts[number]);

    public int Add(ReadOnlySpan<byte> term)
    {
        // Most words fit into the slot whole, and so are found without a look at the bytes.
        var key = term.Length < sizeof(ulong)
            ? CatalogueTerms.Prefix(term) | (byte)(term.Length + 1)
            : XxHash3.HashToUInt64(term) | LongTerm;
        var at = Home(key, slots.Length);
        for (; slots[at].Key != 0; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Key == key && (term.Length < sizeof(ulong) || this[slots[at].Number].SequenceEqual(term)))
            {
                return slots[at].Number;
            }
        }

        var start = starts[Count];
        Growth.Ensure(ref bytes, start + term.Length);
        Growth.Ensure(ref starts, Count + 2);
        term.CopyTo(bytes.AsSpan(start));
        slots[at] = new Slot(key, Count);
        starts[++Count] = start + term.Length;
        if (2 * Count > slots.Length)
        {
            Rehash();
        }

        return Count - 1;
    }

    public void Sort()
    {
        Growth.Ensure(ref order, Count);
        Growth.Ensure(ref prefixes, Count);
        for (var number = 0; number < Count; number++)
        {
            order[number] = number;
        }

        Sort(0, Count, 0);
    }

    /// <summary>Points <paramref name="term"/> at the term with that place in the order.</summary>
    public BytesRef Show(int rank, BytesRef term)
    {
        var number = order[rank];
        (term.Bytes, term.Offset, term.Length) = (bytes, starts[number], starts[number + 1] - starts[number]);
        return term;
    }

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    // Eight bytes at a time as numbers, then again within each run that shares them.
    private void Sort(int from, int to, int depth)
    {
        for (var at = from; at < to; at++)
        {
            var term = this[order[at]];
            prefixes[at] = CatalogueTerms.Prefix(term[Math.Min(depth, term.Length)..]);
        }

        prefixes.AsSpan(from..to).Sort(order.AsSpan(from..to));
        for (int start = from, end; start < to; start = end)
        {
            for (end = start + 1; end < to && prefixes[end] == prefixes[start]; end++)
            {
            }

            if (end - start > 1 && depth < IndexKey.MaxLength)
            {
                Sort(start, end, depth + sizeof(ulong));
            }
        }
    }

    private static int Home(ulong key, int slots) => (int)(((key ^ key >> 32) * 0x9E3779B97F4A7C15) >> 32) & (slots - 1);

    private void Rehash()
    {
        var wider = new Slot[2 * slots.Length];
        foreach (var slot in slots.Where(slot => slot.Key != 0))
        {
            var at = Home(slot.Key, wider.Length);
            while (wider[at].Key != 0)
            {
                at = (at + 1) & (wider.Length - 1);
            }

            wider[at] = slot;
        }

        slots = wider;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int Number);
}
