using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Where a value comes from: "b|a" is the first that has text, "k+j+m" joins them, "o>.PUBLIC." is what follows that
/// opening, and "x>FSC@a&lt;@" stops before that closing.
/// </summary>
internal sealed class ValueSource(string rule)
{
    private readonly Part[][] choices = Array.ConvertAll(rule.Split('|'), ParseChoice);

    public string Rule { get; } = rule.Trim();

    /// <param name="except">A text to pass over, such as a status where a shelf is expected.</param>
    public string Read(MarcRecord record, in Field item, ReadOnlySpan<byte> except = default)
    {
        foreach (var parts in choices)
        {
            var value = "";
            foreach (var (path, filter, skip, closings) in parts)
            {
                var bytes = path.Find(record, item, filter);
                if (bytes.Length > skip && !bytes.SequenceEqual(except))
                {
                    var text = Before(closings, Encoding.UTF8.GetString(bytes[skip..]).TrimStart());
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

    private static string Before(string[] closings, string text)
    {
        foreach (var closing in closings)
        {
            text = text.Split(closing, 2)[0].TrimEnd();
        }

        return text;
    }

    private static Part[] ParseChoice(string choice) => Array.ConvertAll(choice.Split('+'), ParsePart);

    private static Part ParsePart(string text)
    {
        if (text.Split('>', 2, StringSplitOptions.TrimEntries) is not [var path, var marks])
        {
            return new Part(SubfieldPath.Parse(text), TextFilter.Anything, Skip: 0, Closings: []);
        }

        var openingAndClosings = marks.Split('<');
        var opening = openingAndClosings[0];
        var hasOpening = new TextFilter([opening + "*"], inverted: false);
        var skip = Encoding.UTF8.GetByteCount(opening);
        return new Part(SubfieldPath.Parse(path), hasOpening, skip, Closings: openingAndClosings[1..]);
    }

    /// <param name="Skip">The bytes of the opening, which is no part of the value.</param>
    private readonly record struct Part(SubfieldPath Path, TextFilter Filter, int Skip, string[] Closings);
}
