using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace Catalog.Marc.Writing;

/// <summary>Writes MARCXML in UTF-8, straight from the fields' bytes, without an XML declaration.</summary>
public static class MarcXmlWriter
{
    public const string Namespace = "http://www.loc.gov/MARC21/slim";

    // No byte grows beyond a delimiter's 2 bytes becoming a subfield element with an escaped code.
    private const int MostGrowth = 22;
    private const int MostMarkup = 128;

    private static readonly SearchValues<byte> SchemaCodes =
        SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!\"#$%&'()*+,-./:;<=>?{}_^`~[]\\"u8);

    // 0xEF begins U+FFFE and U+FFFF, which XML forbids.
    private static readonly SearchValues<byte> Special =
        SearchValues.Create([.. Enumerable.Range(0, 0x20).Select(control => (byte)control), .. "&<>"u8, 0xEF]);

    /// <summary>
    /// One record element that is valid against MARC21slim.xsd whatever the record holds: control fields come first,
    /// codes that the schema forbids are replaced, and fields that it has no place for are left out.
    /// </summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        WriteOpening(record, output, valid: true);
        var fields = record.FieldSpan();
        foreach (ref readonly var field in fields)
        {
            if (field.Tag is ['0', '0', not '0' and var last] && char.IsAsciiLetterOrDigit(last))
            {
                WriteControlField(field, output);
            }
        }

        foreach (ref readonly var field in fields)
        {
            if (IsSchemaDataTag(field.Tag) && field.Data.Span is [_, _, Field.Delimiter, ..] data
                && data[3..].ContainsAnyExcept(Field.Delimiter))
            {
                WriteDataField(field, output, valid: true);
            }
        }

        output.Write("</record>\n"u8);
    }

    /// <summary>One record element with every field, in order and as it is, even where the schema disagrees.</summary>
    public static void WriteLossless(MarcRecord record, IBufferWriter<byte> output)
    {
        WriteOpening(record, output, valid: false);
        foreach (ref readonly var field in record.FieldSpan())
        {
            if (field.IsControl)
            {
                WriteControlField(field, output);
            }
            else
            {
                WriteDataField(field, output, valid: false);
            }
        }

        output.Write("</record>\n"u8);
    }

    private static bool IsSchemaDataTag(string tag) => tag switch
    {
        ['0', '0', _] => false,
        [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'] => true,
        _ => tag.All(char.IsAsciiLetterOrDigit) && !(tag.Any(char.IsAsciiLetterUpper) && tag.Any(char.IsAsciiLetterLower)),
    };

    private static void WriteOpening(MarcRecord record, IBufferWriter<byte> output, bool valid)
    {
        Span<byte> leader = stackalloc byte[Iso2709Writer.LeaderLength];
        Iso2709Writer.FillLeader(leader, record, Iso2709Writer.Length(record));
        for (var i = 5; valid && i < 20; i++)
        {
            leader[i] = char.IsAsciiLetterOrDigit((char)leader[i]) ? leader[i] : (byte)(i == 6 ? 'a' : ' ');
        }

        var xml = new Markup(output, leader.Length);
        xml.Add("<record xmlns=\"http://www.loc.gov/MARC21/slim\">\n  <leader>"u8);
        foreach (var code in leader)
        {
            xml.AddAttribute(code);
        }

        xml.Add("</leader>\n"u8);
        output.Advance(xml.Length);
    }

    private static void WriteControlField(in Field field, IBufferWriter<byte> output)
    {
        var data = WellFormed(field.Data.Span);
        var xml = new Markup(output, data.Length);
        xml.Add("  <controlfield tag=\""u8);
        xml.AddTag(field.Tag);
        xml.Add("\">"u8);
        while (!data.IsEmpty)
        {
            data = xml.AddText(data);
        }

        xml.Add("</controlfield>\n"u8);
        output.Advance(xml.Length);
    }

    private static void WriteDataField(in Field field, IBufferWriter<byte> output, bool valid)
    {
        var data = field.Data.Span;
        var rest = data[3..];
        var xml = new Markup(output, data.Length);
        xml.Add("  <datafield tag=\""u8);
        xml.AddTag(field.Tag);
        xml.Add("\" ind1=\""u8);
        xml.AddAttribute(Indicator(data[0], valid));
        xml.Add("\" ind2=\""u8);
        xml.AddAttribute(Indicator(data[1], valid));
        xml.Add("\">\n"u8);
        rest = WellFormed(rest);
        while (!rest.IsEmpty)
        {
            var code = rest[0];
            rest = code < 0x80 ? rest[1..] : rest;
            if (code != Field.Delimiter)
            {
                xml.Add("    <subfield code=\""u8);
                xml.AddAttribute((valid ? SchemaCodes.Contains(code) : code is >= 0x20 and < 0x7F) ? code : (byte)'?');
                xml.Add("\">"u8);
                rest = xml.AddText(rest);
                xml.Add("</subfield>\n"u8);
            }
        }

        xml.Add("  </datafield>\n"u8);
        output.Advance(xml.Length);
    }

    private static byte Indicator(byte value, bool valid) =>
        (valid ? (char)value is (>= '0' and <= '9') or (>= 'a' and <= 'z') : value is >= 0x20 and < 0x7F) ? value : (byte)' ';

    private static ReadOnlySpan<byte> WellFormed(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? text : System.Text.Encoding.UTF8.GetBytes(System.Text.Encoding.UTF8.GetString(text));

    /// <summary>Room for one element, asked of the output once.</summary>
    private ref struct Markup(IBufferWriter<byte> output, int dataLength)
    {
        private readonly Span<byte> room = output.GetSpan(MostMarkup + dataLength * MostGrowth);

        public int Length { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(scoped ReadOnlySpan<byte> bytes)
        {
            bytes.CopyTo(room[Length..]);
            Length += bytes.Length;
        }

        public void AddTag(string tag) => Add([(byte)tag[0], (byte)tag[1], (byte)tag[2]]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddAttribute(byte value)
        {
            if ((char)value is '"' or '&' or '<' or '>')
            {
                Add(Entity(value));
            }
            else
            {
                room[Length++] = value;
            }
        }

        /// <summary>Adds the text up to the next subfield delimiter, and returns what follows that.</summary>
        public ReadOnlySpan<byte> AddText(ReadOnlySpan<byte> text)
        {
            while (text.IndexOfAny(Special) is >= 0 and var at)
            {
                Add(text[..at]);
                var special = text[at];
                text = text[(at + 1)..];
                if (special == Field.Delimiter)
                {
                    return text;
                }

                if (special == 0xEF && text is [0xBF, 0xBE or 0xBF, ..])
                {
                    text = text[2..];
                }
                else
                {
                    AddAttribute(Math.Max(special, (byte)' '));
                }
            }

            Add(text);
            return [];
        }

        private static ReadOnlySpan<byte> Entity(byte value) => (char)value switch
        {
            '&' => "&amp;"u8,
            '<' => "&lt;"u8,
            '>' => "&gt;"u8,
            _ => "&quot;"u8,
        };
    }
}
