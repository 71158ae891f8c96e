namespace Z3950.Ber.Coding;

/// <summary>
/// Reads a whole message in two passes. The first checks it and counts its values without allocating.
/// The second fills one table with a row for each value.
/// </summary>
internal ref struct BerReader
{
    private readonly ReadOnlySpan<byte> bytes;
    private readonly BerLimits limits;

    /// <summary>Empty in the first pass.</summary>
    private readonly Span<BerEntry> table;

    private int position;
    private int valueCount;

    private BerReader(ReadOnlySpan<byte> bytes, BerLimits limits, Span<BerEntry> table)
    {
        this.bytes = bytes;
        this.limits = limits;
        this.table = table;
    }

    /// <exception cref="BerException">The bytes are not exactly one value within the limits.</exception>
    public static BerValue Read(byte[] message, BerLimits limits)
    {
        var firstPass = new BerReader(message, limits, table: []);
        firstPass.ReadValue(message.Length, depth: 1);
        if (firstPass.position != message.Length)
        {
            throw new BerException("Bytes follow the end of the message.");
        }

        var table = new BerEntry[firstPass.valueCount];
        var secondPass = new BerReader(message, limits, table);
        secondPass.ReadValue(message.Length, depth: 1);
        return new BerValue(message, table, row: 0);
    }

    public static BerException TooDeep(BerLimits limits) =>
        new($"The request is nested more than {limits.Depth} deep.");

    /// <param name="limit">Where the value that holds this one ends.</param>
    private void ReadValue(int limit, int depth)
    {
        var header = ReadHeader(limit);
        if (depth > limits.Depth)
        {
            throw TooDeep(limits);
        }

        var row = valueCount;
        valueCount++;
        var start = position;
        if (header.IsIndefinite)
        {
            while (!bytes[position..limit].StartsWith(BerFormat.EndOfContents))
            {
                ReadValue(limit, depth + 1);
            }

            position += BerFormat.EndOfContents.Length;
        }
        else if (header.IsConstructed)
        {
            var end = start + header.Length;
            while (position < end)
            {
                ReadValue(end, depth + 1);
            }
        }
        else
        {
            position += header.Length;
        }

        if (!table.IsEmpty)
        {
            table[row] = new BerEntry(header.Tag, header.IsConstructed, start, position - start, valueCount);
        }
    }

    private BerHeader ReadHeader(int limit)
    {
        var rest = bytes[position..limit];
        if (!BerHeader.TryRead(rest, out var header) || header.Length > rest.Length - header.Size)
        {
            throw new BerException($"The value at byte {position} runs past what holds it.");
        }

        position += header.Size;
        return header;
    }
}
