using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Catalog.Marc.Reading;

/// <summary>
/// Parses one record element, cut out of its document and so without the declarations of its prefixes.
/// </summary>
internal static partial class MarcXmlRecord
{
    // Exporters write control characters, bare ampersands and HTML's entities into XML, though none is allowed there.
    // CDATA sections are matched too, so that what is inside them is left alone.
    [GeneratedRegex(@"<!\[CDATA\[(?>[\s\S]*?(?:\]\]>|\z))|[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
        + "|&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)(?:[A-Za-z]{2,10};)?")]
    private static partial Regex Forbidden { get; }

    // A tag or a subfield code with any plain text that it has, for salvaging what does not parse.
    [GeneratedRegex(@"\b(?:tag\s*=\s*[""'](?<tag>\w{3})|code\s*=\s*[""'](?<code>\w))[""']"
        + "[^<>]{0,80}>(?:(?<text>[^<]*)</)?")]
    private static partial Regex Piece { get; }

    /// <param name="unpack">Turns the draft's text into XML, when that was escaped to pass as text.</param>
    public static ReadRecord Read(RecordDraft draft, RecordDecoder decoder, Func<string, string>? unpack)
    {
        var xml = Encoding.UTF8.GetString(decoder.TextToUtf8(draft).Span);
        if (unpack is not null)
        {
            xml = unpack(xml).Trim();
        }

        var fault = TryParse(xml, draft);
        if (fault is not null)
        {
            fault = TryParse(WithoutForbidden(xml, draft), draft);
        }

        if (fault is not null)
        {
            MarkupFields.Salvage(draft, Piece.Matches(xml), WebUtility.HtmlDecode);
            return draft.Reject($"it is not well-formed XML: {Excerpts.Printable(fault.Message)}");
        }

        // Escape sequences survive a careless conversion from MARC-8.
        decoder.Decode(draft);
        return draft.Finish();
    }

    private static string WithoutForbidden(string xml, RecordDraft draft) =>
        Forbidden.Replace(xml, match => Allowed(match.Value, draft));

    /// <summary>What a match of <see cref="Forbidden"/> must become for the parser to take it.</summary>
    private static string Allowed(string text, RecordDraft draft)
    {
        switch (text[0])
        {
            case '<':
                return text;
            case '&':
                draft.Note(RepairKind.Field, $"'{text}' is not XML");
                return WebUtility.HtmlDecode(text).Replace("&", "&amp;");
            default:
                return $"&#{(int)text[0]};";
        }
    }

    /// <summary>Fills the draft from the XML. Returns the fault, if it is not well-formed.</summary>
    private static XmlException? TryParse(string xml, RecordDraft draft)
    {
        draft.Fields.Clear();
        try
        {
            // Only this older reader can do without namespaces, and lets references to control characters through.
            using var reader = new XmlTextReader(new StringReader(xml))
            {
                Namespaces = false,
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
            };
            reader.EntityHandling = EntityHandling.ExpandEntities;
            Parse(reader, draft);
            return null;
        }
        catch (XmlException fault)
        {
            return fault;
        }
    }

    private static void Parse(XmlTextReader reader, RecordDraft draft)
    {
        var data = new StringBuilder();
        while (reader.Read())
        {
            switch (ElementName(reader))
            {
                case "leader":
                    draft.Leader = TextOf(reader).Trim('\r', '\n', '\t');
                    break;
                case "controlfield":
                    draft.Fields.Add(Field.Control(reader.GetAttribute("tag") ?? "", TextOf(reader)));
                    break;
                case "datafield":
                    ParseDataField(reader, draft, data);
                    break;
            }
        }
    }

    /// <param name="data">Is used anew for each field.</param>
    private static void ParseDataField(XmlReader reader, RecordDraft draft, StringBuilder data)
    {
        if (reader.IsEmptyElement)
        {
            return;
        }

        var tag = reader.GetAttribute("tag") ?? "";
        data.Clear();
        data.Append(MarkupFields.Indicator(reader.GetAttribute("ind1")));
        data.Append(MarkupFields.Indicator(reader.GetAttribute("ind2")));
        var depth = reader.Depth;
        while (reader.Read() && reader.Depth > depth)
        {
            if (ElementName(reader) is "subfield")
            {
                MarkupFields.AppendSubfield(draft, data, tag, reader.GetAttribute("code"), TextOf(reader));
            }
        }

        if (data.Length > Field.IndicatorCount)
        {
            draft.Fields.Add(MarkupFields.ToField(tag, data));
        }
    }

    /// <summary>
    /// The name, without its prefix, of the element that starts at the reader. Empty at any other node.
    /// </summary>
    private static ReadOnlySpan<char> ElementName(XmlReader reader) =>
        reader.NodeType == XmlNodeType.Element ? reader.Name.AsSpan(reader.Name.IndexOf(':') + 1) : [];

    /// <summary>All the text inside the element, through any markup such as &lt;i&gt;.</summary>
    private static string TextOf(XmlReader reader)
    {
        if (reader.IsEmptyElement)
        {
            return "";
        }

        // Nearly every element has just one piece of text, which needs no joining.
        string? first = null;
        StringBuilder? joined = null;
        var depth = reader.Depth;
        while (reader.Read() && reader.Depth > depth)
        {
            if (!IsText(reader.NodeType))
            {
                continue;
            }

            if (first is null)
            {
                first = reader.Value;
            }
            else
            {
                joined ??= new StringBuilder(first);
                joined.Append(reader.Value);
            }
        }

        return joined?.ToString() ?? first ?? "";
    }

    private static bool IsText(XmlNodeType node) =>
        node is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;
}
