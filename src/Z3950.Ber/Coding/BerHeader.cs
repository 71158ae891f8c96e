namespace Z3950.Ber.Coding;

/// <summary>The identifier and length that open a value.</summary>
/// <param name="Size">Of the header itself.</param>
/// <param name="Length">Of the content, or <see cref="Indefinite"/>.</param>
internal readonly record struct BerHeader(Tag Tag, bool IsConstructed, int Size, int Length)
{
    public const int Indefinite = -1;

    private const int LongestTag = 4;

    public bool IsEndOfContents => Tag == Tag.EndOfContents && Length == 0 && !IsConstructed;

    /// <returns>False while bytes are missing.</returns>
    /// <exception cref="BerException">No further bytes could make it a header.</exception>
    public static bool TryRead(ReadOnlySpan<byte> bytes, out BerHeader header)
    {
        header = default;
        if (bytes.Length < 2)
        {
            return false;
        }

        var (number, at, isConstructed) = (bytes[0] & 0x1F, 1, (bytes[0] & 0x20) != 0);
        if (number == 0x1F)
        {
            // X.690 8.1.2.4: seven bits at a time.
            number = 0;
            do
            {
                number = at <= LongestTag ? number << 7 | bytes[at] & 0x7F : throw new BerException("A tag is too long.");
                if (++at == bytes.Length)
                {
                    return false;
                }
            }
            while (bytes[at - 1] >= 0x80);
        }

        long length = bytes[at++];
        if (length == 0x80)
        {
            length = isConstructed ? Indefinite : throw new BerException("A primitive value has an indefinite length.");
        }
        else if (length > 0x80)
        {
            // X.690 8.1.3.5: the long form, which may be padded with zeroes.
            var end = length < 0xFF ? at + (int)length - 0x80 : throw new BerException("A length is of the reserved form.");
            for (length = 0; at < end; at++)
            {
                if (at == bytes.Length)
                {
                    return false;
                }

                length = length < 1 << 23 ? length << 8 | bytes[at] : throw new BerException("A length is over 2 GB.");
            }
        }

        header = new BerHeader(new Tag((byte)(bytes[0] & 0xC0), number), isConstructed, at, (int)length);
        return true;
    }
}
