using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Text;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Reading;

/// <summary>
/// Turns the fields of one file's records into UTF-8. The bytes decide, record by record; the leader only breaks a tie.
/// </summary>
internal sealed class RecordDecoder
{
    private const string NameCentralEuropean =
        "it seems to be Central European; load it again with --encoding windows-1250 or --encoding iso-8859-2";

    // Text in another encoding may happen to hold this many sequences that are well-formed UTF-8.
    private const int MostUtf8ByChance = 2;

    private readonly ArrayBufferWriter<byte> scratch = new();
    private readonly NamedEncoding? named;
    private readonly bool isTextFile;
    private readonly EncodingGuess guess;
    private readonly CodePageChooser codePages;

    /// <param name="head">The start of the file.</param>
    /// <param name="isTextFile">
    /// Editors save text as they like, so there leader/09 promises nothing and Windows-1252 is no fault.
    /// </param>
    public RecordDecoder(NamedEncoding? named, ReadOnlySpan<byte> head, bool isTextFile)
    {
        this.named = named;
        this.isTextFile = isTextFile;
        codePages = new CodePageChooser(head);
        guess = new EncodingGuess(isTextFile);
        if (isTextFile)
        {
            guess.Preview(head);
        }
    }

    private enum FieldEncoding
    {
        /// <summary>It needs no decoding.</summary>
        Ascii,
        Utf8,

        /// <summary>A careless conversion to UTF-8 has left MARC-8's escape sequences in it.</summary>
        Utf8WithEscapes,
        Marc8,
        CodePage,
    }

    /// <summary>
    /// A text file's record in UTF-8, if the user has named a code page. That must come before the record is parsed,
    /// since some code pages have | and \ inside their characters.
    /// </summary>
    public ReadOnlySpan<byte> FromNamedCodePage(ReadOnlySpan<byte> text)
    {
        var encoding = named?.Encoding;
        return encoding is null or UTF8Encoding || Utf8.IsValid(text) ? text : ToUtf8(text, encoding);
    }

    /// <summary>The whole text of a record in XML or JSON, as UTF-8.</summary>
    public ReadOnlyMemory<byte> TextToUtf8(RecordDraft draft)
    {
        var text = draft.Bytes.Span;
        if (Utf8.IsValid(text))
        {
            return draft.Bytes;
        }

        var count = EncodingSigns.CountUtf8(text);
        var encoding = named?.Encoding
            ?? (count.Good >= count.Bad ? Encoding.UTF8 : ChooseCodePage(draft, mayBeMarc8: false));
        if (encoding is UTF8Encoding)
        {
            draft.Note(RepairKind.BadBytes, "the text is not all UTF-8");
        }

        return ToUtf8(text, encoding);
    }

    /// <summary>Decodes each field on its own, since a record may hold one that was pasted in from elsewhere.</summary>
    public void Decode(RecordDraft draft)
    {
        var isNamedMarc8 = named is { Encoding: null };
        if (draft.IsUnimarc && !isNamedMarc8)
        {
            UnimarcDecoder.Decode(draft, named?.Encoding, codePages);
            return;
        }

        if (Choose(draft) is not { } record)
        {
            return;
        }

        for (var i = 0; i < draft.Fields.Count; i++)
        {
            var field = draft.Fields[i];
            var encoding = EncodingOfField(field.Data.Span, record);

            // Bad bytes amid UTF-8 are replaced later, with the other repairs.
            draft.Fields[i] = encoding switch
            {
                FieldEncoding.Marc8 => FromMarc8(field, draft, amidUtf8: false),
                FieldEncoding.Utf8WithEscapes => FromMarc8(field, draft, amidUtf8: true),
                FieldEncoding.CodePage => new Field(field.Tag, ToUtf8(field.Data.Span, record.Otherwise!)),
                _ => field,
            };
            if (!IsExpected(encoding, record) && !draft.Has(RepairKind.Encoding))
            {
                NoteUnexpected(encoding, record, draft.Fields[i], draft);
            }
        }
    }

    private static byte[] ToUtf8(ReadOnlySpan<byte> text, Encoding encoding) =>
        Encoding.UTF8.GetBytes(encoding.GetString(text));

    private static bool HasEscapeSequence(ReadOnlySpan<byte> data)
    {
        var escape = data.IndexOf(Marc8Table.Escape);
        while (escape >= 0)
        {
            data = data[(escape + 1)..];
            if (!data.IsEmpty && "(,)-$bgps"u8.Contains(data[0]))
            {
                return true;
            }

            escape = data.IndexOf(Marc8Table.Escape);
        }

        return false;
    }

    private static FieldEncoding EncodingOfField(ReadOnlySpan<byte> data, RecordEncoding record)
    {
        var count = EncodingSigns.CountUtf8(data);
        var isEscaped = HasEscapeSequence(data);
        if (count.IsAscii)
        {
            // In a MARC-8 record, even an ESC that starts no known sequence is for the MARC-8 decoder to report.
            var isMarc8Record = !record.IsUtf8 && record.Otherwise is null;
            var needsDecoding = isEscaped || (isMarc8Record && data.Contains(Marc8Table.Escape));
            return needsDecoding ? FieldEncoding.Marc8 : FieldEncoding.Ascii;
        }

        if ((record.IsUtf8 && count.Good > 0) || record.Otherwise is UTF8Encoding)
        {
            return isEscaped ? FieldEncoding.Utf8WithEscapes : FieldEncoding.Utf8;
        }

        return record.Otherwise is null ? FieldEncoding.Marc8 : FieldEncoding.CodePage;
    }

