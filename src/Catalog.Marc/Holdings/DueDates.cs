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

    /// <summary>The date as yyyy-MM-dd, or null when the text holds none. A time after it is ignored.</summary>
    /// <param name="order">How to read a date that does not open with a four-digit year: "DMY", "MDY" or "YMD".</param>
    public static string? Parse(string? text, string order = "DMY")
    {
        if (string.IsNullOrEmpty(text) || Numbers().Match(text) is not { Success: true } match)
        {
            return null;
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
