using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>Finds the fields of an ISO 2709 record by its directory, as slices of its bytes.</summary>
internal static class Iso2709Directory
{
    /// <summary>What is read for a number that is not all digits. It is below every real one.</summary>
    public const int NotANumber = -1;

    public static int StatedLength(ReadOnlySpan<byte> leader) =>
        Number(leader.Slice(LeaderPosition.RecordLength, LeaderPosition.NumberLength));

    public static int StatedBaseAddress(ReadOnlySpan<byte> leader) =>
        Number(leader.Slice(LeaderPosition.BaseAddress, LeaderPosition.NumberLength));

    /// <summary>The length of an entry's field, with its terminator.</summary>
    public static int FieldLength(ReadOnlySpan<byte> entry) => Number(entry[EntryFieldLength..EntryFieldStart]);

    /// <summary>Where an entry's field starts, counted from the base address.</summary>
    public static int FieldStart(ReadOnlySpan<byte> entry) => Number(entry[EntryFieldStart..EntryLength]);

    public static bool StartsWithEntry(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= EntryLength
        && char.IsAsciiLetterOrDigit((char)bytes[0])
        && Number(bytes[EntryFieldLength..EntryLength]) != NotANumber;

    /// <summary>
    /// The fields, if each lies between terminators and together they account for all the data; otherwise null.
    /// </summary>
    public static List<Field>? ReadSound(ReadOnlyMemory<byte> record)
    {
        var bytes = record.Span;
        var dataStart = StatedBaseAddress(bytes);
        var count = (dataStart - LeaderLength) / EntryLength;
        var hasWholeEntries = count > 0 && dataStart == BaseAddress(count);
        if (!hasWholeEntries || dataStart >= bytes.Length || bytes[dataStart - 1] != FieldTerminator)
        {
            return null;
        }

        var fields = new List<Field>(count);
        var unread = bytes.Length - 1 - dataStart;
        for (var i = 0; i < count; i++)
        {
            var entry = bytes.Slice(LeaderLength + i * EntryLength, EntryLength);
            var length = FieldLength(entry);
            var start = dataStart + FieldStart(entry);
            var end = start + length - 1;
            var liesInData = length > 0 && start >= dataStart && end < bytes.Length;
            if (!liesInData || bytes[start - 1] != FieldTerminator || bytes[end] != FieldTerminator)
            {
                return null;
            }

            fields.Add(new Field(Field.TagOf(entry), record[start..end]));
            unread -= length;
        }

        return unread == 0 ? fields : null;
    }

    private static int Number(ReadOnlySpan<byte> digits)
    {
        var number = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return NotANumber;
            }

            number = number * 10 + digit - '0';
        }

        return number;
    }
}
