namespace Z3950.Ber.Coding;

/// <summary>Where a value lies in its message. Its members follow it in the table, up to <paramref name="Next"/>.</summary>
internal readonly record struct BerEntry(Tag Tag, bool IsConstructed, int Start, int Length, int Next);

/// <summary>Reads a whole message in two passes: the first checks and counts without allocating, the second fills one table.</summary>
internal ref struct BerReader
{
    private readonly ReadOnlySpan<byte> bytes;
    private readonly BerLimits limits;
    private readonly Span<BerEntry> table;
    private int at;
    private int count;

    private BerReader(ReadOnlySpan<byte> bytes, BerLimits limits, Span<BerEntry> table)
    {
        this.bytes = bytes;
        this.limits = limits;
        this.table = table;
    }

    /// <exception cref="BerException">The bytes are not exactly one value within the limits.</exception>
    public static BerValue Read(byte[] message, BerLimits limits)
    {
        var check = new BerReader(message, limits, []);
        check.Value(message.Length, depth: 1);
        var table = check.at == message.Length ? new BerEntry[check.count] : throw new BerException("Bytes follow the end of the message.");
        new BerReader(message, limits, table).Value(message.Length, depth: 1);
        return new BerValue(message, table, 0);
    }

    public static BerException TooDeep(BerLimits limits) => new($"The request is nested more than {limits.Depth} deep.");

    private void Value(int end, int depth)
    {
        if (!BerHeader.TryRead(bytes[at..end], out var header) || header.Length > end - at - header.Size)
        {
            throw new BerException($"The value at byte {at} runs past what holds it.");
        }

        var (place, start) = (depth <= limits.Depth ? count++ : throw TooDeep(limits), at += header.Size);
        if (header.Length == BerHeader.Indefinite)
        {
            while (!bytes[at..end].StartsWith("\0\0"u8))
            {
                Value(end, depth + 1);
            }

            at += 2;
        }
        else
        {
            while (header.IsConstructed && at < start + header.Length)
            {
                Value(start + header.Length, depth + 1);
            }

            at = start + header.Length;
        }

        if (!table.IsEmpty)
        {
            table[place] = new BerEntry(header.Tag, header.IsConstructed, start, at - start, count);
        }
    }
}
