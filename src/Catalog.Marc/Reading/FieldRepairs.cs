using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>
/// Brings fields to the form that <see cref="Field"/> promises. Mending a mended field changes nothing, so an export loads back
/// unchanged.
/// </summary>
internal static partial class FieldRepairs
{
    // Control characters but for the two separators of ISO 2709, the ampersand of a reference, and all beyond ASCII.
    private static readonly SearchValues<byte> Plain =
        SearchValues.Create([.. Enumerable.Range(0x1E, 0x7F - 0x1E).Select(value => (byte)value).Where(value => value != '&')]);

    // Two digits or blanks, unless they begin a longer number.
    [GeneratedRegex(@"^(?![0-9]{3})[0-9 \\#_]{2}")]
    private static partial Regex Indicators { get; }

    public static void Apply(RecordDraft draft)
    {
        var fields = CollectionsMarshal.AsSpan(draft.Fields);
        var kept = 0;
        foreach (var field in fields)
        {
            if (Mend(field, draft) is { } mended)
            {
                fields[kept++] = mended;
            }
        }

        CollectionsMarshal.SetCount(draft.Fields, kept);
    }

    /// <summary>
    /// True for well-formed UTF-8 with nothing to mend or to warn of. Field terminators pass, so that a whole record can be checked at
    /// once.
    /// </summary>
    public static bool IsCleanText(ReadOnlySpan<byte> text)
    {
        if (text.IndexOf("\x1f\x1f"u8) >= 0 || text.IndexOf("\x1f\x1e"u8) >= 0)
        {
            return false;
        }

        for (var at = 0; text[at..].IndexOfAnyExcept(Plain) is >= 0 and var skipped;)
        {
            at += skipped;
            if (Rune.DecodeFromUtf8(text[at..], out var rune, out var length) != OperationStatus.Done
                || CharacterReferences.IsUnwanted(rune)
                || text[at..].StartsWith("&#"u8)
                || (!rune.IsAscii && (text[..at].EndsWith(Field.Delimiter) || LooksGarbled(text[at..]))))
            {
                return false;
            }

            at += length;
        }

        return true;
    }

    public static bool HasSoundShape(string tag, ReadOnlySpan<byte> data) =>
        tag is ['0', '0', _]
            ? tag[2] != '0' && char.IsAsciiLetterOrDigit(tag[2]) && !data.Contains(Field.Delimiter)
            : data is [var first, var second, Field.Delimiter, .., not Field.Delimiter] && IsIndicator(first) && IsIndicator(second)
                && IsTag(tag);

    private static bool IsTag(string tag) =>
        tag is [var a, var b, var c] and not ("LDR" or "000") && char.IsAsciiLetterOrDigit(a) && char.IsAsciiLetterOrDigit(b)
            && char.IsAsciiLetterOrDigit(c);

    private static bool IsIndicator(byte value) => value is >= 0x20 and < 0x7F and not ((byte)'\\' or (byte)'$');

    // U+FFFD, or UTF-8 that was once read as Windows-1252: "Ã©" for é, "Ì" and a sign for an accent, "â€™" for an apostrophe.
    private static bool LooksGarbled(ReadOnlySpan<byte> text) =>
        text is [0xEF, 0xBF, 0xBD, ..] or [0xC3, 0x82 or 0x83 or 0x84 or 0x85 or 0x8C or 0x90 or 0x91, 0xC2, ..]
            or [0xC3, 0xA2, 0xE2, 0x82, 0xAC, ..];

    private static Field? Mend(Field field, RecordDraft draft)
    {
        if (!IsTag(field.Tag))
        {
            if (field.Tag is "LDR" or "000")
            {
                draft.Leader ??= Encoding.Latin1.GetString(field.Data.Span).Replace('^', ' ');
            }
            else
            {
                draft.Note(RepairKind.FieldLeftOut, field);
            }

            return null;
        }

        if (!HasSoundShape(field.Tag, field.Data.Span))
        {
            field = Reshape(field, draft);
        }

        if (!IsCleanText(field.Data.Span) || field.Data.Span.Contains((byte)0x1E))
        {
            field = MendText(field, draft);
        }

        return field.Tag is ['0', '0', _] || field.Data.Length > (field.Data.Span.Contains(Field.Delimiter) ? 3 : 0) ? field : null;
    }

