using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Writing;

/// <summary>
/// Lays out one ISO 2709 record whose length and number of fields are known, and within the format's limits.
/// </summary>
public ref struct Iso2709Builder
{
    private readonly Span<byte> data;

    // The entries that are still to be filled in.
    private Span<byte> directory;

    // Where in the data the next field goes.
    private int offset;

    /// <param name="bytes">
    /// Exactly as long as the record, and opening with its leader, whose lengths and coding are then filled in.
    /// </param>
    public Iso2709Builder(Span<byte> bytes, int fieldCount)
    {
        CompleteLeader(bytes, fieldCount, bytes.Length);
        var dataStart = BaseAddress(fieldCount);
        directory = bytes[LeaderLength..];
        data = bytes[dataStart..];
        bytes[dataStart - 1] = FieldTerminator;
        bytes[^1] = RecordTerminator;
    }

    public void Add(string tag, ReadOnlySpan<byte> field) => Add([(byte)tag[0], (byte)tag[1], (byte)tag[2]], field);

    public void Add(scoped ReadOnlySpan<byte> tag, ReadOnlySpan<byte> field)
    {
        directory[0] = tag[0];
        directory[1] = tag[1];
        directory[2] = tag[2];
        FillFourDigits(directory[EntryFieldLength..], (uint)field.Length + 1);
        FillFiveDigits(directory[EntryFieldStart..], (uint)offset);
        directory = directory[EntryLength..];

        field.CopyTo(data[offset..]);
        offset += field.Length + 1;
        data[offset - 1] = FieldTerminator;
    }

    /// <summary>
    /// Fills in the lengths, coding and constants of a UTF-8 record's leader. A number too large for its place is zero.
    /// </summary>
    internal static void CompleteLeader(Span<byte> leader, int fieldCount, int length)
    {
        FillLeaderNumber(leader[LeaderPosition.RecordLength..], length);
        leader[LeaderPosition.CharacterCoding] = (byte)UnicodeCoding;
        "22"u8.CopyTo(leader[LeaderPosition.IndicatorCount..]);
        FillLeaderNumber(leader[LeaderPosition.BaseAddress..], BaseAddress(fieldCount));
        "4500"u8.CopyTo(leader[LeaderPosition.EntryMap..]);
    }

    private static void FillLeaderNumber(Span<byte> digits, int number) =>
        FillFiveDigits(digits, number > MaxRecordLength ? 0 : (uint)number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillFiveDigits(Span<byte> digits, uint number)
    {
        digits[0] = (byte)('0' + number / 10_000);
        FillFourDigits(digits[1..], number % 10_000);
    }

    /// <summary>
    /// Writes four digits in one step, by working on both pairs of them at once, each in its own 16 bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillFourDigits(Span<byte> digits, uint number)
    {
        const uint digitOfEachPair = 0x000F000F;
        const uint asciiZeros = 0x30303030;
        var pairs = (number / 100) | ((number % 100) << 16);

        // Below 100, multiplying by 103 and dropping ten bits divides by ten.
        var tens = ((pairs * 103) >> 10) & digitOfEachPair;
        var units = pairs - 10 * tens;
        BinaryPrimitives.WriteUInt32LittleEndian(digits, tens | (units << 8) | asciiZeros);
    }
}
