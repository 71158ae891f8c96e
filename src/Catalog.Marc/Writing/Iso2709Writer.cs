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

    /// <summary>A field's directory entry and terminator.</summary>
    public const int FieldOverhead = EntryLength + 1;

    internal const int LeaderLength = 24;
    internal const byte FieldTerminator = 0x1E;
    internal const byte RecordTerminator = 0x1D;

    // A directory entry is a tag, the field's length in four digits, and the field's start in five.
    internal const int EntryFieldLength = 3;
    internal const int EntryFieldStart = 7;
    internal const int EntryLength = 12;

    // The values of leader/09.
    internal const char UnicodeCoding = 'a';
    internal const char Marc8Coding = ' ';

    public static int Length(Field field) => FieldOverhead + field.Data.Length;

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
    public static bool Fits(MarcRecord record) => Fits(record, out _);

    /// <summary>
    /// Writes the record in UTF-8. One that does not fit is first passed through <see cref="Fitted"/>.
    /// </summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output) => Write(record, output, UnicodeCoding);

    public static byte[] ToBytes(MarcRecord record)
    {
        if (!Fits(record, out var length))
        {
            return ToBytes(Fitted(record));
        }

        var bytes = new byte[length];
        Fill(bytes, record, UnicodeCoding);
        return bytes;
    }

    /// <summary>
    /// The record with each overlong field continued in repeats of it and, if that is not enough, its longest fields
    /// left out.
    /// </summary>
    public static MarcRecord Fitted(MarcRecord record) =>
        Fits(record) ? record : Shortening.Fit(record, field => field.Data.Length);

    /// <summary>Where the fields of a record start: after the leader, the directory and its terminator.</summary>
    internal static int BaseAddress(int fieldCount) => LeaderLength + fieldCount * EntryLength + 1;

    /// <param name="coding">Leader/09.</param>
    internal static void Write(MarcRecord record, IBufferWriter<byte> output, char coding)
    {
        if (!Fits(record, out var length))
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
        Encoding.ASCII.GetBytes(record.Leader.AsSpan(0, LeaderLength), leader);
        Iso2709Builder.CompleteLeader(leader, record.Fields.Count, length);
        RestoreUnimarcLeader(leader, record);
    }

    /// <summary>UNIMARC's leader has another entry map, and does not name the encoding.</summary>
    private static void RestoreUnimarcLeader(Span<byte> leader, MarcRecord record)
    {
        if (record.IsUnimarc)
        {
            leader[LeaderPosition.CharacterCoding] = (byte)record.Leader[LeaderPosition.CharacterCoding];
            Encoding.ASCII.GetBytes(UnimarcSigns.EntryMap, leader[LeaderPosition.EntryMap..]);
        }
    }

    private static bool Fits(MarcRecord record, out int length)
    {
        length = EmptyLength;
        var longest = 0;
        foreach (ref readonly var field in record.FieldSpan())
        {
            length += Length(field);
            longest = Math.Max(longest, field.Data.Length);
        }

        return length <= MaxRecordLength && longest <= MaxFieldData;
    }

    private static void Fill(Span<byte> bytes, MarcRecord record, char coding)
    {
        var fields = record.FieldSpan();
        Encoding.ASCII.GetBytes(record.Leader.AsSpan(0, LeaderLength), bytes);
        var builder = new Iso2709Builder(bytes, fields.Length);
        bytes[LeaderPosition.CharacterCoding] = (byte)coding;
        RestoreUnimarcLeader(bytes, record);
        foreach (ref readonly var field in fields)
        {
            builder.Add(field.Tag, field.Data.Span);
        }
    }
}