    private static Field Reshape(Field field, RecordDraft draft)
    {
        var data = field.Data.Span;
        var first = data.IndexOf(Field.Delimiter);
        if (first < 0 && !field.Tag.All(char.IsAsciiDigit))
        {
            return field;
        }

        draft.Note(RepairKind.Field, field);
        if (field.Tag is ['0', '0', _])
        {
            var parts = Encoding.UTF8.GetString(data).Split((char)Field.Delimiter);
            var texts = parts.Skip(1).Where(part => part.Length > 1).Select(part => part[1..]);
            return Field.Control(field.Tag, string.Join(' ', first > 3 || !texts.Any() ? texts.Prepend(parts[0]) : texts));
        }

        // Text before the first subfield is taken for $a. A third indicator, as in danMARC, and direction marks are not.
        var head = first < 0 ? data : data[..first];
        var subfields = data[head.Length..].TrimEnd(Field.Delimiter);
        var hasIndicators = (head.Length <= 3 && first >= 0) || Indicators.IsMatch(Encoding.Latin1.GetString(head));
        var text = !hasIndicators ? head : head.Length > (first < 0 ? 2 : 3) ? head[2..].TrimStart((byte)' ') : [];
        text = Encoding.UTF8.GetString(text).All(c => char.GetUnicodeCategory(c) == UnicodeCategory.Format) ? [] : text;
        byte[] mended = [(byte)' ', (byte)' ', .. text.IsEmpty ? [] : "\u001fa"u8, .. text, .. subfields];
        for (var i = 0; hasIndicators && i < Math.Min(head.Length, 2); i++)
        {
            mended[i] = IsIndicator(head[i]) ? head[i] : (byte)' ';
        }

        return new Field(field.Tag, mended.Length > 2 ? mended : []);
    }

    private static Field MendText(Field field, RecordDraft draft)
    {
        var data = field.Data.Span;
        var output = new List<byte>(data.Length);
        Span<byte> encoded = stackalloc byte[4];

        // Indicators and subfield codes are no part of the text, and so of no reference.
        var textStart = field.IsControl ? 0 : 2;
        var breakAt = -1;
        output.AddRange(data[..textStart]);
        for (int at = textStart, length; at < data.Length; at += length)
        {
            var status = Rune.DecodeFromUtf8(data[at..], out var rune, out length);
            if (rune.Value == Field.Delimiter)
            {
                var hasCode = data[at..] is [_, >= 0x20 and < 0x7F, ..];
                if (!hasCode)
                {
                    draft.Note(RepairKind.Field, field, at);
                }

                if (data[at..] is not ([_] or [_, Field.Delimiter, ..]))
                {
                    output.AddRange([Field.Delimiter, hasCode ? data[at + 1] : (byte)'a']);
                    (textStart, length) = (output.Count, hasCode ? 2 : 1);
                }

                continue;
            }

            if (CharacterReferences.IsUnwanted(rune))
            {
                draft.Note(RepairKind.ControlCharacters, field, at);

                // In a control field the positions count; elsewhere only a break between words does.
                output.AddRange(field.Tag is "006" or "007" or "008" ? " "u8 : []);
                breakAt = rune.Value is '\t' or '\n' or '\r' or 0x1E ? output.Count : breakAt;

                continue;
            }

            if (LooksGarbled(data[at..]) ? !draft.Has(RepairKind.Marc8) && !draft.Has(RepairKind.BadBytes) : status != OperationStatus.Done)
            {
                draft.Note(status == OperationStatus.Done ? RepairKind.Garbled : RepairKind.BadBytes, field, at);
            }

            output.AddRange(breakAt > textStart && output[^1] != ' ' && rune.Value != ' ' ? " "u8 : []);
            output.AddRange(encoded[..rune.EncodeToUtf8(encoded)]);
            breakAt = -1;
            while (output[^1] == ';' && TakeReference(output, textStart) is { } named)
            {
                draft.Note(RepairKind.References, field, at);
                output.AddRange(encoded[..named.EncodeToUtf8(encoded)]);
            }
        }

        return new Field(field.Tag, field.IsControl || output.Count > 2 ? output.ToArray() : []);
    }

    private static Rune? TakeReference(List<byte> output, int textStart)
    {
        var tail = CollectionsMarshal.AsSpan(output)[Math.Max(textStart, output.Count - CharacterReferences.MaxLength)..];
        var start = tail.LastIndexOf((byte)'&');
        if (start < 0 || !CharacterReferences.TryRead(tail[start..], out var rune, out var length) || start + length != tail.Length)
        {
            return null;
        }

        CollectionsMarshal.SetCount(output, output.Count - length);
        return rune;
    }
}
