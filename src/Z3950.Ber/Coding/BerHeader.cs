using static Z3950.Ber.Coding.BerFormat;

namespace Z3950.Ber.Coding;

/// <summary>The identifier and length that open a value.</summary>
/// <param name="Size">The bytes of the header itself.</param>
/// <param name="Length">The bytes of the content; 0 if the length is indefinite.</param>
/// <param name="IsIndefinite">The content runs to an end-of-contents mark.</param>
internal readonly record struct BerHeader(Tag Tag, bool IsConstructed, int Size, int Length, bool IsIndefinite)
{
    private const int ShortestHeader = 2;
    private const int MostTagGroups = 4;

    public bool IsEndOfContents => Tag == Tag.EndOfContents && Length == 0 && !IsConstructed;

    /// <returns>False while bytes are missing.</returns>
    /// <exception cref="BerException">No further bytes could make it a header.</exception>
    public static bool TryRead(ReadOnlySpan<byte> bytes, out BerHeader header)
    {
        header = default;
        if (bytes.Length < ShortestHeader)
        {
            return false;
        }

        var position = 1;
        var number = bytes[0] & NumberMask;
        if (number == HighTagNumber && !TryReadHighTagNumber(bytes, ref position, out number))
        {
            return false;
        }

        var isConstructed = (bytes[0] & ConstructedFlag) != 0;
        var isIndefinite = bytes[position] == IndefiniteLength;
        if (isIndefinite && !isConstructed)
        {
            throw new BerException("A primitive value has an indefinite length.");
        }

        if (!TryReadLength(bytes, ref position, out var length))
        {
            return false;
        }

        var tag = new Tag((byte)(bytes[0] & ClassMask), number);
        header = new BerHeader(tag, isConstructed, position, length, isIndefinite);
        return true;
    }

    /// <summary>Reads a tag number that is given seven bits at a time (X.690 8.1.2.4).</summary>
    /// <returns>False unless the first byte of the length has come too.</returns>
    private static bool TryReadHighTagNumber(ReadOnlySpan<byte> bytes, ref int position, out int number)
    {
        number = 0;
        for (var groups = 0; groups < MostTagGroups; groups++)
        {
            var group = bytes[position];
            number = (number << BitsInGroup) | (group & GroupMask);
            position++;
            if (position == bytes.Length)
            {
                return false;
            }

            if ((group & MoreGroupsFlag) == 0)
            {
                return true;
            }
        }

        throw new BerException("A tag is too long.");
    }

    /// <summary>
    /// Reads a length in the short form, or in the long, which may be padded with zeroes (X.690 8.1.3).
    /// </summary>
    private static bool TryReadLength(ReadOnlySpan<byte> bytes, ref int position, out int length)
    {
        var first = bytes[position];
        position++;
        if ((first & LongLengthFlag) == 0)
        {
            length = first;
            return true;
        }

        if (first == ReservedLength)
        {
            throw new BerException("A length is of the reserved form.");
        }

        length = 0;
        var end = position + first - LongLengthFlag;
        while (position < end)
        {
            if (position == bytes.Length)
            {
                return false;
            }

            if (length > int.MaxValue >> BitsInByte)
            {
                throw new BerException("A length is over 2 GB.");
            }

            length = (length << BitsInByte) | bytes[position];
            position++;
        }

        return true;
    }
}
