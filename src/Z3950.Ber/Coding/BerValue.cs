using static Z3950.Ber.Coding.BerFormat;

namespace Z3950.Ber.Coding;

/// <summary>
/// A value within a message that has been read. Asking for what it does not hold throws <see cref="BerException"/>.
/// </summary>
/// <param name="row">Its row in <paramref name="table"/>.</param>
internal readonly struct BerValue(byte[] message, BerEntry[] table, int row)
{
    private const int MostBits = 32;
    private const int TopBit = 0x80;

    public Tag Tag => table[row].Tag;

    public bool IsConstructed => table[row].IsConstructed;

    /// <summary>What an explicit tag wraps.</summary>
    public BerValue Inner => At(0);

    private int FirstMember => row + 1;

    private int EndOfMembers => table[row].NextRow;

    private ReadOnlySpan<byte> Content => IsConstructed
        ? throw new BerException($"The value {Tag} should be primitive.")
        : message.AsSpan(table[row].Start, table[row].Length);

    /// <summary>The member with that tag, which must be there.</summary>
    public BerValue this[Tag tag] => Find(tag) ?? throw new BerException($"The value {Tag} lacks its member {tag}.");

    /// <summary>The first member with that tag, if there is one.</summary>
    public BerValue? Find(Tag tag)
    {
        for (var member = FirstMember; member < EndOfMembers; member = table[member].NextRow)
        {
            if (table[member].Tag == tag)
            {
                return new BerValue(message, table, member);
            }
        }

        return null;
    }

    /// <summary>The member at that position, counted from 0.</summary>
    public BerValue At(int position)
    {
        var passed = 0;
        for (var member = FirstMember; member < EndOfMembers; member = table[member].NextRow)
        {
            if (passed == position)
            {
                return new BerValue(message, table, member);
            }

            passed++;
        }

        throw new BerException($"The value {Tag} lacks a member.");
    }

    public List<T> Members<T>(Func<BerValue, T> read)
    {
        List<T> members = [];
        for (var member = FirstMember; member < EndOfMembers; member = table[member].NextRow)
        {
            members.Add(read(new BerValue(message, table, member)));
        }

        return members;
    }

    /// <summary>Any byte but zero is true; YAZ sends 1.</summary>
    public bool Boolean()
    {
        if (Content.Length != 1)
        {
            throw new BerException($"The value {Tag} is no boolean.");
        }

        return Content[0] != 0;
    }

    public long Long()
    {
        var content = Content;
        if (content.Length is 0 or > sizeof(long))
        {
            throw new BerException($"The value {Tag} is no integer of up to 64 bits.");
        }

        // The first byte carries the sign.
        long value = (sbyte)content[0];
        foreach (var next in content[1..])
        {
            value = (value << BitsInByte) | next;
        }

        return value;
    }

    /// <summary>A number beyond 32 bits becomes the nearest within them, which is as far out of any range.</summary>
    public int Integer() => int.CreateSaturating(Long());

    /// <summary>A string's bytes, joined if it came in pieces (X.690 8.7.3).</summary>
    public byte[] Bytes() => IsConstructed ? [.. Pieces().SelectMany(piece => piece)] : Content.ToArray();

    /// <summary>A string that is a name, and so has no agreed encoding.</summary>
    public string Text() => UndeclaredText.Decode(IsConstructed ? Bytes() : Content);

    /// <summary>The first 32 bits of a bit string, with its bit 0 as the lowest.</summary>
    public uint Bits()
    {
        var bits = 0u;
        var taken = 0;
        foreach (var piece in Pieces())
        {
            var count = Math.Min(BitCount(piece), MostBits - taken);
            for (var bit = 0; bit < count; bit++)
            {
                if (IsSet(piece, bit))
                {
                    bits |= 1u << (taken + bit);
                }
            }

            taken += count;
        }

        return bits;
    }

    public Oid Oid() => Coding.Oid.Decode(Content);

    /// <summary>The bits in a piece of a bit string, whose first byte counts the unused ones (X.690 8.6.2).</summary>
    private static int BitCount(byte[] piece)
    {
        var isWellFormed = piece.Length > 1 && piece[0] < BitsInByte;
        return isWellFormed ? BitsInByte * (piece.Length - 1) - piece[0] : 0;
    }

    private static bool IsSet(byte[] piece, int bit)
    {
        var holder = piece[1 + bit / BitsInByte];
        return (holder & (TopBit >> (bit % BitsInByte))) != 0;
    }

    /// <summary>The content of every primitive value within this one, or its own if it is primitive.</summary>
    private List<byte[]> Pieces()
    {
        List<byte[]> pieces = [];
        foreach (var piece in table.AsSpan(row..EndOfMembers))
        {
            if (!piece.IsConstructed)
            {
                pieces.Add(message.AsSpan(piece.Start, piece.Length).ToArray());
            }
        }

        return pieces;
    }
}
