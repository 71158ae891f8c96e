using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Catalog.Marc.Reading;

/// <summary>Parses one record element, cut out of its document and so without the declarations of its prefixes.</summary>
internal static partial class MarcXmlRecord
{
    // Exporters write control characters, bare ampersands and HTML's entities into XML, though none is allowed there.
    [GeneratedRegex(@"<!\[CDATA\[(?>[\s\S]*?(?:\]\]>|\z))|[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
        + "|&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)(?:[A-Za-z]{2,10};)?")]
    private static partial Regex Forbidden { get; }

    [GeneratedRegex(@"\b(?:tag\s*=\s*[""'](?<tag>\w{3})|code\s*=\s*[""'](?<code>\w))[""'][^<>]{0,80}>(?:(?<text>[^<]*)</)?")]
    private static partial Regex Piece { get; }

    public static ReadRecord Read(RecordDraft draft, RecordDecoder decoder, Func<string, string>? unpack = null)
    {
        var xml = Encoding.UTF8.GetString(decoder.TextToUtf8(draft).Span);
        xml = unpack?.Invoke(xml).Trim() ?? xml;
        if (TryParse(xml, draft) is not null && TryParse(Forbidden.Replace(xml, match => Allowed(match.Value, draft)), draft) is { } fault)
        {
            draft.Salvage(Piece.Matches(xml), WebUtility.HtmlDecode);
            return draft.Reject($"it is not well-formed XML: {RecordDraft.Printable(fault.Message)}");
        }

        // Escape sequences survive a careless conversion from MARC-8.
        decoder.Decode(draft);
        return draft.Finish();
    }

    private static string Allowed(string text, RecordDraft draft)
    {
        if (text[0] != '&')
        {
            return text[0] == '<' ? text : $"&#{(int)text[0]};";
        }

        draft.Note(RepairKind.Field, $"'{text}' is not XML");
        return WebUtility.HtmlDecode(text).Replace("&", "&amp;");
    }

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
            var name = reader.NodeType == XmlNodeType.Element ? LocalName(reader) : [];
            if (name is "leader")
            {
                draft.Leader = TextOf(reader).Trim('\r', '\n', '\t');
            }
            else if (name is "controlfield")
            {
                draft.Fields.Add(Field.Control(reader.GetAttribute("tag") ?? "", TextOf(reader)));
            }
            else if (name is "datafield")
            {
                var tag = reader.GetAttribute("tag") ?? "";
                data.Clear().Append(Indicator(reader, "ind1")).Append(Indicator(reader, "ind2"));
                var (depth, isEmpty) = (reader.Depth, reader.IsEmptyElement);
                while (!isEmpty && reader.Read() && reader.Depth > depth)
                {
                    if (reader.NodeType == XmlNodeType.Element && LocalName(reader) is "subfield")
                    {
                        draft.AppendSubfield(data, tag, reader.GetAttribute("code"), TextOf(reader));
                    }
                }

                if (data.Length > 2)
                {
                    draft.Fields.Add(Field.Control(tag, data.ToString()));
                }
            }
        }
    }

    private static ReadOnlySpan<char> LocalName(XmlReader reader) => reader.Name.AsSpan(reader.Name.IndexOf(':') + 1);

    private static char Indicator(XmlReader reader, string name) => reader.GetAttribute(name) is [< '\x7F' and var code] ? code : ' ';

    // All the text inside the element, through any markup such as <i>.
    private static string TextOf(XmlReader reader)
    {
        string? first = null;
        StringBuilder? joined = null;
        var (depth, isEmpty) = (reader.Depth, reader.IsEmptyElement);
        while (!isEmpty && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                joined = first is null ? null : (joined ?? new StringBuilder(first)).Append(reader.Value);
                first ??= reader.Value;
            }
        }

        return joined?.ToString() ?? first ?? "";
    }
}
