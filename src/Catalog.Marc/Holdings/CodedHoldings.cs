using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Displays an 863-865 under the captions of its 853-855, as Z39.71 punctuates it:
/// "v.1:no.1(1990:Jan.)-v.2:no.6(1991:June)".
/// </summary>
internal static class CodedHoldings
{
    // The subfields that hold the levels of each numbering, highest first.
    private const string Enumeration = "abcdef";
    private const string AlternativeEnumeration = "gh";
    private const string Chronology = "ijkl";
    private const string AlternativeChronology = "m";

    // MARC 21 numbers the seasons from 21, and the months from 1.
    private const int FirstSeason = 21;

    private static readonly string[] Months =
        ["Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec."];

    private static readonly string[] Seasons = ["Spring", "Summer", "Autumn", "Winter"];

    private enum RangeEnd
    {
        First,
        Last,
    }

    /// <param name="captions">Null when the record has none for these values.</param>
    public static string Display(Field? captions, Field values)
    {
        var range = Range(captions, values);
        var title = values.Join("o");
        return title.Length > 0 ? $"{range} \"{title}\"".TrimStart() : range;
    }

    private static string Range(Field? captions, Field values)
    {
        var first = Issue(captions, values, RangeEnd.First);
        var last = Issue(captions, values, RangeEnd.Last);
        if (first.Length == 0)
        {
            return last.Length == 0 ? "" : $"-{last}";
        }

        if (values.Subfields.Any(IsOpenLevel))
        {
            return $"{first}-";
        }

        return first == last ? first : $"{first}-{last}";
    }

    private static bool IsOpenLevel(Subfield subfield) =>
        subfield.Code is >= 'a' and <= 'm' && subfield.Text.TrimEnd().EndsWith('-');

    /// <summary>The issue at one end of the range, with its alternative numbering after "=".</summary>
    private static string Issue(Field? captions, Field values, RangeEnd end)
    {
        var main = Dated(Levels(Enumeration), Levels(Chronology));
        var alternative = Dated(Levels(AlternativeEnumeration), Levels(AlternativeChronology));
        return main.Length > 0 && alternative.Length > 0 ? $"{main}={alternative}" : main + alternative;

        string Levels(string codes) => JoinLevels(captions, values, codes, end);
    }

    private static string JoinLevels(Field? captions, Field values, string codes, RangeEnd end)
    {
        var text = new StringBuilder();
        foreach (var code in codes)
        {
            var ends = (values[code] ?? "").Split('-', 2, StringSplitOptions.TrimEntries);
            var value = end == RangeEnd.First ? ends[0] : ends[^1];
            if (!value.Any(char.IsLetterOrDigit))
            {
                continue;
            }

            var caption = captions?[code]?.Trim() ?? UsualCaption(code);
            if (text.Length > 0)
            {
                text.Append(Names(caption, "(day") ? ' ' : ':');
            }

            text.Append(Level(caption, value, isChronology: codes is Chronology or AlternativeChronology));
        }

        return text.ToString();
    }

    private static string UsualCaption(char code) => code switch
    {
        'j' => "(month)",
        'k' => "(day)",
        _ => "",
    };

    private static string Dated(string enumeration, string chronology) =>
        enumeration.Length > 0 && chronology.Length > 0 ? $"{enumeration}({chronology})" : enumeration + chronology;

    /// <summary>
    /// One value with its caption. A caption in parentheses is not shown, and a + asks for an ordinal.
    /// </summary>
    private static string Level(string caption, string value, bool isChronology)
    {
        if (Names(caption, "(day"))
        {
            return SpellNumbers(value, day => $"{day}");
        }

        if (Names(caption, "(month") || Names(caption, "(season") || (isChronology && Names(caption, "(unit")))
        {
            return SpellNumbers(value, MonthOrSeason);
        }

        return caption switch
        {
            "" or ['(', ..] => value,
            ['+', '(', ..] => SpellNumbers(value, Ordinal).TrimEnd(),
            ['+', .. var unit] => $"{SpellNumbers(value, Ordinal)} {unit}".TrimEnd(),
            _ when char.IsLetter(caption[^1]) => $"{caption} {value}",
            _ => caption + value,
        };
    }

    private static bool Names(string caption, string unit) =>
        caption.StartsWith(unit, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Spells each number of a value such as "01/02", in which a slash joins the parts of a combined issue.
    /// </summary>
    private static string SpellNumbers(string value, Func<int, string?> spell)
    {
        var parts = value.Split('/').Select(part => int.TryParse(part, out var number) ? spell(number) ?? part : part);
        return string.Join('/', parts);
    }

    private static string? MonthOrSeason(int code) =>
        Months.ElementAtOrDefault(code - 1) ?? Seasons.ElementAtOrDefault(code - FirstSeason);

    private static string Ordinal(int number) => (number % 10) switch
    {
        _ when number % 100 is >= 11 and <= 13 => $"{number}th",
        1 => $"{number}st",
        2 => $"{number}nd",
        3 => $"{number}rd",
        _ => $"{number}th",
    };
}
