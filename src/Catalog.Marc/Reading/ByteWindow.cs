namespace Catalog.Marc.Reading;

/// <summary>The unread part of a stream, of which as much is in memory as the current record needs.</summary>
internal sealed class ByteWindow(Stream stream, int limit)
{
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool ended;
    private byte lastTaken;

    public ReadOnlySpan<byte> Span => buffer.AsSpan(start, end - start);

    public long Offset { get; private set; }

    /// <summary>The line on which <see cref="Span"/> starts; 0, and not counted, unless it is set.</summary>
    public long Line { get; set; }

    /// <summary>True when at least that many bytes are in <see cref="Span"/>; false when the stream ends before them.</summary>
    public bool Has(int count)
    {
        while (end - start < count)
        {
            if (!ReadMore())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Where the text next occurs, or -1.</summary>
    public int Find(ReadOnlySpan<byte> text, int from)
    {
        while (Has(from + text.Length))
        {
            if (Span[from..].IndexOf(text) is >= 0 and var at)
            {
                return from + at;
            }

            from = Span.Length - text.Length + 1;
        }

        return -1;
    }

    /// <summary>Where any of the bytes next occurs, or -1.</summary>
    public int FindAny(ReadOnlySpan<byte> bytes, int from)
    {
        while (Has(from + 1))
        {
            if (Span[from..].IndexOfAny(bytes) is >= 0 and var at)
            {
                return from + at;
            }

            from = Span.Length;
        }

        return -1;
    }

    /// <summary>Passes over any run of those bytes, and says whether there was one.</summary>
    public bool SkipAny(ReadOnlySpan<byte> bytes)
    {
        var before = Offset;
        while (Has(1) && bytes.Contains(buffer[start]))
        {
            Skip(Span.IndexOfAnyExcept(bytes) is >= 0 and var at ? at : Span.Length);
        }

        return Offset > before;
    }

    public void Skip(int count)
    {
        var taken = Span[..count];
        if (Line > 0 && count > 0)
        {
            var joined = taken.Count("\r\n"u8) + (lastTaken == '\r' && taken[0] == '\n' ? 1 : 0);
            Line += taken.Count((byte)'\n') + taken.Count((byte)'\r') - joined;
            lastTaken = taken[^1];
        }

        start += count;
        Offset += count;
    }

    /// <summary>Notes where the record lies and moves past it.</summary>
    public ReadRecord Pass(ReadRecord record)
    {
        (record.Offset, record.Line) = (Offset, Line);
        Skip(record.Bytes.Length);
        return record;
    }

    public byte[] Copy(int count) => Span[..count].ToArray();

    private bool ReadMore()
    {
        if (ended)
        {
            return false;
        }

        if (end - start >= limit)
        {
            throw new InvalidDataException($"a record or line is longer than the limit of {limit:N0} bytes (Loading:MaxRecordBytes)");
        }

        if (end == buffer.Length)
        {
            var target = end - start > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
            Span.CopyTo(target);
            (buffer, end, start) = (target, end - start, 0);
        }

        var count = stream.Read(buffer, end, Math.Min(buffer.Length - end, limit - (end - start)));
        end += count;
        ended = count == 0;
        return !ended;
    }
}
