using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Reading;

/// <summary>
/// Brings fields to the form that <see cref="Field"/> promises. Mending a mended field changes nothing, so an export
/// loads back unchanged.
/// </summary>
internal static partial class FieldRepairs
{
    // Some formats, such as danMARC, have a third indicator.
    private const int MostIndicators = 3;

    // Two digits or blanks, unless they begin a longer number.
    [GeneratedRegex(@"^(?![0-9]{3})[0-9 \\#_]{2}")]
    private static partial Regex Indicators { get; }

    /// <summary>Mends each field, and removes those that are empty or have no usable tag.</summary>
    public static void Apply(RecordDraft draft)
    {
        var fields = CollectionsMarshal.AsSpan(draft.Fields);
        var kept = 0;
        foreach (var field in fields)
        {
            if (Mend(field, draft) is { } mended)
            {
                fields[kept] = mended;
                kept++;
            }
        }

        CollectionsMarshal.SetCount(draft.Fields, kept);
    }

    /// <summary>
    /// Whether the tag is usable, and the field has indicators and subfields exactly if its tag calls for them.
    /// </summary>
    public static bool HasSoundShape(string tag, ReadOnlySpan<byte> data)
    {
        if (!IsFieldTag(tag))
        {
            return false;
        }

        if (MarcTag.IsControl(tag))
        {
            return !data.Contains(Field.Delimiter);
        }

        return data is [var first, var second, Field.Delimiter, .., not Field.Delimiter]
            && IsIndicator(first)
            && IsIndicator(second);
    }

    private static bool IsFieldTag(string tag) => MarcTag.IsWellFormed(tag) && !MarcTag.IsLeader(tag);

    // MarcEdit's text would read \ as a blank and $ as a delimiter.
    private static bool IsIndicator(byte value) => Field.IsPrintable(value) && (char)value is not ('\\' or '$');

    private static Field? Mend(Field field, RecordDraft draft)
    {
        if (MarcTag.IsLeader(field.Tag))
        {
            draft.Leader ??= Encoding.Latin1.GetString(field.Data.Span).Replace('^', ' ');
            return null;
        }

        if (!MarcTag.IsWellFormed(field.Tag))
        {
            draft.Note(RepairKind.FieldLeftOut, field);
            return null;
        }

        if (!HasSoundShape(field.Tag, field.Data.Span))
        {
            field = Reshape(field, draft);
        }

        if (!TextRepairs.IsClean(field.Data.Span) || field.Data.Span.Contains(Iso2709Writer.FieldTerminator))
        {
            field = TextRepairs.Mend(field, draft);
        }

        return MarcTag.IsControl(field.Tag) || HasContent(field.Data.Span) ? field : null;
    }

    private static bool HasContent(ReadOnlySpan<byte> data) => data.Contains(Field.Delimiter)
        ? data.Length >= Field.IndicatorCount + Field.SubfieldOpeningLength
        : !data.IsEmpty;

    private static Field Reshape(Field field, RecordDraft draft)
    {
        // A system's own field, such as Aleph's FMT, may do without subfields.
        var data = field.Data.Span;
        if (!data.Contains(Field.Delimiter) && !MarcTag.HasOnlyDigits(field.Tag))
        {
            return field;
        }

        draft.Note(RepairKind.Field, field);
        return MarcTag.IsControl(field.Tag)
            ? Field.Control(field.Tag, AsControlText(data))
            : new Field(field.Tag, AsDataField(data));
    }

    /// <summary>The text of a control field that was given subfields, without their codes and any indicators.</summary>
    private static string AsControlText(ReadOnlySpan<byte> data)
    {
        var parts = Encoding.UTF8.GetString(data).Split((char)Field.Delimiter);
        var texts = parts.Skip(1).Where(part => part.Length > 1).Select(part => part[1..]).ToList();
        var opensWithText = data.IndexOf(Field.Delimiter) > MostIndicators || texts.Count == 0;
        if (opensWithText)
        {
            texts.Insert(0, parts[0]);
        }

        return string.Join(' ', texts);
    }

    /// <summary>The data with exactly two indicators. Text before the first subfield is taken for $a.</summary>
    private static byte[] AsDataField(ReadOnlySpan<byte> data)
    {
        var firstSubfield = data.IndexOf(Field.Delimiter);
        var head = firstSubfield < 0 ? data : data[..firstSubfield];
        var subfields = data[head.Length..].TrimEnd(Field.Delimiter);

        var indicators = ReadOnlySpan<byte>.Empty;
        var text = head;
        if (firstSubfield is >= 0 and <= MostIndicators)
        {
            indicators = head;
            text = [];
        }
        else if (Indicators.IsMatch(Encoding.Latin1.GetString(head)))
        {
            indicators = head;
            text = head[Field.IndicatorCount..].TrimStart((byte)' ');
        }

        var opening = HasVisibleText(text) ? [Field.Delimiter, (byte)'a', .. text] : Array.Empty<byte>();
        if (opening.Length == 0 && subfields.IsEmpty)
        {
            return [];
        }

        return [IndicatorOrBlank(indicators, 0), IndicatorOrBlank(indicators, 1), .. opening, .. subfields];
    }

    private static byte IndicatorOrBlank(ReadOnlySpan<byte> indicators, int place) =>
        place < indicators.Length && IsIndicator(indicators[place]) ? indicators[place] : (byte)' ';

    /// <summary>
    /// Whether there is more than marks of direction, which stray in before text that runs right to left.
    /// </summary>
    private static bool HasVisibleText(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Any(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format);
}
