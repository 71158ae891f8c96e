using System.Globalization;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Holdings;

/// <summary>Due dates between an export's spelling, an item's yyyy-MM-dd, and 926 $e.</summary>
internal static partial class DueDates
{
    private const int FullYearDigits = 4;
    private const int MonthsInYear = 12;

    /// <summary>A date given as yyyy-MM-dd, in the spelling of 926 $e: 17/7/2007.</summary>
    public static string? DayFirst(string? date) =>
        DateOnly.TryParseExact(date, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? $"{day.Day}/{day.Month}/{day.Year:0000}"
            : null;

    /// <summary>Whether the text is how systems write "no date", such as 0000-00-00 or "  -  -  ".</summary>
    public static bool IsBlank(string text) =>
        !text.Any(character => char.IsLetterOrDigit(character) && character != '0');

    /// <summary>The date as yyyy-MM-dd, or null when the text holds none. A time after it is ignored.</summary>
    /// <param name="order">How to read a date that does not open with a four-digit year: "DMY", "MDY" or "YMD".</param>
    public static string? Parse(string? text, string order = "DMY")
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (Numbers().Match(text) is not { Success: true } match)
        {
            return WithMonthName(text);
        }

        if (match.Groups[1].Length == FullYearDigits)
        {
            order = "YMD";
        }

        var year = WithCentury(Part('Y'));
        var month = Part('M');
        var day = Part('D');
        if (month > MonthsInYear)
        {
            // The export has the other order than its preset says.
            (month, day) = (day, month);
        }

        var exists = month is >= 1 and <= MonthsInYear && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? $"{year:0000}-{month:00}-{day:00}" : null;

        int Part(char letter) => int.Parse(match.Groups[1 + order.IndexOf(letter)].ValueSpan);
    }

    /// <summary>Reads "Dec 15 2023", as Polaris writes it, and "15 December 2023".</summary>
    private static string? WithMonthName(string text)
    {
        string[] forms = ["MMM d yyyy", "MMMM d yyyy", "d MMM yyyy", "d MMMM yyyy"];
        var words = text.Split([' ', ',', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        var date = string.Join(' ', words.Take(3));
        return DateOnly.TryParseExact(date, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? $"{day:yyyy-MM-dd}"
            : null;
    }

    private static int WithCentury(int year) => year switch
    {
        < 70 => 2000 + year,
        < 100 => 1900 + year,
        _ => year,
    };

    // Three numbers with separators, or yyyyMMdd.
    [GeneratedRegex("^(?:(?<1>[0-9]{1,4})[-/.](?<2>[0-9]{1,2})[-/.](?<3>[0-9]{1,4})"
        + "|(?<1>[0-9]{4})(?<2>[0-9]{2})(?<3>[0-9]{2}))")]
    private static partial Regex Numbers();
}
