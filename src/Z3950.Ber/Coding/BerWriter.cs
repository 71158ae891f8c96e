using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using static Z3950.Ber.Coding.BerFormat;

namespace Z3950.Ber.Coding;

/// <summary>
/// Writes values with definite, shortest lengths into a pooled array. A null value is an optional member left out.
/// </summary>
internal sealed class BerWriter(int capacity = BerWriter.UsualCapacity) : IDisposable
{
    public const int UsualCapacity = 256;

    private const byte True = 0xFF;
    private const byte False = 0;
    private const byte TopBit = 0x80;

    private byte[] buffer = ArrayPool<byte>.Shared.Rent(capacity);
    private int length;

    public ArraySegment<byte> Written => new(buffer, 0, length);

    /// <summary>
    /// How many bytes will be sent straight after these. They belong to every value that is still open.
    /// </summary>
    public int TrailingBytes { get; set; }

    /// <summary>Opens a constructed value, which disposing closes.</summary>
    /// <param name="expected">About how long the content will be. A good guess saves moving it on closing.</param>
    public Scope Open(Tag tag, int expected = 0)
    {
        WriteIdentifier(tag, isConstructed: true);
        var reserved = LengthSize(expected);
        Extend(reserved);
        return new Scope(this, length, reserved);
    }

    public void Bytes(Tag tag, ReadOnlySpan<byte> content)
    {
        WritePrimitiveHeader(tag, content.Length);
        Encoded(content);
    }

    public void Text(Tag tag, string? text)
    {
        if (text is null)
        {
            return;
        }

        var size = Encoding.UTF8.GetByteCount(text);
        WritePrimitiveHeader(tag, size);
        Encoding.UTF8.GetBytes(text, Extend(size));
    }

    public void Integer(Tag tag, long? number)
    {
        if (number is not { } value)
        {
            return;
        }

        Span<byte> content = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(content, value);

        // Leading bytes that only repeat the sign are left out, but one sign bit stays (X.690 8.3.2).
        var signBits = BitOperations.LeadingZeroCount((ulong)(value < 0 ? ~value : value));
        var needlessBytes = (signBits - 1) / BitsInByte;
        Bytes(tag, content[needlessBytes..]);
    }

    public void Boolean(Tag tag, bool? flag)
    {
        if (flag is { } value)
        {
            Bytes(tag, [value ? True : False]);
        }
    }

    /// <param name="bits">Bit 0 of the string is the lowest.</param>
    public void Bits(Tag tag, uint bits)
    {
        var lastBit = BitOperations.Log2(bits);
        var byteCount = lastBit / BitsInByte + 1;

        // The first byte counts the unused bits, and stays 0 (X.690 8.6.2).
        Span<byte> content = stackalloc byte[1 + byteCount];
        for (var bit = 0; bit <= lastBit; bit++)
        {
            if ((bits & (1u << bit)) != 0)
            {
                content[1 + bit / BitsInByte] |= (byte)(TopBit >> (bit % BitsInByte));
            }
        }

        Bytes(tag, content);
    }

    public void Oid(Oid oid) => Bytes(Tag.Oid, oid.Content);

    /// <summary>Adds what is already BER.</summary>
    public void Encoded(ReadOnlySpan<byte> values) => values.CopyTo(Extend(values.Length));

    /// <summary>
    /// Brings the one short value that has been written up to that size, by giving its length in the long form
    /// with leading zeroes (X.690 8.1.3.5).
    /// </summary>
    public void PadTo(int size)
    {
        if (length >= size || !BerHeader.TryRead(Written, out var header))
        {
            return;
        }

        var extra = size - length;
        Extend(extra);
        Buffer.BlockCopy(buffer, header.Size, buffer, header.Size + extra, header.Length);
        var lengthField = buffer.AsSpan(header.Size - 1, 1 + extra);
        FillLength(lengthField, header.Length);
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    /// <summary>The bytes that it takes to state that length.</summary>
    private static int LengthSize(int length)
    {
        if (length < LongLengthFlag)
        {
            return 1;
        }

        var digits = BitOperations.Log2((uint)length) / BitsInByte + 1;
        return 1 + digits;
    }

    /// <summary>States a length: in the short form if the field has one byte, and otherwise in the long.</summary>
    private static void FillLength(Span<byte> field, int length)
    {
        if (field.Length == 1)
        {
            field[0] = (byte)length;
            return;
        }

        var digits = field.Length - 1;
        field[0] = (byte)(LongLengthFlag | digits);
        for (var digit = digits; digit > 0; digit--)
        {
            field[digit] = (byte)length;
            length >>= BitsInByte;
        }
    }

    private void WritePrimitiveHeader(Tag tag, int contentLength)
    {
        WriteIdentifier(tag, isConstructed: false);
        FillLength(Extend(LengthSize(contentLength)), contentLength);
    }

    private void WriteIdentifier(Tag tag, bool isConstructed)
    {
        var classAndForm = isConstructed ? tag.Class | ConstructedFlag : tag.Class;
        if (tag.Number < HighTagNumber)
        {
            WriteByte(classAndForm | tag.Number);
            return;
        }

        WriteByte(classAndForm | HighTagNumber);
        var highestGroup = BitOperations.Log2((uint)tag.Number) / BitsInGroup;
        for (var group = highestGroup; group > 0; group--)
        {
            var bits = (tag.Number >> (group * BitsInGroup)) & GroupMask;
            WriteByte(MoreGroupsFlag | bits);
        }

        WriteByte(tag.Number & GroupMask);
    }

    private void WriteByte(int value) => Extend(1)[0] = (byte)value;

    /// <summary>Adds that many bytes to what is written, for the caller to fill.</summary>
    private Span<byte> Extend(int count)
    {
        if (length + count > buffer.Length)
        {
            Grow(length + count);
        }

        var added = buffer.AsSpan(length, count);
        length += count;
        return added;
    }

    private void Grow(int needed)
    {
        var larger = ArrayPool<byte>.Shared.Rent(Math.Max(needed, 2 * buffer.Length));
        Written.CopyTo(larger);
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = larger;
    }

    /// <summary>
    /// Fills in a constructed value's length. If that takes other room than was reserved, the content moves.
    /// </summary>
    private void Close(int contentStart, int reserved)
    {
        var writtenContent = length - contentStart;
        var wholeContent = writtenContent + TrailingBytes;
        var needed = LengthSize(wholeContent);
        var shift = needed - reserved;
        if (shift != 0)
        {
            Extend(Math.Max(0, shift));
            Buffer.BlockCopy(buffer, contentStart, buffer, contentStart + shift, writtenContent);
            length = contentStart + shift + writtenContent;
        }

        FillLength(buffer.AsSpan(contentStart - reserved, needed), wholeContent);
    }

    /// <summary>A constructed value that is open.</summary>
    public readonly ref struct Scope(BerWriter writer, int contentStart, int reserved)
    {
        public void Dispose() => writer.Close(contentStart, reserved);
    }
}
