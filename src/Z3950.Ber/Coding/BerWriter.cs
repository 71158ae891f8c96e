using System.Buffers;
using System.Numerics;
using System.Text;

namespace Z3950.Ber.Coding;

/// <summary>Writes values with definite, shortest lengths into a pooled array. A null value is an optional member left out.</summary>
internal sealed class BerWriter(int capacity = 256) : IDisposable
{
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(capacity);
    private int length;

    public ArraySegment<byte> Written => new(buffer, 0, length);

    /// <summary>Bytes that will be sent straight after these, and that belong to every value which is still open.</summary>
    public int Trailing { get; set; }

    /// <summary>Opens a constructed value, which disposing closes.</summary>
    /// <param name="expected">About how long the content will be. A good guess saves moving it when its length is known.</param>
    public Scope Open(Tag tag, int expected = 0)
    {
        Identifier(tag, isConstructed: true);
        Take(LengthSize(expected));
        return new Scope(this, length, LengthSize(expected));
    }

    public void Bytes(Tag tag, ReadOnlySpan<byte> content)
    {
        Identifier(tag, isConstructed: false);
        WriteLength(Take(LengthSize(content.Length)), content.Length);
        Encoded(content);
    }

    public void Text(Tag tag, string? text)
    {
        if (text is not null)
        {
            var size = Encoding.UTF8.GetByteCount(text);
            Identifier(tag, isConstructed: false);
            WriteLength(Take(LengthSize(size)), size);
            Encoding.UTF8.GetBytes(text, Take(size));
        }
    }

    public void Integer(Tag tag, long? number)
    {
        if (number is { } value)
        {
            Span<byte> content = stackalloc byte[sizeof(long)];
            System.Buffers.Binary.BinaryPrimitives.WriteInt64BigEndian(content, value);
            Bytes(tag, content[((BitOperations.LeadingZeroCount((ulong)(value ^ value >> 63)) - 1) / 8)..]);
        }
    }

    public void Boolean(Tag tag, bool? flag)
    {
        if (flag is { } value)
        {
            Bytes(tag, [value ? (byte)0xFF : (byte)0]);
        }
    }

    /// <param name="bits">Bit 0 of the string is the lowest.</param>
    public void Bits(Tag tag, uint bits)
    {
        Span<byte> content = stackalloc byte[2 + BitOperations.Log2(bits) / 8];
        for (var bit = 0; bit <= BitOperations.Log2(bits); bit++)
        {
            content[1 + bit / 8] |= (byte)((bits >> bit & 1) << (7 - bit % 8));
        }

        Bytes(tag, content);
    }

    public void Oid(Oid oid) => Bytes(Tag.Oid, oid.Content);

    /// <summary>
    /// Brings the one short value that has been written up to that size, by giving its length in the long form (X.690 8.1.3.5).
    /// </summary>
    public void Lengthen(int size)
    {
        if (length < size && BerHeader.TryRead(Written, out var header))
        {
            var extra = size - length;
            Take(extra);
            Buffer.BlockCopy(buffer, header.Size, buffer, header.Size + extra, header.Length);
            var field = buffer.AsSpan(header.Size - 1, 1 + extra);
            field.Clear();
            (field[0], field[^1]) = ((byte)(0x80 + extra), (byte)header.Length);
        }
    }

    /// <summary>Adds what is already BER.</summary>
    public void Encoded(ReadOnlySpan<byte> values) => values.CopyTo(Take(values.Length));

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    private static int LengthSize(int length) => length < 0x80 ? 1 : 2 + BitOperations.Log2((uint)length) / 8;

    private static void WriteLength(Span<byte> field, int length)
    {
        field[0] = (byte)(field.Length == 1 ? length : 0x80 + field.Length - 1);
        for (var i = 1; i < field.Length; i++)
        {
            field[i] = (byte)(length >> 8 * (field.Length - 1 - i));
        }
    }

    private void Identifier(Tag tag, bool isConstructed)
    {
        var groups = tag.Number < 0x1F ? 0 : 1 + BitOperations.Log2((uint)tag.Number) / 7;
        var field = Take(1 + groups);
        field[0] = (byte)(tag.Class | (isConstructed ? 0x20 : 0) | Math.Min(tag.Number, 0x1F));
        for (var i = 1; i <= groups; i++)
        {
            field[i] = (byte)(tag.Number >> 7 * (groups - i) & 0x7F | (i < groups ? 0x80 : 0));
        }
    }

    private Span<byte> Take(int count)
    {
        if (length + count > buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(Math.Max(length + count, 2 * buffer.Length));
            Written.CopyTo(larger);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }

        return buffer.AsSpan((length += count) - count, count);
    }

    private void Close(int start, int reserved)
    {
        var (content, needed) = (length - start, LengthSize(length - start + Trailing));
        if (needed != reserved)
        {
            Take(Math.Max(0, needed - reserved));
            Buffer.BlockCopy(buffer, start, buffer, start + needed - reserved, content);
            length = start + needed - reserved + content;
        }

        WriteLength(buffer.AsSpan(start - reserved, needed), content + Trailing);
    }

    public readonly ref struct Scope(BerWriter writer, int start, int reserved)
    {
        public void Dispose() => writer.Close(start, reserved);
    }
}
