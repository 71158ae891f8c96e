using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>Turns the fields of one file's records into UTF-8. The bytes decide, record by record; the leader only breaks a tie.</summary>
/// <param name="isTextFile">Editors save text as they like, so there leader/09 promises nothing and Windows-1252 is no fault.</param>
internal sealed class RecordDecoder(NamedEncoding? named, bool isTextFile)
{
    private const string NameTheEncoding =
        "not UTF-8, MARC-8 or Windows-1252; load it again with its encoding, as in --encoding windows-1251";
    private const string NameCentralEuropean =
        "it seems to be Central European; load it again with --encoding windows-1250 or --encoding iso-8859-2";

    private readonly ArrayBufferWriter<byte> scratch = new();
    private readonly EncodingGuess guess = new(isTextFile);

    /// <param name="head">The start of a text file whose records are decoded field by field.</param>
    public RecordDecoder(NamedEncoding? named, ReadOnlySpan<byte> head)
        : this(named, isTextFile: true) => guess.Preview(head);

    /// <summary>A text file's record in UTF-8, if the user has named a code page. Some have | and \ inside their characters.</summary>
    public ReadOnlySpan<byte> FromNamedCodePage(ReadOnlySpan<byte> text) =>
        named?.Encoding is { } encoding and not UTF8Encoding && !Utf8.IsValid(text)
            ? Encoding.UTF8.GetBytes(encoding.GetString(text))
            : text;

    /// <summary>The whole text of a record in XML or JSON, as UTF-8.</summary>
    public ReadOnlyMemory<byte> TextToUtf8(RecordDraft draft)
    {
        var text = draft.Bytes.Span;
        if (Utf8.IsValid(text))
        {
            return draft.Bytes;
        }

        var (good, bad) = TextFile.CountUtf8(text);
        var clues = new EncodingClues();
        clues.Weigh(text);
        var encoding = named?.Encoding ?? (good >= bad ? Encoding.UTF8 : TextFile.Windows1252);
        if (encoding is UTF8Encoding)
        {
            draft.Note(RepairKind.BadBytes, "the text is not all UTF-8");
        }
        else if (named is null && (clues.IsOtherScript || TextFile.SeemsCentralEuropean(text)))
        {
            draft.Note(RepairKind.Garbled, clues.IsOtherScript ? NameTheEncoding : NameCentralEuropean);
        }

        return Encoding.UTF8.GetBytes(encoding.GetString(text));
    }

    public void Decode(RecordDraft draft)
    {
        int good = 0, bad = 0;
        bool hasEscapes = false, hasForeignField = false;
        var clues = new EncodingClues();
        foreach (var field in draft.Fields)
        {
            var counts = TextFile.CountUtf8(field.Data.Span);
            (good, bad) = (good + counts.Good, bad + counts.Bad);
            hasEscapes |= HasEscapeSequence(field.Data.Span);
            hasForeignField |= counts is (0, > 0);
            if (counts.Bad > 0)
            {
                clues.Weigh(field.Data.Span);
            }
        }

        if (good + bad == 0 && !hasEscapes)
        {
            return;
        }

        var saysUnicode = draft.Leader is { Length: > 9 } leader && leader[9] == 'a';
        var isUtf8 = good > 0 && (good >= bad || (named is null && !clues.IsOtherScript && good > 2));
        var needsGuess = isUtf8 ? hasForeignField : bad > 0;
        var legacy = named is not null ? named.Encoding : !needsGuess ? null : Guess(draft, clues, hasEscapes, saysUnicode);
        for (var i = 0; i < draft.Fields.Count; i++)
        {
            var field = draft.Fields[i];
            var counts = TextFile.CountUtf8(field.Data.Span);
            var isEscaped = HasEscapeSequence(field.Data.Span);
            if (counts is (0, 0) && !isEscaped && (isUtf8 || legacy is not null || !field.Data.Span.Contains(Marc8Table.Escape)))
            {
                continue;
            }

            // A UTF-8 record may hold a field that was pasted in from elsewhere. Bad bytes amid UTF-8 are replaced later.
            var staysUtf8 = (isUtf8 && counts.Good > 0) || (legacy is UTF8Encoding && counts is not (0, 0));
            var encoding = staysUtf8 ? Encoding.UTF8 : counts is (0, 0) ? null : legacy;
            if (encoding is null || (staysUtf8 && isEscaped))
            {
                draft.Fields[i] = FromMarc8(field, draft, amidUtf8: staysUtf8);
            }
            else if (!staysUtf8)
            {
                draft.Fields[i] = new Field(field.Tag, Encoding.UTF8.GetBytes(encoding.GetString(field.Data.Span)));
            }

            var isAsLeaderSays = saysUnicode ? staysUtf8 && !isEscaped : encoding is null;
            if (!isAsLeaderSays && !isTextFile && (named is null || encoding != legacy) && !draft.Has(RepairKind.Encoding))
            {
                var found = encoding is null || isEscaped ? "MARC-8" : staysUtf8 ? "UTF-8" : "Windows-1252";
                draft.Note(RepairKind.Encoding, $"read as {found}: {ExcerptBeyondAscii(draft.Fields[i])}");
            }
        }
    }

    private static bool HasEscapeSequence(ReadOnlySpan<byte> data)
    {
        for (; data.IndexOf(Marc8Table.Escape) is >= 0 and var at; data = data[(at + 1)..])
        {
            if (at + 1 < data.Length && "(,)-$bgps"u8.Contains(data[at + 1]))
            {
                return true;
            }
        }

        return false;
    }

    private static string ExcerptBeyondAscii(Field field) =>
        RecordDraft.Excerpt(field, field.Data.Span.IndexOfAnyInRange((byte)0x80, (byte)0xFF));

    /// <returns>Null for MARC-8.</returns>
    private Encoding? Guess(RecordDraft draft, EncodingClues clues, bool hasEscapes, bool saysUnicode)
    {
        if (hasEscapes)
        {
            guess.NoteEscapes();
            return null;
        }

        if (clues.IsOtherScript)
        {
            draft.Note(RepairKind.Garbled, NameTheEncoding);
            return TextFile.Windows1252;
        }

        if (clues.IsIso5426)
        {
            draft.Note(RepairKind.Garbled, "its accents seem to be in ISO 5426, which is not read; export it in UTF-8");
        }

        if (guess.IsMarc8(draft, clues, saysUnicode))
        {
            return null;
        }

        if (draft.Fields.Exists(field => TextFile.SeemsCentralEuropean(field.Data.Span)))
        {
            draft.Note(RepairKind.Garbled, NameCentralEuropean);
        }

        return TextFile.Windows1252;
    }

    private Field FromMarc8(Field field, RecordDraft draft, bool amidUtf8)
    {
        scratch.ResetWrittenCount();
        var decoder = new Marc8Decoder(scratch, amidUtf8);
        var data = field.Data.Span;
        var indicators = data is [_, _, Field.Delimiter, ..] ? 2 : 0;
        scratch.Write(data[..indicators]);
        decoder.Decode(data[indicators..]);
        var decoded = new Field(field.Tag, scratch.WrittenSpan.ToArray());
        if (decoder.MetDamage)
        {
            draft.Note(RepairKind.Marc8, decoded, decoded.Data.Span.IndexOf("\uFFFD"u8));
        }

        if (decoder.MetReference)
        {
            draft.Note(RepairKind.References, field, data.IndexOf("&#"u8));
        }

        return decoded;
    }
}
