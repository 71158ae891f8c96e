using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// A place that a preset names. In the item's field: "b", or "b2" for the second $b. In the record: "907a", or "001"
/// for a whole field. "999i/ff" is only in a field with those indicators.
/// </summary>
/// <param name="Tag">Null for the item's own field.</param>
/// <param name="Occurrence">Which of the subfields with that code, counted from 1.</param>
internal readonly record struct SubfieldPath(string? Tag, char Code, int Occurrence)
{
    private const char AnyCode = '\0';
    private const int AnyOccurrence = 0;

    /// <summary>Null for any.</summary>
    private byte[]? Indicators { get; init; }

    public static SubfieldPath Parse(string text)
    {
        if (text.Trim() is [.. var plain, '/', var first, var second])
        {
            return Parse(plain) with { Indicators = Encoding.UTF8.GetBytes($"{first}{second}".Replace('_', ' ')) };
        }

        var path = text.Trim().TrimStart('$');
        return path switch
        {
            _ when !path.All(char.IsAsciiLetterOrDigit) => throw Malformed(text),
            [var code] => new SubfieldPath(Tag: null, code, AnyOccurrence),
            [var code, >= '1' and <= '9'] => new SubfieldPath(Tag: null, code, Occurrence: path[1] - '0'),
            [_, _, _] => new SubfieldPath(path, AnyCode, AnyOccurrence),
            [_, _, _, var code] => new SubfieldPath(path[..MarcTag.Length], code, AnyOccurrence),
            _ => throw Malformed(text),
        };
    }

    /// <summary>The first text there, trimmed, that the filter accepts. Empty when there is none.</summary>
    public ReadOnlySpan<byte> Find(MarcRecord record, scoped in Field item, TextFilter filter)
    {
        if (Tag is null)
        {
            return FindIn(item.Data.Span, filter);
        }

        foreach (ref readonly var field in record.FieldSpan())
        {
            if (field.HasTag(Tag) && FindIn(field.Data.Span, filter) is { IsEmpty: false } text)
            {
                return text;
            }
        }

        return [];
    }

    private static FormatException Malformed(string text) =>
        new($"\"{text.Trim()}\" is not a subfield such as a, b2 (the second $b) or 907a");

    private ReadOnlySpan<byte> FindIn(ReadOnlySpan<byte> data, TextFilter filter)
    {
        if (Indicators is not null && !data.StartsWith(Indicators))
        {
            return [];
        }

        if (Code == AnyCode && !data.Contains(Field.Delimiter))
        {
            return filter.Pass(data[Ascii.Trim(data)]);
        }

        // A copy is searched some twenty times, so the search goes straight to the subfields with the right code.
        ReadOnlySpan<byte> opening = Code == AnyCode ? [Field.Delimiter] : [Field.Delimiter, (byte)Code];
        var seen = 0;
        var at = data.IndexOf(opening);
        while (at >= 0)
        {
            data = data[(at + 1)..];
            seen++;
            if (Occurrence == AnyOccurrence || Occurrence == seen)
            {
                var text = filter.Pass(TextOfFirstSubfield(data));
                if (!text.IsEmpty)
                {
                    return text;
                }
            }

            at = data.IndexOf(opening);
        }

        return [];
    }

    /// <param name="data">Starts just after a delimiter.</param>
    private static ReadOnlySpan<byte> TextOfFirstSubfield(ReadOnlySpan<byte> data)
    {
        var end = data.IndexOf(Field.Delimiter);
        var codeAndText = end < 0 ? data : data[..end];
        var text = codeAndText.IsEmpty ? [] : codeAndText[1..];
        return text[Ascii.Trim(text)];
    }
}
