using System.Buffers.Binary;
using Catalog.Engine.Schema;

namespace Catalog.Engine.Inversion;

/// <summary>Texts in the order they came, all in one array. Each follows its document, length and weight.</summary>
internal sealed class TextLog
{
    private const int HeaderLength = sizeof(ushort) + sizeof(int) + sizeof(byte);

    private byte[] bytes = [];

    /// <summary>The offset after the last text.</summary>
    public int End { get; private set; }

    public void Add(ReadOnlySpan<byte> text, int doc, int weight)
    {
        var newEnd = End + HeaderLength + text.Length;
        Growth.Ensure(ref bytes, newEnd);
        var entry = bytes.AsSpan(End);
        BinaryPrimitives.WriteUInt16LittleEndian(entry, (ushort)doc);
        BinaryPrimitives.WriteInt32LittleEndian(entry[sizeof(ushort)..], text.Length);
        entry[HeaderLength - 1] = (byte)weight;
        text.CopyTo(entry[HeaderLength..]);
        End = newEnd;
    }

    /// <summary>Reads the text at <paramref name="offset"/>, and moves that to the next.</summary>
    public ReadOnlySpan<byte> Read(ref int offset, out int doc, out int weight)
    {
        var entry = bytes.AsSpan(offset);
        doc = BinaryPrimitives.ReadUInt16LittleEndian(entry);
        var length = BinaryPrimitives.ReadInt32LittleEndian(entry[sizeof(ushort)..]);
        weight = entry[HeaderLength - 1];
        offset += HeaderLength + length;
        return entry.Slice(HeaderLength, length);
    }

    public void Clear() => End = 0;
}
