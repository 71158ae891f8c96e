namespace Z3950.Ber.Coding;

/// <summary>Finds where a message ends in a stream. It keeps its place, so bytes that trickle in are walked only once.</summary>
internal sealed class FrameScanner(BerLimits limits)
{
    private long next;
    private int open;

    /// <param name="bytes">All that has come of the message so far, from its start.</param>
    /// <returns>The length of the message, or 0 while it is incomplete.</returns>
    public int Scan(ReadOnlySpan<byte> bytes)
    {
        // Every Z39.50 message is a constructed, context-specific value. Saying so at once spares a stray client the wait.
        if (bytes is [var first, ..] && (first & 0xE0) != 0xA0)
        {
            throw new BerException("This is a Z39.50 port, and that is no Z39.50 request.");
        }

        while (next == 0 || open > 0)
        {
            if (next > bytes.Length || !BerHeader.TryRead(bytes[(int)next..], out var header))
            {
                return 0;
            }

            open += header.Length == BerHeader.Indefinite ? 1 : header.IsEndOfContents ? -1 : 0;
            next += header.Size + (long)Math.Max(0, header.Length);
            if (next > limits.Size || open > limits.Depth)
            {
                throw open > limits.Depth ? BerReader.TooDeep(limits) : new BerException($"The request is over {limits.Size} bytes.");
            }
        }

        var length = next <= bytes.Length ? (int)next : 0;
        next = length > 0 ? 0 : next;
        return length;
    }
}
