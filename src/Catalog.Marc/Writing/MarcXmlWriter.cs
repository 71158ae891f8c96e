using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Catalog.Marc.Writing;

/// <summary>Writes MARCXML in UTF-8, straight from the fields' bytes, without an XML declaration.</summary>
public static class MarcXmlWriter
{
    public const string Namespace = "http://www.loc.gov/MARC21/slim";

    internal const string MarcXchangeNamespace = "info:lc/xmlns/marcxchange-v2";

    private static readonly SearchValues<byte> SchemaCodes = SearchValues.Create(
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!\"#$%&'()*+,-./:;<=>?{}_^`~[]\\"u8);

    private static ReadOnlySpan<byte> Opening => "<record xmlns=\"http://www.loc.gov/MARC21/slim\">"u8;

    /// <summary>
    /// One record element that is valid against MARC21slim.xsd whatever the record holds: control fields come first,
    /// codes that the schema forbids are replaced, and fields that it has no place for are left out.
    /// </summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        WriteOpening(record, Opening, output, valid: true);
        WriteInSchemaOrder(record, output, valid: true);
    }

    /// <summary>One record element with every field, in order and as it is, even where the schema disagrees.</summary>
    public static void WriteLossless(MarcRecord record, IBufferWriter<byte> output)
    {
        WriteOpening(record, Opening, output, valid: false);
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

    /// <summary>One record element of MarcXchange (ISO 25577), whose schema allows any code.</summary>
    internal static void WriteMarcXchange(MarcRecord record, IBufferWriter<byte> output)
    {
        var format = record.IsUnimarc ? "UNIMARC" : "MARC21";
        var opening = $"<record xmlns=\"{MarcXchangeNamespace}\" format=\"{format}\" type=\"{record.Kind}\">";
        WriteOpening(record, Encoding.ASCII.GetBytes(opening), output, valid: false);
        WriteInSchemaOrder(record, output, valid: false);
    }

    private static void WriteInSchemaOrder(MarcRecord record, IBufferWriter<byte> output, bool valid)
    {
        var fields = record.FieldSpan();
        foreach (ref readonly var field in fields)
        {
            if (IsSchemaControlTag(field.Tag))
            {
                WriteControlField(field, output);
            }
        }

        foreach (ref readonly var field in fields)
        {
            if (IsSchemaDataTag(field.Tag) && HasSubfield(field.Data.Span))
            {
                WriteDataField(field, output, valid);
            }
        }

        output.Write("</record>\n"u8);
    }

    private static bool IsSchemaControlTag(string tag) =>
        tag is ['0', '0', not '0'] && char.IsAsciiLetterOrDigit(tag[2]);

    private static bool IsSchemaDataTag(string tag) => tag switch
    {
        ['0', '0', _] => false,
        [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'] => true,
        _ => tag.All(char.IsAsciiLetterOrDigit) && !HasMixedCase(tag),
    };

    private static bool HasMixedCase(string tag) =>
        tag.Any(char.IsAsciiLetterUpper) && tag.Any(char.IsAsciiLetterLower);

    private static bool HasSubfield(ReadOnlySpan<byte> data) =>
        Field.OpensWithSubfield(data) && data[Field.IndicatorCount..].ContainsAnyExcept(Field.Delimiter);

    /// <summary>
    /// Blanks the codes that the schema forbids. It forbids a blank type of record too, so that becomes a book's.
    /// </summary>
    private static void MakeLeaderValid(Span<byte> leader)
    {
        for (var at = LeaderPosition.Status; at < LeaderPosition.EntryMap; at++)
        {
            if (!char.IsAsciiLetterOrDigit((char)leader[at]))
            {
                leader[at] = at == LeaderPosition.TypeOfRecord ? (byte)'a' : (byte)' ';
            }
        }
    }

    private static void WriteOpening(
        MarcRecord record, ReadOnlySpan<byte> startTag, IBufferWriter<byte> output, bool valid)
    {
        Span<byte> leader = stackalloc byte[Iso2709Writer.LeaderLength];
        Iso2709Writer.FillLeader(leader, record, Iso2709Writer.Length(record));
        if (valid)
        {
            MakeLeaderValid(leader);
        }

        var xml = new XmlMarkup(output, leader.Length);
        xml.Add(startTag);
        xml.Add("\n  <leader>"u8);
        foreach (var code in leader)
        {
            xml.AddEscaped(code);
        }

        xml.Add("</leader>\n"u8);
        output.Advance(xml.Length);
    }

    private static void WriteControlField(in Field field, IBufferWriter<byte> output)
    {
        var data = WellFormed(field.Data.Span);
        var xml = new XmlMarkup(output, data.Length);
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
        var xml = new XmlMarkup(output, data.Length);
        xml.Add("  <datafield tag=\""u8);
        xml.AddTag(field.Tag);
        xml.Add("\" ind1=\""u8);
        xml.AddEscaped(Indicator(data[0], valid));
        xml.Add("\" ind2=\""u8);
        xml.AddEscaped(Indicator(data[1], valid));
        xml.Add("\">\n"u8);

        // The rest always starts just after a delimiter.
        var rest = WellFormed(data[(Field.IndicatorCount + 1)..]);
        while (!rest.IsEmpty)
        {
            // A byte beyond ASCII is no code, but the start of the text.
            var code = rest[0];
            if (Ascii.IsValid(code))
            {
                rest = rest[1..];
            }

            if (code != Field.Delimiter)
            {
                xml.Add("    <subfield code=\""u8);
                xml.AddEscaped(SubfieldCode(code, valid));
                xml.Add("\">"u8);
                rest = xml.AddText(rest);
                xml.Add("</subfield>\n"u8);
            }
        }

        xml.Add("  </datafield>\n"u8);
        output.Advance(xml.Length);
    }

    private static byte Indicator(byte value, bool valid)
    {
        var isAllowed = valid ? (char)value is (>= '0' and <= '9') or (>= 'a' and <= 'z') : Field.IsPrintable(value);
        return isAllowed ? value : (byte)' ';
    }

    private static byte SubfieldCode(byte code, bool valid)
    {
        var isAllowed = valid ? SchemaCodes.Contains(code) : Field.IsPrintable(code);
        return isAllowed ? code : (byte)'?';
    }

    /// <summary>The text with U+FFFD in the place of any bytes that are not UTF-8.</summary>
    private static ReadOnlySpan<byte> WellFormed(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(text) ? text : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text));
}
