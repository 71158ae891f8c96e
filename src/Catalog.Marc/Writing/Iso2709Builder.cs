using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Writing;

/// <summary>Lays out one ISO 2709 record whose length and number of fields are known, and within the format's limits.</summary>
public ref struct Iso2709Builder
{
    private readonly Span<byte> data;
    private Span<byte> directory;
    private int offset;

    /// <param name="bytes">Exactly as long as the record, and opening with its leader, whose lengths and coding are then filled in.</param>
    public Iso2709Builder(Span<byte> bytes, int fieldCount)
    {
        CompleteLeader(bytes, fieldCount, bytes.Length);
        directory = bytes[LeaderLength..];
        data = directory[(fieldCount * EntryLength + 1)..];
        (directory[fieldCount * EntryLength], bytes[^1]) = (FieldTerminator, RecordTerminator);
    }

    public void Add(string tag, ReadOnlySpan<byte> field) => Add([(byte)tag[0], (byte)tag[1], (byte)tag[2]], field);

    public void Add(scoped ReadOnlySpan<byte> tag, ReadOnlySpan<byte> field)
    {
        (directory[0], directory[1], directory[2]) = (tag[0], tag[1], tag[2]);
        FillFourDigits(directory[3..], (uint)field.Length + 1);
        directory[7] = (byte)('0' + (uint)offset / 10_000);
        FillFourDigits(directory[8..], (uint)offset % 10_000);
        directory = directory[EntryLength..];
        field.CopyTo(data[offset..]);
        offset += field.Length + 1;
        data[offset - 1] = FieldTerminator;
    }

    /// <summary>Makes it the leader that the record has in UTF-8. A number too large for its place is zero.</summary>
    internal static void CompleteLeader(Span<byte> leader, int fieldCount, int length)
    {
        var dataStart = LeaderLength + fieldCount * EntryLength + 1;
        FillNumber(leader[..5], length > MaxRecordLength ? 0 : length);
        "a22"u8.CopyTo(leader[9..]);
        FillNumber(leader[12..17], dataStart > MaxRecordLength ? 0 : dataStart);
        "4500"u8.CopyTo(leader[20..]);
    }

    // Both pairs of digits at once, each in its own 16 bits. Below 100, multiplying by 103 and dropping ten bits divides by ten.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillFourDigits(Span<byte> digits, uint number)
    {
        var pairs = number / 100 | number % 100 << 16;
        var tens = pairs * 103 >> 10 & 0x000F000F;
        BinaryPrimitives.WriteUInt32LittleEndian(digits, tens | (pairs - 10 * tens) << 8 | 0x30303030);
    }

    private static void FillNumber(Span<byte> digits, int number)
    {
        var rest = (uint)number;
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            (rest, var digit) = Math.DivRem(rest, 10u);
            digits[i] = (byte)('0' + digit);
        }
    }
}
