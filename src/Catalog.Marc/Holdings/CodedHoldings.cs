using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Displays an 863-865 under the captions of its 853-855, as Z39.71 punctuates it: "v.1:no.1(1990:Jan.)-v.2:no.6(1991:June)".
/// </summary>
internal static class CodedHoldings
{
    private static readonly string[] Months =
        ["Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec."];
    private static readonly string[] Seasons = ["Spring", "Summer", "Autumn", "Winter"];

    /// <param name="captions">The default field when the record has none.</param>
    public static string Display(Field captions, Field values)
    {
        string start = End(captions, values, last: false), end = End(captions, values, last: true);
        var isOpen = values.Subfields.Any(subfield => subfield.Code is >= 'a' and <= 'm' && subfield.Text.TrimEnd().EndsWith('-'));
        var range = start.Length == 0 ? (end is "" ? "" : "-" + end) : isOpen ? start + "-" : start == end ? start : $"{start}-{end}";
        return values.Join("o") is { Length: > 0 } title ? $"{range} \"{title}\"".TrimStart() : range;
    }

    private static string End(Field captions, Field values, bool last)
    {
        var main = Dated(Levels("abcdef"), Levels("ijkl"));
        var alternative = Dated(Levels("gh"), Levels("m"));
        return main.Length > 0 && alternative.Length > 0 ? $"{main}={alternative}" : main + alternative;

        string Levels(string codes)
        {
            var text = new StringBuilder();
            foreach (var code in codes)
            {
                var ends = (values[code] ?? "").Split('-', 2, StringSplitOptions.TrimEntries);
                var value = last ? ends[^1] : ends[0];
                if (value.Any(char.IsLetterOrDigit))
                {
                    var caption = captions[code]?.Trim() ?? code switch { 'j' => "(month)", 'k' => "(day)", _ => "" };
                    text.Append(text.Length == 0 ? "" : Is(caption, "(day") ? " " : ":")
                        .Append(Level(caption, value, isChronology: code >= 'i'));
                }
            }

            return text.ToString();
        }
    }

    private static string Dated(string enumeration, string chronology) =>
        enumeration.Length > 0 && chronology.Length > 0 ? $"{enumeration}({chronology})" : enumeration + chronology;

    private static string Level(string caption, string value, bool isChronology) => caption switch
    {
        _ when Is(caption, "(day") => EachPart(value, day => $"{day}"),
        _ when Is(caption, "(month") || Is(caption, "(season") || (isChronology && Is(caption, "(unit")) => EachPart(value, MonthOrSeason),
        "" or ['(', ..] => value,
        ['+', .. var rest] => $"{EachPart(value, Ordinal)} {(rest.StartsWith('(') ? "" : rest)}".TrimEnd(),
        _ => char.IsLetter(caption[^1]) ? $"{caption} {value}" : caption + value,
    };

    private static bool Is(string caption, string opening) => caption.StartsWith(opening, StringComparison.OrdinalIgnoreCase);

    // A slash joins the parts of a combined issue.
    private static string EachPart(string value, Func<int, string?> name) =>
        string.Join('/', value.Split('/').Select(part => int.TryParse(part, out var number) ? name(number) ?? part : part));

    private static string? MonthOrSeason(int code) => code switch
    {
        >= 1 and <= 12 => Months[code - 1],
        >= 21 and <= 24 => Seasons[code - 21],
        _ => null,
    };

    private static string Ordinal(int number) => number + (number % 100 / 10 == 1 ? 0 : number % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
}
