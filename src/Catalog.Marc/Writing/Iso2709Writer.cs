using System.Buffers;
using System.Text;

namespace Catalog.Marc.Writing;

/// <summary>Writes ISO 2709, the MARC 21 exchange format, with a truthful leader.</summary>
public static class Iso2709Writer
{
    public const int MaxRecordLength = 99_999;

    /// <summary>The most bytes of <see cref="Field.Data"/> that a directory entry can describe.</summary>
    public const int MaxFieldData = 9_998;

    /// <summary>The leader and the two terminators.</summary>
    public const int EmptyLength = LeaderLength + 2;

    internal const int LeaderLength = 24;
    internal const int EntryLength = 12;
    internal const byte FieldTerminator = 0x1E;
    internal const byte RecordTerminator = 0x1D;

    /// <summary>What the field adds to a record: its directory entry, data and terminator.</summary>
    public static int Length(Field field) => EntryLength + field.Data.Length + 1;

    public static int Length(MarcRecord record)
    {
        var length = EmptyLength;
        foreach (var field in record.FieldSpan())
        {
            length += Length(field);
        }

        return length;
    }

    /// <summary>False when the record, or one of its fields, is too long for the format.</summary>
    public static bool Fits(MarcRecord record) => LengthIfFits(record.FieldSpan()) > 0;

    /// <summary>Writes the record in UTF-8. One that does not fit is first passed through <see cref="Fitted"/>.</summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output) => Write(record, output, 'a');

    public static byte[] ToBytes(MarcRecord record)
    {
        var length = LengthIfFits(record.FieldSpan());
        if (length == 0)
        {
            return ToBytes(Fitted(record));
        }

        var bytes = new byte[length];
        Fill(bytes, record, 'a');
        return bytes;
    }

    /// <summary>
    /// The record with each overlong field continued in repeats of it and, if that is not enough, its longest fields left out.
    /// </summary>
    public static MarcRecord Fitted(MarcRecord record) => Fits(record) ? record : Shortening.Fit(record, field => field.Data.Length);

    /// <param name="coding">Leader/09.</param>
    internal static void Write(MarcRecord record, IBufferWriter<byte> output, char coding)
    {
        var length = LengthIfFits(record.FieldSpan());
        if (length == 0)
        {
            Write(Fitted(record), output, coding);
            return;
        }

        Fill(output.GetSpan(length)[..length], record, coding);
        output.Advance(length);
    }

    /// <summary>The leader that the record has in UTF-8 ISO 2709. A number too large for its place is zero.</summary>
    internal static void FillLeader(Span<byte> leader, MarcRecord record, int length)
    {
        var dataStart = LeaderLength + record.Fields.Count * EntryLength + 1;
        Encoding.ASCII.GetBytes(record.Leader.AsSpan(0, LeaderLength), leader);
        FillNumber(leader[..5], length > MaxRecordLength ? 0 : length);
        "a22"u8.CopyTo(leader[9..]);
        FillNumber(leader[12..17], dataStart > MaxRecordLength ? 0 : dataStart);
        "4500"u8.CopyTo(leader[20..]);
    }

    private static int LengthIfFits(ReadOnlySpan<Field> fields)
    {
        int length = EmptyLength, longest = 0;
        foreach (ref readonly var field in fields)
        {
            length += Length(field);
            longest = Math.Max(longest, field.Data.Length);
        }

        return length <= MaxRecordLength && longest <= MaxFieldData ? length : 0;
    }

    private static void Fill(Span<byte> bytes, MarcRecord record, char coding)
    {
        var fields = record.FieldSpan();
        FillLeader(bytes, record, bytes.Length);
        bytes[9] = (byte)coding;
        var directory = bytes[LeaderLength..];
        var data = directory[(fields.Length * EntryLength + 1)..];
        var offset = 0;
        foreach (ref readonly var field in fields)
        {
            var length = field.Data.Length + 1;
            (directory[0], directory[1], directory[2]) = ((byte)field.Tag[0], (byte)field.Tag[1], (byte)field.Tag[2]);
            FillNumber(directory[3..7], length);
            FillNumber(directory[7..12], offset);
            directory = directory[EntryLength..];
            field.Data.Span.CopyTo(data[offset..]);
            offset += length;
            data[offset - 1] = FieldTerminator;
        }

        directory[0] = FieldTerminator;
        data[offset] = RecordTerminator;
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
