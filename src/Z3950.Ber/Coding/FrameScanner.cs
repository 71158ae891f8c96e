namespace Z3950.Ber.Coding;

/// <summary>
/// Finds where a message ends in a stream. It keeps its place, so bytes that trickle in are walked only once.
/// </summary>
internal sealed class FrameScanner(BerLimits limits)
{
    /// <summary>How far the headers seen so far say that the message reaches.</summary>
    private long knownLength;

    /// <summary>The values of indefinite length that have begun and not ended.</summary>
    private int openValues;

    /// <summary>Whether the end is in sight: the first header has been read, and no indefinite value is open.</summary>
    private bool IsLengthKnown => knownLength > 0 && openValues <= 0;

    /// <param name="bytes">All that has come of the message so far, from its start.</param>
    /// <returns>False while the message is incomplete. After true, the scanner is ready for the next.</returns>
    /// <exception cref="BerException">The bytes are no Z39.50 message, or one past the limits.</exception>
    public bool TryFindEnd(ReadOnlySpan<byte> bytes, out int length)
    {
        length = 0;

        // Refusing at once spares a stray client the wait.
        if (!bytes.IsEmpty && !CanOpenMessage(bytes[0]))
        {
            throw new BerException("This is a Z39.50 port, and that is no Z39.50 request.");
        }

        while (!IsLengthKnown)
        {
            if (knownLength > bytes.Length || !BerHeader.TryRead(bytes[(int)knownLength..], out var header))
            {
                return false;
            }

            Pass(header);
        }

        if (knownLength > bytes.Length)
        {
            return false;
        }

        length = (int)knownLength;
        knownLength = 0;
        return true;
    }

    /// <summary>Every Z39.50 message is a constructed, context-specific value.</summary>
    private static bool CanOpenMessage(byte first) =>
        (first & BerFormat.ClassMask) == Tag.Context && (first & BerFormat.ConstructedFlag) != 0;

    /// <summary>Steps over a value of definite length, or into one of indefinite length.</summary>
    private void Pass(BerHeader header)
    {
        knownLength += header.Size + (long)header.Length;
        if (header.IsIndefinite)
        {
            openValues++;
        }
        else if (header.IsEndOfContents)
        {
            openValues--;
        }

        if (openValues > limits.Depth)
        {
            throw BerReader.TooDeep(limits);
        }

        if (knownLength > limits.Size)
        {
            throw new BerException($"The request is over {limits.Size} bytes.");
        }
    }
}
