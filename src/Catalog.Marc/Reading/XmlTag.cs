using System.Buffers;

namespace Catalog.Marc.Reading;

internal enum XmlTagKind
{
    Start,
    End,

    /// <summary>A start tag that closes itself.</summary>
    Empty,

    /// <summary>A comment, a CDATA section, a processing instruction, or a &lt; that starts no tag.</summary>
    Other,
}

/// <summary>
/// A piece of XML markup, and where it lies in a <see cref="ByteWindow"/>. Finding one checks no syntax.
/// </summary>
internal readonly record struct XmlTag(XmlTagKind Kind, int Start, int End)
{
    public static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>"u8);

    private static ReadOnlySpan<byte> CdataOpening => "<![CDATA["u8;

    private static ReadOnlySpan<byte> DoctypeOpening => "<!DOCTYPE"u8;

    /// <summary>The next markup from that place on, or null if the file ends first.</summary>
    /// <param name="entersCdata">The search goes on inside a CDATA section, because that may wrap a record.</param>
    /// <exception cref="InvalidDataException">The markup is a DTD.</exception>
    public static XmlTag? Find(ByteWindow window, int from, bool entersCdata)
    {
        var start = window.Find("<"u8, from);
        if (start < 0)
        {
            return null;
        }

        window.ReadAhead(start + CdataOpening.Length);
        var markup = window.Span[start..];
        if (markup.StartsWith(CdataOpening))
        {
            return entersCdata
                ? new XmlTag(XmlTagKind.Other, start, start + CdataOpening.Length)
                : Through(window, start, "]]>"u8);
        }

        if (markup.StartsWith("<!--"u8))
        {
            return Through(window, start, "-->"u8);
        }

        if (markup.StartsWith("<?"u8))
        {
            return Through(window, start, ">"u8);
        }

        if (markup.StartsWith(DoctypeOpening) || markup.StartsWith("<!ENTITY"u8))
        {
            throw new InvalidDataException(IsHtmlDoctype(markup)
                ? "it is a web page"
                : "it has a DTD, which is not read for safety's sake; remove the DOCTYPE");
        }

        return ElementTag(window, start);
    }

    /// <summary>The element's name without its prefix. Empty for other markup.</summary>
    public ReadOnlySpan<byte> LocalName(ByteWindow window)
    {
        if (Kind == XmlTagKind.Other)
        {
            return [];
        }

        var opening = Kind == XmlTagKind.End ? "</" : "<";
        var content = window.Span[(Start + opening.Length)..End];
        var name = content[..content.IndexOfAny(NameEnds)];
        return name[(name.IndexOf((byte)':') + 1)..];
    }

    private static bool IsHtmlDoctype(ReadOnlySpan<byte> markup) =>
        markup[DoctypeOpening.Length..].TrimStart((byte)' ') is [(byte)'h' or (byte)'H', (byte)'t' or (byte)'T', ..];

    /// <summary>The markup that opens with "&lt;!" or "&lt;?" and runs through the closing text.</summary>
    private static XmlTag? Through(ByteWindow window, int start, ReadOnlySpan<byte> closing)
    {
        var close = window.Find(closing, start + "<!".Length);
        return close < 0 ? null : new XmlTag(XmlTagKind.Other, start, close + closing.Length);
    }

    private static XmlTag? ElementTag(ByteWindow window, int start)
    {
        var stop = window.FindAny("<>"u8, start + 1);
        if (stop < 0)
        {
            return null;
        }

        // A bare < in the text, or a tag that never closes, is left for the record's parser to report.
        var bytes = window.Span;
        if (bytes[stop] == '<')
        {
            return new XmlTag(XmlTagKind.Other, start, stop);
        }

        var first = (char)bytes[start + 1];
        var kind = first switch
        {
            '/' => XmlTagKind.End,
            not '_' when !char.IsLetter(first) => XmlTagKind.Other,
            _ when bytes[stop - 1] == '/' => XmlTagKind.Empty,
            _ => XmlTagKind.Start,
        };
        return new XmlTag(kind, start, stop + 1);
    }
}
