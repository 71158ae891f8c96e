using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Where a value comes from: "b|a" is the first that has text, "k+j+m" joins them, "o>.PUBLIC." is what follows that opening.
/// </summary>
internal sealed class ValueSource(string rule)
{
    private readonly Part[][] choices = [.. rule.Split('|').Select(choice => choice.Split('+').Select(Part.Parse).ToArray())];

    /// <param name="except">A text to pass over, such as a status where a shelf is expected.</param>
    public string Read(MarcRecord record, in Field item, ReadOnlySpan<byte> except = default)
    {
        foreach (var parts in choices)
        {
            var value = "";
            foreach (var (path, filter, skip) in parts)
            {
                var bytes = path.Find(record, item, filter);
                if (bytes.Length > skip && !bytes.SequenceEqual(except))
                {
                    var text = Encoding.UTF8.GetString(bytes[skip..]).TrimStart();
                    value = value.Length == 0 ? text : $"{value} {text}";
                }
            }

            if (value.Length > 0)
            {
                return value;
            }
        }

        return "";
    }

    private readonly record struct Part(SubfieldPath Path, TextFilter Filter, int Skip)
    {
        public static Part Parse(string text) => text.Split('>', 2, StringSplitOptions.TrimEntries) is [var path, var opening]
            ? new(SubfieldPath.Parse(path), new TextFilter([opening + "*"], inverted: false), Encoding.UTF8.GetByteCount(opening))
            : new(SubfieldPath.Parse(text), TextFilter.Anything, 0);
    }
}

/// <summary>
/// Clauses apart by ";", of which one must hold; each is conditions joined by "&amp;". "q" holds for any text but 0,
/// "k=LOST*,MISSING" for one of those texts, and "s!=-" for any other.
/// </summary>
internal sealed class ValueTest(string rule)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly (SubfieldPath Path, TextFilter Filter)[][] clauses =
        [.. rule.Split(';', Tidy).Select(clause => clause.Split('&').Select(ParseCondition).ToArray())];

    public bool Holds(MarcRecord record, in Field item = default) => !Evidence(record, item).IsEmpty;

    /// <summary>The text that met the test, or nothing.</summary>
    public ReadOnlySpan<byte> Evidence(MarcRecord record, scoped in Field item)
    {
        foreach (var conditions in clauses)
        {
            ReadOnlySpan<byte> text = [];
            foreach (var (path, filter) in conditions)
            {
                text = path.Find(record, item, filter);
                if (text.IsEmpty)
                {
                    break;
                }
            }

            if (!text.IsEmpty)
            {
                return text;
            }
        }

        return [];
    }

    private static (SubfieldPath, TextFilter) ParseCondition(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var path, var values]
        ? (SubfieldPath.Parse(path.TrimEnd('!')), new TextFilter(values.Split(',', Tidy), inverted: path.EndsWith('!')))
        : (SubfieldPath.Parse(text), new TextFilter(["0"], inverted: true));
}
