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
    // Enough of the file to hold its XML declaration.
    private const int DeclarationLength = 200;

    private readonly int maxDepth;
    private readonly RecordDecoder decoder;
    private readonly XmlEnvelope envelope = new();
    private int depth;
    private bool hasGivenRecord;

    public MarcXmlReader(ByteWindow window, ReadOptions options)
        : base(window)
    {
        maxDepth = options.Limits.MaxDepth;
        decoder = new RecordDecoder(options.Encoding ?? Declared(window.Span), window.Span, isTextFile: true);
    }

    /// <summary>The elements that matter in finding records.</summary>
    private enum Element
    {
        /// <summary>A MARC record, or the element of SRU or OAI-PMH around one.</summary>
        Record,

        /// <summary>SRU's holder of a record.</summary>
        RecordData,

        /// <summary>A leader, a control field or a data field.</summary>
        Field,
        Other,
    }

    [GeneratedRegex(@"\A\s*<[?!A-Za-z_]")]
    public static partial Regex Signature { get; }

    public override string? Remark => envelope.Deletions == 0
        ? null
        : $"{envelope.Deletions:N0} OAI-PMH deletions were passed over, because they carry no 001; "
            + "use the delete command";

    public override bool IsContinued => envelope.IsContinued;

    [GeneratedRegex(@"\A\s*<\?xml[^>]*encoding\s*=\s*[""']([\w.-]+)")]
    private static partial Regex Declaration { get; }

    private static ReadOnlySpan<byte> Whitespace => " \t\r\n"u8;

    public override ReadRecord? Next()
    {
        var record = FindRecord();
        if (record is not null)
        {
            hasGivenRecord = true;
            envelope.HoldsRecords = true;
        }

        MayBeEmpty = envelope.IsEmptyList;
        if (envelope.LacksRecord || (envelope.HasDiagnostic && !hasGivenRecord))
        {
            CutShort ??= "it has an SRU diagnostic in the place of records";
        }

        return record;
    }

    /// <summary>
    /// The encoding that the XML declaration names. A declaration is often left as it was when a file is saved anew, so
    /// it only applies to text that is not UTF-8.
    /// </summary>
    private static NamedEncoding? Declared(ReadOnlySpan<byte> head)
    {
        var opening = Encoding.Latin1.GetString(head[..Math.Min(head.Length, DeclarationLength)]);
        var name = Declaration.Match(opening).Groups[1].Value;
        return NamedEncoding.Find(name) is { Encoding: not UTF8Encoding } encoding ? encoding : null;
    }

    private Element ElementOf(XmlTag tag)
    {
        var name = tag.LocalName(Window);
        if (name.SequenceEqual("record"u8))
        {
            return Element.Record;
        }

        if (name.SequenceEqual("recordData"u8))
        {
            return Element.RecordData;
        }

        var isField = name.SequenceEqual("leader"u8)
            || name.SequenceEqual("controlfield"u8)
            || name.SequenceEqual("datafield"u8);
        return isField ? Element.Field : Element.Other;
    }

    /// <summary>
    /// Goes through the envelope to the next MARC record, and reads that. A record element is known to be one only by
    /// its first field, so the window stays at the start of the latest open one. Outside any, it follows each tag.
    /// </summary>
    private ReadRecord? FindRecord()
    {
        int? recordDepth = null;
        var at = 0;
        while (XmlTag.Find(Window, at, entersCdata: envelope.IsAtRecord) is { } tag)
        {
            var element = ElementOf(tag);
            if (EndsPackedRecord(tag, element, textStart: at))
            {
                return ReadPackedRecord(at, tag.Start);
            }

            var opensField = element == Element.Field && tag.Kind == XmlTagKind.Start;
            if (opensField && recordDepth is not null)
            {
                return ReadToEndOfRecord(tag.Start, recordDepth.Value);
            }

            if (opensField && envelope.HoldsRecords)
            {
                // A record has lost its start tag. Its parser will reject it.
                Window.Skip(tag.Start);
                return ReadToEndOfRecord(0, depth);
            }

            NoteInEnvelope(tag, inRecord: recordDepth is not null);
            var passed = 0;
            if (element == Element.Record && tag.Kind == XmlTagKind.Start)
            {
                recordDepth = depth;
                passed = tag.Start;
            }
            else if (element == Element.Record || recordDepth is null)
            {
                recordDepth = null;
                passed = tag.End;
            }

            Window.Skip(passed);
            at = tag.End - passed;
            FollowDepth(tag);
        }

        NoteEndOfFile();
        return null;
    }

    /// <summary>Reads the record at the start of the window, looking for its end from that place on.</summary>
    private ReadRecord ReadToEndOfRecord(int at, int recordDepth)
    {
        while (XmlTag.Find(Window, at, entersCdata: false) is { } tag)
        {
            var element = ElementOf(tag);
            if (element == Element.Record)
            {
                // A start tag here means that the record before it was never closed.
                depth = recordDepth;
                return Read(tag.Kind == XmlTagKind.End ? tag.End : tag.Start);
            }

            if (EndsPackedRecord(tag, element, textStart: at))
            {
                return ReadPackedRecord(at, tag.Start);
            }

            at = tag.End;
            FollowDepth(tag);
        }

        NoteEndOfFile();
        return Read(Window.Span.Length);
    }

    /// <summary>
    /// Whether the text before the tag is a record in escaped XML, as SRU's recordPacking=string gives it.
    /// </summary>
    private bool EndsPackedRecord(XmlTag tag, Element element, int textStart) =>
        element == Element.RecordData
        && tag.Kind == XmlTagKind.End
        && Window.Span[textStart..tag.Start].TrimStart(Whitespace).StartsWith("&lt;"u8);

    private ReadRecord ReadPackedRecord(int start, int end)
    {
        Window.Skip(start);
        return Read(end - start, WebUtility.HtmlDecode);
    }

    private ReadRecord Read(int length, Func<string, string>? unpack = null)
    {
        var draft = new RecordDraft(Window.Copy(length));
        return Window.Pass(MarcXmlRecord.Read(draft, decoder, unpack));
    }

    private void NoteInEnvelope(XmlTag tag, bool inRecord)
    {
        if (tag.Kind is XmlTagKind.Start or XmlTagKind.Empty)
        {
            var name = Encoding.Latin1.GetString(tag.LocalName(Window));
            var hasText = tag.Kind == XmlTagKind.Start && TextFollows(tag.End);
            envelope.Note(name, Window.Span[tag.Start..tag.End], depth, inRecord, hasText);
        }
    }

    private bool TextFollows(int at)
    {
        var next = Window.Find("<"u8, at);
        return next > at && Window.Span[at..next].ContainsAnyExcept(Whitespace);
    }

    private void FollowDepth(XmlTag tag)
    {
        if (tag.Kind == XmlTagKind.Start)
        {
            depth++;
        }
        else if (tag.Kind == XmlTagKind.End && depth > 0)
        {
            depth--;
        }

        if (depth > maxDepth)
        {
            throw new InvalidDataException($"its elements lie deeper than the limit of {maxDepth} (Loading:MaxDepth)");
        }
    }

    private void NoteEndOfFile()
    {
        if (depth > 0 || Window.Span.Contains((byte)'<'))
        {
            CutShort ??= "it ends before its elements are closed";
        }
    }
}