    private static void NoteUnexpected(FieldEncoding encoding, RecordEncoding record, Field decoded, RecordDraft draft)
    {
        var name = encoding switch
        {
            FieldEncoding.Utf8 => "UTF-8",
            FieldEncoding.CodePage => record.Otherwise!.WebName,
            _ => "MARC-8",
        };
        var excerpt = Excerpts.OfField(decoded, EncodingSigns.IndexBeyondAscii(decoded.Data.Span));
        draft.Note(RepairKind.Encoding, $"read as {name}: {excerpt}");
    }

    /// <summary>
    /// Whether a field is in the encoding that the leader or the user says, so that there is nothing to report.
    /// </summary>
    private bool IsExpected(FieldEncoding encoding, RecordEncoding record)
    {
        var byLeader = record.LeaderSaysUnicode ? FieldEncoding.Utf8 : FieldEncoding.Marc8;
        if (isTextFile || encoding == FieldEncoding.Ascii || encoding == byLeader)
        {
            return true;
        }

        return named is not null && named.Encoding switch
        {
            null => encoding is FieldEncoding.Marc8,
            UTF8Encoding => encoding is FieldEncoding.Utf8 or FieldEncoding.Utf8WithEscapes,
            _ => encoding is FieldEncoding.CodePage,
        };
    }

    /// <summary>How to read the record, judged by all its fields. Null when it is plain ASCII.</summary>
    private RecordEncoding? Choose(RecordDraft draft)
    {
        var total = new Utf8Count();
        var clues = new EncodingClues();
        var hasEscapes = false;
        var hasFieldWithoutUtf8 = false;
        foreach (var field in draft.Fields)
        {
            var data = field.Data.Span;
            var count = EncodingSigns.CountUtf8(data);
            total += count;
            hasEscapes |= HasEscapeSequence(data);
            if (count.Bad > 0)
            {
                hasFieldWithoutUtf8 |= count.Good == 0;
                clues.Weigh(data);
            }
        }

        if (total.IsAscii && !hasEscapes)
        {
            return null;
        }

        var saysUnicode = draft.Leader is { Length: > LeaderPosition.CharacterCoding } leader
            && leader[LeaderPosition.CharacterCoding] == Iso2709Writer.UnicodeCoding;
        var isUtf8 = IsUtf8(total, clues);
        var needsAnother = isUtf8 ? hasFieldWithoutUtf8 : total.Bad > 0;
        var otherwise = named is null && needsAnother ? Guess(draft, clues, hasEscapes, saysUnicode) : named?.Encoding;
        return new RecordEncoding(isUtf8, otherwise, saysUnicode);
    }

    /// <summary>Whether UTF-8 prevails or, in Western text, is at least too frequent to be chance.</summary>
    private bool IsUtf8(Utf8Count count, EncodingClues clues)
    {
        var prevails = count.Good > 0 && count.Good >= count.Bad;
        var isNoChance = count.Good > MostUtf8ByChance && named is null && !clues.IsOtherScript;
        return prevails || isNoChance;
    }

    /// <summary>The encoding of the fields that are not UTF-8, with a warning if it may be wrong.</summary>
    /// <returns>Null for MARC-8.</returns>
    private Encoding? Guess(RecordDraft draft, EncodingClues clues, bool hasEscapes, bool saysUnicode)
    {
        if (hasEscapes)
        {
            guess.NoteEscapes();
            return null;
        }

        var isCodePage = clues.IsOtherScript || codePages.Claims(draft);
        if (isCodePage || !guess.IsMarc8(draft, clues, saysUnicode))
        {
            return ChooseCodePage(draft, mayBeMarc8: true);
        }

        if (clues.IsIso5426)
        {
            draft.Note(RepairKind.Garbled, "its accents seem to be in ISO 5426; load it with --encoding iso-5426");
        }

        return null;
    }

    private Encoding ChooseCodePage(RecordDraft draft, bool mayBeMarc8)
    {
        var encoding = codePages.Choose(draft, CodePage.Windows1252, mayBeMarc8);
        if (encoding == CodePage.Windows1252.Encoding && EncodingSigns.SeemsCentralEuropean(draft.Bytes.Span))
        {
            draft.Note(RepairKind.Garbled, NameCentralEuropean);
        }

        return encoding;
    }

    private Field FromMarc8(Field field, RecordDraft draft, bool amidUtf8)
    {
        scratch.ResetWrittenCount();
        var decoder = new Marc8Decoder(scratch, amidUtf8);
        var data = field.Data.Span;
        var indicators = Field.OpensWithSubfield(data) ? Field.IndicatorCount : 0;
        scratch.Write(data[..indicators]);
        decoder.Decode(data[indicators..]);
        var decoded = new Field(field.Tag, scratch.WrittenSpan.ToArray());
        if (decoder.MetDamage)
        {
            draft.Note(RepairKind.Marc8, decoded, decoded.Data.Span.IndexOf("\uFFFD"u8));
        }

        if (decoder.MetReference)
        {
            draft.Note(RepairKind.References, field, data.IndexOf(CharacterReferences.Opening));
        }

        return decoded;
    }

    /// <param name="IsUtf8">A field with any well-formed UTF-8 is taken for UTF-8.</param>
    /// <param name="Otherwise">The encoding of the other fields. Null for MARC-8.</param>
    private readonly record struct RecordEncoding(bool IsUtf8, Encoding? Otherwise, bool LeaderSaysUnicode);
}
