using System.Text;
using System.Text.Unicode;

namespace Z3950.Ber.Coding;

/// <summary>A value within a message that has been read. Asking for what it does not hold throws <see cref="BerException"/>.</summary>
internal readonly struct BerValue(byte[] message, BerEntry[] table, int place)
{
    public Tag Tag => table[place].Tag;

    public bool IsConstructed => table[place].IsConstructed;

    /// <summary>What an explicit tag wraps.</summary>
    public BerValue Inner => At(0);

    private ReadOnlySpan<byte> Content =>
        IsConstructed
            ? throw new BerException($"The value {Tag} should be primitive.")
            : message.AsSpan(table[place].Start, table[place].Length);

    public BerValue this[Tag tag] => Find(tag) ?? throw new BerException($"The value {Tag} lacks its member {tag}.");

    public BerValue? Find(Tag tag)
    {
        for (var member = place + 1; member < table[place].Next; member = table[member].Next)
        {
            if (table[member].Tag == tag)
            {
                return new BerValue(message, table, member);
            }
        }

        return null;
    }

    public BerValue At(int position)
    {
        var member = place + 1;
        for (; position > 0 && member < table[place].Next; position--)
        {
            member = table[member].Next;
        }

        return member < table[place].Next
            ? new BerValue(message, table, member)
            : throw new BerException($"The value {Tag} lacks a member.");
    }

    public List<T> Members<T>(Func<BerValue, T> read)
    {
        List<T> members = [];
        for (var member = place + 1; member < table[place].Next; member = table[member].Next)
        {
            members.Add(read(new BerValue(message, table, member)));
        }

        return members;
    }

    /// <summary>Any byte but zero is true; YAZ sends 1.</summary>
    public bool Boolean() => Content is [var only] ? only != 0 : throw new BerException($"The value {Tag} is no boolean.");

    public long Long()
    {
        var content = Content;
        long value = content.Length is >= 1 and <= sizeof(long)
            ? (sbyte)content[0]
            : throw new BerException($"The value {Tag} is no integer of up to 64 bits.");
        foreach (var next in content[1..])
        {
            value = value << 8 | next;
        }

        return value;
    }

    /// <summary>A number beyond 32 bits becomes the nearest within them, which is as far out of any range.</summary>
    public int Integer() => int.CreateSaturating(Long());

    /// <summary>A string's bytes, joined if it came in pieces (X.690 8.7.3).</summary>
    public byte[] Bytes() => IsConstructed ? [.. Pieces().SelectMany(piece => piece)] : Content.ToArray();

    /// <summary>A name: UTF-8 if it can be, else Latin-1.</summary>
    public string Text()
    {
        var bytes = IsConstructed ? Bytes() : Content;
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
    }

    /// <summary>The first 32 bits of a bit string, with its bit 0 as the lowest.</summary>
    public uint Bits()
    {
        var (bits, number) = (0u, 0);
        foreach (var piece in IsConstructed ? Pieces() : [Content.ToArray()])
        {
            var length = piece is [< 8, ..] ? 8 * (piece.Length - 1) - piece[0] : 0;
            for (var bit = 0; bit < length && number < 32; bit++, number++)
            {
                bits |= (uint)(piece[1 + bit / 8] >> (7 - bit % 8) & 1) << number;
            }
        }

        return bits;
    }

    public Oid Oid() => Coding.Oid.Decode(Content);

    private List<byte[]> Pieces()
    {
        List<byte[]> pieces = [];
        foreach (var piece in table.AsSpan(place..table[place].Next))
        {
            if (!piece.IsConstructed)
            {
                pieces.Add(message.AsSpan(piece.Start, piece.Length).ToArray());
            }
        }

        return pieces;
    }
}
