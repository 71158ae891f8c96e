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
        FillNumber(directory[3..7], field.Length + 1);
        FillNumber(directory[7..12], offset);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
