using System.Buffers;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Finds the MARCXML and MarcXchange records in any XML, by their local names. Each is cut out before it is parsed,
/// so that a fault costs one record where an XML parser would give up on the file.
/// </summary>
internal sealed partial class MarcXmlReader : FormatReader
{
    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>"u8);

    private readonly ReadOptions options;
    private readonly RecordDecoder decoder;
    private readonly XmlEnvelope envelope = new();
    private int depth;
    private bool hasGivenRecord;

    public MarcXmlReader(ByteWindow window, ReadOptions options)
        : base(window)
    {
        this.options = options;
        decoder = new RecordDecoder(options.Encoding ?? Declared(window.Span), isTextFile: true);
    }

    private enum TagKind
    {
        Start,
        End,
        Other,
    }

    [GeneratedRegex(@"\A\s*<[?!A-Za-z_]")]
    public static partial Regex Signature { get; }

    public override string? Remark => envelope.Deletions == 0
        ? null
        : $"{envelope.Deletions:N0} OAI-PMH deletions were passed over, because they carry no 001; use the delete command";

    public override bool IsContinued => envelope.IsContinued;

    [GeneratedRegex(@"\A\s*<\?xml[^>]*encoding\s*=\s*[""']([\w.-]+)")]
    private static partial Regex Declaration { get; }

    public override ReadRecord? Next()
    {
        var record = Find();
        envelope.HoldsRecords |= hasGivenRecord |= record is not null;
        MayBeEmpty = envelope.IsEmptyList;
        CutShort ??= envelope.LacksRecord || (envelope.HasDiagnostic && !hasGivenRecord)
            ? "it has an SRU diagnostic in the place of records"
            : null;
        return record;
    }

    // A declaration is often left as it was when a file is saved anew, so it only names the encoding of what is not UTF-8.
    private static NamedEncoding? Declared(ReadOnlySpan<byte> head)
    {
        var name = Declaration.Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 200)])).Groups[1].Value;
        return NamedEncoding.Find(name) is { Encoding: not UTF8Encoding } encoding ? encoding : null;
    }

    private static bool IsFieldName(ReadOnlySpan<byte> name) =>
        name.SequenceEqual("leader"u8) || name.SequenceEqual("controlfield"u8) || name.SequenceEqual("datafield"u8);

    private static ReadOnlySpan<byte> LocalName(ReadOnlySpan<byte> tag)
    {
        var name = tag[(tag[1] == '/' ? 2 : 1)..];
        name = name[..Math.Max(0, name.IndexOfAny(NameEnds))];
        return name[(name.IndexOf((byte)':') + 1)..];
    }

    private ReadRecord? Find()
    {
        // Outside a record the window follows each tag. Inside one it stays at the record's start.
        var (at, recordDepth, isMarc) = (0, -1, false);
        while (Window.Find("<"u8, at) is >= 0 and var start && FindTagEnd(start, isMarc, out var kind) is >= 0 and var end)
        {
            var tag = Window.Span[start..end];
            var name = kind == TagKind.Other ? [] : LocalName(tag);
            var isRecord = name.SequenceEqual("record"u8);
            if (isMarc && isRecord)
            {
                // A start tag here means that the record before it was never closed.
                depth = recordDepth;
                return Window.Pass(MarcXmlRecord.Read(new RecordDraft(Window.Copy(kind == TagKind.End ? end : start)), decoder));
            }

            var opens = kind == TagKind.Start && tag[^2] != '/';
            if (kind == TagKind.End && name.SequenceEqual("recordData"u8)
                && Window.Span[at..start].TrimStart(" \t\r\n"u8).StartsWith("&lt;"u8))
            {
                Window.Skip(at);
                return ReadPackedAsString(start - at);
            }

            if (recordDepth < 0 && opens && IsFieldName(name) && envelope.HoldsRecords)
            {
                // A record has lost its start tag. Its parser will reject it.
                Window.Skip(start);
                (at, recordDepth, isMarc) = (0, depth, true);
                continue;
            }

            isMarc |= recordDepth >= 0 && opens && IsFieldName(name);
            if (!isMarc && kind == TagKind.Start)
            {
                var (localName, hasText) = (Encoding.Latin1.GetString(name), opens && TextFollows(end));
                envelope.Note(localName, Window.Span[start..end], depth, inRecord: recordDepth >= 0, hasText);
            }

            if (isRecord || recordDepth < 0)
            {
                recordDepth = isRecord && opens ? depth : -1;
                var passed = recordDepth < 0 ? end : start;
                Window.Skip(passed);
                end -= passed;
            }

            at = end;
            depth += opens ? 1 : kind == TagKind.End && depth > 0 ? -1 : 0;
            if (depth > options.Limits.MaxDepth)
            {
                throw new InvalidDataException($"its elements lie deeper than the limit of {options.Limits.MaxDepth} (Loading:MaxDepth)");
            }
        }

        CutShort ??= depth > 0 || Window.Span.Contains((byte)'<') ? "it ends before its elements are closed" : null;
        return isMarc ? Window.Pass(MarcXmlRecord.Read(new RecordDraft(Window.Copy(Window.Span.Length)), decoder)) : null;
    }

    private bool TextFollows(int at)
    {
        var next = Window.Find("<"u8, at);
        return next > at && Window.Span[at..next].ContainsAnyExcept(" \t\r\n"u8);
    }

    /// <summary>The place after the markup that starts here, or -1 if the file ends first.</summary>
    private int FindTagEnd(int start, bool isMarc, out TagKind kind)
    {
        Window.Has(start + 9);
        var markup = Window.Span[start..];
        var closing = markup.StartsWith("<!--"u8) ? "-->"u8
            : markup.StartsWith("<![CDATA["u8) ? "]]>"u8
            : markup.StartsWith("<?"u8) ? ">"u8
            : [];
        kind = TagKind.Other;
        if (!isMarc && envelope.IsAtRecord && markup.StartsWith("<![CDATA["u8))
        {
            // It wraps the record, so the search goes on inside it.
            return start + "<![CDATA[".Length;
        }

        if (!closing.IsEmpty)
        {
            return Window.Find(closing, start + 2) is >= 0 and var close ? close + closing.Length : -1;
        }

        if (markup.StartsWith("<!DOCTYPE"u8) || markup.StartsWith("<!ENTITY"u8))
        {
            throw new InvalidDataException(markup[9..].TrimStart((byte)' ') is [(byte)'h' or (byte)'H', (byte)'t' or (byte)'T', ..]
                ? "it is a web page"
                : "it has a DTD, which is not read for safety's sake; remove the DOCTYPE");
        }

        // A bare < in the text, or a tag that never closes, is left for the record's parser to report.
        var end = Window.FindAny("<>"u8, start + 1);
        if (end < 0 || Window.Span[end] == '<')
        {
            return end;
        }

        var first = (char)Window.Span[start + 1];
        kind = first == '/' ? TagKind.End : char.IsLetter(first) || first == '_' ? TagKind.Start : TagKind.Other;
        return end + 1;
    }

    // SRU's recordPacking=string: the record is the escaped text of recordData.
    private ReadRecord ReadPackedAsString(int length) =>
        Window.Pass(MarcXmlRecord.Read(new RecordDraft(Window.Copy(length)), decoder, WebUtility.HtmlDecode));
}
