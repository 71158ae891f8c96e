using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Reading;

namespace Catalog.Services.Sources.Oai;

/// <summary>
/// Reads the envelope of an OAI-PMH reply, by local names and without an XML parser. Providers pass on characters
/// that XML forbids, and a parser would give up the page, and so the rest of the list, for one bad record.
/// </summary>
internal sealed partial class OaiReplyReader
{
    private const string Root = "OAI-PMH";
    private const int EarliestYear = 1000;

    private readonly ByteWindow window;
    private readonly OaiReply reply = new();
    private OaiEntry? entry;
    private OaiFormat? format;

    private OaiReplyReader(Stream body) => window = new ByteWindow(body, limit: int.MaxValue);

    [GeneratedRegex(@"\s(?<name>[\w.-]+)\s*=\s*(?:""(?<value>[^""]*)""|'(?<value>[^']*)')")]
    private static partial Regex Attribute { get; }

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Markup { get; }

    /// <exception cref="InvalidDataException">It is no whole reply. The message is a clause that says why.</exception>
    public static OaiReply Read(Stream body)
    {
        var reader = new OaiReplyReader(body);
        reader.ReadRoot();
        reader.ReadToEndOfRoot();
        return reader.reply;
    }

    /// <summary>A day or a time. One without a zone is in UTC, as the protocol demands.</summary>
    private static DateTimeOffset? Time(string text)
    {
        var isTime = DateTimeOffset.TryParse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time);

        // The parser would take a bare time of day for today's, by our own clock.
        var opensWithYear = text is [_, _, _, _, '-', ..];
        return isTime && opensWithYear && time.Year >= EarliestYear ? time : null;
    }

    private static string? AttributeOf(string tag, string name)
    {
        var found = Attribute.Matches(tag).FirstOrDefault(match => match.Groups["name"].Value == name);
        return found?.Groups["value"].Value.Trim();
    }

    private static InvalidDataException CutShort() => new("it is cut short");

    private void ReadRoot()
    {
        var tag = NextElementTag() ?? throw new InvalidDataException("it is not XML");
        var name = LocalName(tag);
        if (name != Root)
        {
            var isHtml = name.Equals("html", StringComparison.OrdinalIgnoreCase);
            throw new InvalidDataException(isHtml ? "it is a web page" : "it is not OAI-PMH");
        }

        window.Skip(tag.End);
    }

    private void ReadToEndOfRoot()
    {
        while (NextElementTag() is { } tag)
        {
            var name = LocalName(tag);
            if (tag.Kind != XmlTagKind.End)
            {
                window.Skip(ReadElement(tag, name));
            }
            else if (name == Root)
            {
                return;
            }
            else
            {
                entry = name == "record" ? null : entry;
                window.Skip(tag.End);
            }
        }

        throw CutShort();
    }

    /// <summary>Moves the window to the next tag of an element, past comments and the like.</summary>
    private XmlTag? NextElementTag()
    {
        while (XmlTag.Find(window, from: 0, entersCdata: false) is { } tag)
        {
            if (tag.Kind != XmlTagKind.Other)
            {
                window.Skip(tag.Start);
                return new XmlTag(tag.Kind, Start: 0, tag.End - tag.Start);
            }

            window.Skip(tag.End);
        }

        return null;
    }

    /// <returns>How many bytes have been dealt with: the start tag alone, or the whole element.</returns>
    private int ReadElement(XmlTag tag, string name)
    {
        switch (name)
        {
            case "Identify" or "ListMetadataFormats" or "ListRecords" or "GetRecord":
                reply.Verb = name;
                return tag.End;
            case "metadataFormat":
                format = new OaiFormat();
                reply.Formats.Add(format);
                return tag.End;
            case "header":
                entry = new OaiEntry { IsDeleted = AttributeOf(TextOf(tag), "status") == "deleted" };
                reply.Entries.Add(entry);
                return tag.End;
            case "record" when entry is not { Metadata: null, IsDeleted: false }:
                entry = null;
                return tag.End;
            default:
                var (contentEnd, end) = FindEnd(tag);
                ReadLeaf(tag, name, contentEnd, end);
                return end;
        }
    }

    /// <summary>Takes in an element whose inner elements, if it has any, are no part of the envelope.</summary>
    private void ReadLeaf(XmlTag tag, string name, int contentEnd, int end)
    {
        switch (name)
        {
            case "responseDate":
                reply.ResponseDate = Time(Content());
                break;
            case "error":
                reply.Error ??= new OaiError(AttributeOf(TextOf(tag), "code") ?? "", Content());
                break;
            case "granularity":
                reply.Granularity = Content();
                break;
            case "resumptionToken":
                reply.Token = Content() is { Length: > 0 } token ? token : null;
                var listSize = AttributeOf(TextOf(tag), "completeListSize");
                reply.ListSize = long.TryParse(listSize, out var size) ? size : null;
                break;
            case "metadataPrefix":
                format?.Prefix = Content();
                break;
            case "schema" or "metadataNamespace":
                format?.Schema += $" {Content()}";
                break;
            case "identifier":
                entry?.Identifier = Content();
                break;
            case "datestamp":
                entry?.Datestamp = Time(Content());
                break;
            case "setSpec":
                entry?.Sets.Add(Content());
                break;
            case "about":
                entry?.About = Markup.Replace(Content(), " ").Trim();
                break;
            case "metadata" or "record":
                // Perl's HTTP::OAI puts the MARC record straight after the header.
                EntryWithoutMetadata().Metadata = window.Copy(end);
                break;
        }

        string Content() => Unescaped(window.Span[tag.End..contentEnd]);
    }

    /// <summary>Metadata that has lost its header gets an entry without an identifier, to be rejected.</summary>
    private OaiEntry EntryWithoutMetadata()
    {
        if (entry is not { Metadata: null })
        {
            entry = new OaiEntry();
            reply.Entries.Add(entry);
        }

        return entry;
    }

    private static string Unescaped(ReadOnlySpan<byte> content)
    {
        const string CdataOpening = "<![CDATA[";
        const string CdataClosing = "]]>";

        var text = Encoding.UTF8.GetString(content).Trim();
        var isCdata = text.StartsWith(CdataOpening, StringComparison.Ordinal)
            && text.EndsWith(CdataClosing, StringComparison.Ordinal);
        text = isCdata ? text[CdataOpening.Length..^CdataClosing.Length] : WebUtility.HtmlDecode(text);
        return text.Any(char.IsControl) ? WithoutControls(text).Trim() : text.Trim();
    }

    private static string WithoutControls(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Where(character => !char.IsControl(character)));

    /// <summary>Where the element's content ends, and where its end tag does.</summary>
    private (int ContentEnd, int End) FindEnd(XmlTag start)
    {
        if (start.Kind == XmlTagKind.Empty)
        {
            return (start.End, start.End);
        }

        var inside = window.Span[1..start.End];
        byte[] closing = [.. "</"u8, .. inside[..inside.IndexOfAny(XmlTag.NameEnds)]];
        var from = start.End;
        while (true)
        {
            var at = window.Find(closing, from);
            var end = at < 0 ? -1 : window.Find(">"u8, at);
            if (end < 0)
            {
                throw CutShort();
            }

            // The name may be the beginning of a longer one.
            if (!window.Span[(at + closing.Length)..end].ContainsAnyExcept(" \t\r\n"u8))
            {
                return (at, end + 1);
            }

            from = end;
        }
    }

    private string LocalName(XmlTag tag) => Encoding.Latin1.GetString(tag.LocalName(window));

    private string TextOf(XmlTag tag) => Encoding.UTF8.GetString(window.Span[..tag.End]);
}
