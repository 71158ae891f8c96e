namespace Catalog.Marc.Reading;

/// <summary>The unread part of a stream, of which as much is in memory as the current record needs.</summary>
internal sealed class ByteWindow(Stream stream, int limit)
{
    private const int FirstBufferSize = 1 << 16;

    private byte[] buffer = new byte[FirstBufferSize];
    private int start;
    private int end;
    private bool ended;
    private byte lastTaken;

    public ReadOnlySpan<byte> Span => buffer.AsSpan(start, end - start);

    /// <summary>Where in the stream <see cref="Span"/> starts.</summary>
    public long Offset { get; private set; }

    /// <summary>The line on which <see cref="Span"/> starts; 0, and not counted, unless it is set.</summary>
    public long Line { get; set; }

    /// <summary>
    /// True when at least that many bytes are in <see cref="Span"/>; false when the stream ends before them.
    /// </summary>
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

    /// <summary>Reads ahead until that many bytes are in <see cref="Span"/>, or the stream ends.</summary>
    public void ReadAhead(int count) => _ = Has(count);

    /// <summary>Where the text next occurs, or -1.</summary>
    public int Find(ReadOnlySpan<byte> text, int from)
    {
        while (Has(from + text.Length))
        {
            var at = Span[from..].IndexOf(text);
            if (at >= 0)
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
            var at = Span[from..].IndexOfAny(bytes);
            if (at >= 0)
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
            var other = Span.IndexOfAnyExcept(bytes);
            Skip(other >= 0 ? other : Span.Length);
        }

        return Offset > before;
    }

    public void Skip(int count)
    {
        var taken = Span[..count];
        if (Line > 0 && count > 0)
        {
            CountLines(taken);
        }

        start += count;
        Offset += count;
    }

    /// <summary>Notes where the record lies and moves past it.</summary>
    public ReadRecord Pass(ReadRecord record)
    {
        record.Offset = Offset;
        record.Line = Line;
        Skip(record.Bytes.Length);
        return record;
    }

    public byte[] Copy(int count) => Span[..count].ToArray();

    /// <summary>Counts CR, LF and CR LF as one line end each, also when a CR LF is taken in two steps.</summary>
    private void CountLines(ReadOnlySpan<byte> taken)
    {
        var pairs = taken.Count("\r\n"u8);
        if (lastTaken == '\r' && taken[0] == '\n')
        {
            pairs++;
        }

        Line += taken.Count((byte)'\n') + taken.Count((byte)'\r') - pairs;
        lastTaken = taken[^1];
    }

    private bool ReadMore()
    {
        if (ended)
        {
            return false;
        }

        var held = end - start;
        if (held >= limit)
        {
            throw new InvalidDataException(
                $"a record or line is longer than the limit of {limit:N0} bytes (Loading:MaxRecordBytes)");
        }

        if (end == buffer.Length)
        {
            // What is held moves to the front, of a larger buffer if it would fill more than half of this one.
            var target = held > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
            Span.CopyTo(target);
            buffer = target;
            start = 0;
            end = held;
        }

        var count = stream.Read(buffer, end, Math.Min(buffer.Length - end, limit - held));
        end += count;
        ended = count == 0;
        return !ended;
    }
}
