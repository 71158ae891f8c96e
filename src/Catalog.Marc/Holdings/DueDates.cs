using System.Globalization;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Holdings;

/// <summary>Due dates between an export's spelling, an item's yyyy-MM-dd, and 926 $e.</summary>
internal static partial class DueDates
{
    /// <summary>As 17/7/2007.</summary>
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

        order = match.Groups[1].Length == 4 ? "YMD" : order;
        int year = Part('Y'), month = Part('M'), day = Part('D');
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        (month, day) = month > 12 ? (day, month) : (month, day);
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? $"{year:0000}-{month:00}-{day:00}" : null;

        int Part(char letter) => int.Parse(match.Groups[1 + order.IndexOf(letter)].ValueSpan);
    }

    [GeneratedRegex(@"^(?:(?<1>[0-9]{1,4})[-/.](?<2>[0-9]{1,2})[-/.](?<3>[0-9]{1,4})|(?<1>[0-9]{4})(?<2>[0-9]{2})(?<3>[0-9]{2}))")]
    private static partial Regex Numbers();
}
