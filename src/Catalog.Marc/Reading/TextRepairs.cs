using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Catalog.Marc.Text;
using static Catalog.Marc.Writing.Iso2709Writer;

namespace Catalog.Marc.Reading;

/// <summary>
/// Mends the text of one field: replaces bad bytes, removes control characters, resolves character references, and
/// gives each subfield a code. It warns of text that looks garbled.
/// </summary>
internal sealed class TextRepairs
{
    private const int LongestUtf8Character = 4;

    // What needs no second look: printable ASCII without the & of a reference, and the two separators of ISO 2709.
    private static readonly SearchValues<byte> Plain = SearchValues.Create(
    [
        FieldTerminator,
        Field.Delimiter,
        .. Enumerable.Range(0, 128).Where(code => Field.IsPrintable(code) && code != '&').Select(code => (byte)code),
    ]);

    private readonly Field field;
    private readonly RecordDraft draft;
    private readonly List<byte> output;

    // Where in the output the current text starts. Indicators and subfield codes are no part of it, nor of a reference.
    private int textStart;

    // A tab or line break has been removed from within the text, and nothing has been written since.
    private bool owesSpace;

    private TextRepairs(Field field, RecordDraft draft)
    {
        this.field = field;
        this.draft = draft;
        output = new List<byte>(field.Data.Length);
    }

    /// <summary>
    /// True for well-formed UTF-8 with nothing to mend or to warn of. Field terminators pass, so that a whole record
    /// can be checked at once.
    /// </summary>
    public static bool IsClean(ReadOnlySpan<byte> text)
    {
        var hasSubfieldWithoutCode = text.IndexOf([Field.Delimiter, Field.Delimiter]) >= 0
            || text.IndexOf([Field.Delimiter, FieldTerminator]) >= 0;
        if (hasSubfieldWithoutCode)
        {
            return false;
        }

        var at = 0;
        while (true)
        {
            var plainLength = text[at..].IndexOfAnyExcept(Plain);
            if (plainLength < 0)
            {
                return true;
            }

            at += plainLength;
            var isSubfieldCode = text[..at].EndsWith(Field.Delimiter);
            if (!StartsClean(text[at..], isSubfieldCode, out var length))
            {
                return false;
            }

            at += length;
        }
    }

    public static Field Mend(Field field, RecordDraft draft) => new TextRepairs(field, draft).Mend();

    /// <param name="length">The bytes of the first character.</param>
    private static bool StartsClean(ReadOnlySpan<byte> text, bool isSubfieldCode, out int length)
    {
        var status = Rune.DecodeFromUtf8(text, out var rune, out length);
        if (status != OperationStatus.Done || CharacterReferences.IsUnwanted(rune))
        {
            return false;
        }

        return rune.IsAscii ? !text.StartsWith(CharacterReferences.Opening) : !isSubfieldCode && !LooksGarbled(text);
    }

    /// <summary>Whether the text starts with U+FFFD, or with UTF-8 that was once read as Windows-1252.</summary>
    private static bool LooksGarbled(ReadOnlySpan<byte> text) => text switch
    {
        [0xEF, 0xBF, 0xBD, ..] => true,

        // "Ã©" for é, or "Ì" and a sign for an accent.
        [0xC3, 0x82 or 0x83 or 0x84 or 0x85 or 0x8C or 0x90 or 0x91, 0xC2, ..] => true,

        // "â€™" for an apostrophe.
        [0xC3, 0xA2, 0xE2, 0x82, 0xAC, ..] => true,
        _ => false,
    };

    private Field Mend()
    {
        var data = field.Data.Span;
        textStart = field.IsControl ? 0 : Field.IndicatorCount;
        output.AddRange(data[..textStart]);
        var at = textStart;
        while (at < data.Length)
        {
            at += data[at] == Field.Delimiter ? TakeSubfieldOpening(data, at) : TakeCharacter(data, at);
        }

        var isLeftEmpty = !field.IsControl && output.Count <= Field.IndicatorCount;
        return new Field(field.Tag, isLeftEmpty ? [] : output.ToArray());
    }

    /// <summary>
    /// Copies a delimiter and its code. Text without a code becomes $a, and a delimiter alone is dropped.
    /// </summary>
    /// <returns>How many bytes it took.</returns>
    private int TakeSubfieldOpening(ReadOnlySpan<byte> data, int at)
    {
        var rest = data[(at + 1)..];
        if (!rest.IsEmpty && Field.IsPrintable(rest[0]))
        {
            OpenSubfield(rest[0]);
            return Field.SubfieldOpeningLength;
        }

        draft.Note(RepairKind.Field, field, at);
        if (!rest.IsEmpty && rest[0] != Field.Delimiter)
        {
            OpenSubfield((byte)'a');
        }

        return 1;
    }

    private void OpenSubfield(byte code)
    {
        output.Add(Field.Delimiter);
        output.Add(code);
        textStart = output.Count;
        owesSpace = false;
    }

    /// <returns>How many bytes it took.</returns>
    private int TakeCharacter(ReadOnlySpan<byte> data, int at)
    {
        var isWellFormed = Rune.DecodeFromUtf8(data[at..], out var rune, out var length) == OperationStatus.Done;
        if (CharacterReferences.IsUnwanted(rune))
        {
            draft.Note(RepairKind.ControlCharacters, field, at);
            LeaveOut(rune);
            return length;
        }

        if (!isWellFormed)
        {
            draft.Note(RepairKind.BadBytes, field, at);
        }
        else if (LooksGarbled(data[at..]) && !draft.Has(RepairKind.Marc8) && !draft.Has(RepairKind.BadBytes))
        {
            // After either of those repairs a U+FFFD is our own, and has been reported.
            draft.Note(RepairKind.Garbled, field, at);
        }

        if (owesSpace && output[^1] != ' ' && rune.Value != ' ')
        {
            output.Add((byte)' ');
        }

        owesSpace = false;
        Write(rune);

        // References are resolved in the output, so that one which another completes (&#x26;#x41;) is resolved too.
        while (output[^1] == ';' && TakeBackReference() is { } named)
        {
            draft.Note(RepairKind.References, field, at);
            Write(named);
        }

        return length;
    }

    /// <summary>
    /// Drops a control character. In a coded field the positions count; elsewhere only a break between words does.
    /// </summary>
    private void LeaveOut(Rune control)
    {
        if (field.Tag is "006" or "007" or "008")
        {
            output.Add((byte)' ');
        }

        var partsWords = control.Value is '\t' or '\n' or '\r' or FieldTerminator;
        owesSpace |= partsWords && output.Count > textStart;
    }

    private void Write(Rune rune)
    {
        Span<byte> encoded = stackalloc byte[LongestUtf8Character];
        var length = rune.EncodeToUtf8(encoded);
        output.AddRange(encoded[..length]);
    }

    /// <summary>If the output ends in a character reference, removes that and returns the character.</summary>
    private Rune? TakeBackReference()
    {
        var earliest = Math.Max(textStart, output.Count - CharacterReferences.MaxLength);
        var tail = CollectionsMarshal.AsSpan(output)[earliest..];
        var start = tail.LastIndexOf((byte)'&');
        if (start < 0)
        {
            return null;
        }

        var candidate = tail[start..];
        if (!CharacterReferences.TryRead(candidate, out var rune, out var length) || length != candidate.Length)
        {
            return null;
        }

        CollectionsMarshal.SetCount(output, output.Count - length);
        return rune;
    }
}
