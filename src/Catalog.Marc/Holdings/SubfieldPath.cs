using System.Text;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Holdings;

/// <summary>
/// A place that a preset names. In the item's field: "b", or "b2" for the second $b. In the record: "907a", or "001" for a whole field.
/// </summary>
/// <param name="Occurrence">Counted from 1; 0 is any.</param>
internal readonly record struct SubfieldPath(string? Tag, char Code, int Occurrence)
{
    public static SubfieldPath Parse(string text) => text.Trim().TrimStart('$') switch
    {
        var path when !path.All(char.IsAsciiLetterOrDigit) => throw Malformed(text),
        [var code] => new(null, code, 0),
        [var code, >= '1' and <= '9' and var place] => new(null, code, place - '0'),
        [_, _, _] tag => new(tag, default, 0),
        [_, _, _, var code] path => new(path[..3], code, 0),
        _ => throw Malformed(text),
    };

    /// <summary>The first text there, trimmed, that the filter accepts. Empty when there is none.</summary>
    public ReadOnlySpan<byte> Find(MarcRecord record, scoped in Field item, TextFilter filter)
    {
        if (Tag is null)
        {
            return FindIn(item.Data.Span, filter);
        }

        foreach (ref readonly var field in record.FieldSpan())
        {
            if (field.Tag == Tag && FindIn(field.Data.Span, filter) is { IsEmpty: false } text)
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
        if (Code == default && !data.Contains(Field.Delimiter))
        {
            return filter.Pass(data[Ascii.Trim(data)]);
        }

        var seen = 0;
        while (data.IndexOf(Field.Delimiter) is >= 0 and var at && at + 1 < data.Length)
        {
            data = data[(at + 1)..];
            if ((data[0] == Code || Code == default) && data[0] != Field.Delimiter && (++seen == Occurrence || Occurrence == 0))
            {
                var text = data.IndexOf(Field.Delimiter) is > 0 and var end ? data[1..end] : data[1..];
                if (filter.Pass(text[Ascii.Trim(text)]) is { IsEmpty: false } passed)
                {
                    return passed;
                }
            }
        }

        return [];
    }
}

/// <summary>Texts that equal one of the patterns, whatever the case of A to Z; a closing * stands for any ending.</summary>
/// <param name="inverted">Passes the texts that match none instead.</param>
internal sealed class TextFilter(IEnumerable<string> patterns, bool inverted)
{
    private readonly byte[][] patterns = [.. patterns.Select(Encoding.UTF8.GetBytes)];

    public static TextFilter Anything { get; } = new([], inverted: true);

    /// <summary>The text, or nothing.</summary>
    public ReadOnlySpan<byte> Pass(ReadOnlySpan<byte> text)
    {
        foreach (ReadOnlySpan<byte> pattern in patterns)
        {
            if (pattern is [.. var start, (byte)'*']
                ? text.Length >= start.Length && Same(text[..start.Length], start)
                : Same(text, pattern))
            {
                return inverted ? [] : text;
            }
        }

        return inverted ? text : [];
    }

    private static bool Same(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other) =>
        one.Length == other.Length && (Ascii.EqualsIgnoreCase(one, other) || one.SequenceEqual(other));
}
