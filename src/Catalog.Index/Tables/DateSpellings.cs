using System.Globalization;
using System.Text.RegularExpressions;

namespace Catalog.Index.Tables;

/// <summary>Reads the dates of one table, in their usual spellings. A time after a date is ignored.</summary>
internal sealed partial class DateSpellings(TableSettings settings)
{
    private const int LongestDateWithTime = 64;
    private const int ShortYearLength = 2;
    private const int FullYearLength = 4;
    private const int FirstYear = 1000;

    /// <summary>A year of two digits is in the 1900s from this one on, and else in the 2000s.</summary>
    private const int FirstShortYearOf1900s = 70;

    // The counts of days that are taken for a spreadsheet's dates: from 1982 to 2119.
    private const int FirstSerialDay = 30_000;
    private const int EndOfSerialDays = 80_000;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    private readonly HashSet<(string Column, DateOrder Order)> proven = [];

    /// <summary>
    /// Notes what a date such as 17/07/2027, which can be read only one way, proves about its column.
    /// </summary>
    public void Learn(string column, string text)
    {
        if (NumericDate.Of(WithoutTime(text)) is not { StartsWithFullYear: false } date)
        {
            return;
        }

        if (date is { DayFirst: not null, MonthFirst: null })
        {
            proven.Add((column, DateOrder.DMY));
        }
        else if (date is { DayFirst: null, MonthFirst: not null })
        {
            proven.Add((column, DateOrder.MDY));
        }
    }

    /// <returns>Null for the zeroes that stand for no date.</returns>
    /// <exception cref="RowException">It is no date, or could be more than one.</exception>
    public DateOnly? Parse(string column, string text)
    {
        var spelling = WithoutTime(text);
        if (spelling is "0" or "00000000" or "0000-00-00")
        {
            return null;
        }

        var date = NumericDate.Of(spelling) is { } numeric
            ? FromNumbers(column, numeric)
            : FromMonthName(spelling) ?? FromSerialDay(spelling);
        return date ?? throw new RowException($"{column} is \"{text}\", which is no date. Write it as 2027-07-17.");
    }

    private static string WithoutTime(string text) =>
        text.Length > LongestDateWithTime ? text : Time().Replace(text, "");

    /// <summary>Null when there is no such day.</summary>
    private static DateOnly? DateOf(string yearDigits, int month, string dayDigits)
    {
        if (YearOf(yearDigits) is not { } year || month is < 1 or > 12)
        {
            return null;
        }

        var day = int.Parse(dayDigits);
        return day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    private static int? YearOf(string digits)
    {
        var number = int.Parse(digits);
        return digits.Length switch
        {
            ShortYearLength when number < FirstShortYearOf1900s => 2000 + number,
            ShortYearLength => 1900 + number,
            FullYearLength when number >= FirstYear => number,
            _ => null,
        };
    }

    private static DateOnly? FromMonthName(string text)
    {
        var match = WithMonthName().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var written = match.Groups["month"].Value;
        var index = Array.FindIndex(Months, name => name.StartsWith(written, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : DateOf(match.Groups["year"].Value, index + 1, match.Groups["day"].Value);
    }

    /// <summary>Reads a spreadsheet's count of days, which a date cell shows when it has lost its format.</summary>
    private static DateOnly? FromSerialDay(string text)
    {
        var isNumber =
            double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days);
        var isDate = isNumber && days is >= FirstSerialDay and < EndOfSerialDays;
        return isDate ? DateOnly.FromDateTime(DateTime.FromOADate(days)) : null;
    }

    // Three numbers with separators, or eight digits.
    [GeneratedRegex(
        @"^(?:(?<1>[0-9]{1,4})(?:[-/. ] ?)(?<2>[0-9]{1,2})(?:[-/. ] ?)(?<3>[0-9]{1,4})\.?"
        + "|(?<1>[0-9]{4})(?<2>[0-9]{2})(?<3>[0-9]{2}))$")]
    private static partial Regex Numbers();

    [GeneratedRegex(
        """
        ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?
        (?: (?<day>[0-9]{1,2})(?:st|nd|rd|th)?\W*(?<month>[a-z]{3,9})\W*(?<year>[0-9]{2,4})
          | (?<month>[a-z]{3,9})\W*(?<day>[0-9]{1,2})(?:st|nd|rd|th)?\W+(?<year>[0-9]{2,4})
          | (?<year>[0-9]{4})\W*(?<month>[a-z]{3,9})\W*(?<day>[0-9]{1,2}) )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WithMonthName();

    [GeneratedRegex(@"(?:T|,\s*|\s+)[0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex Time();

    private DateOnly? FromNumbers(string column, NumericDate date)
    {
        if (date.StartsWithFullYear || (settings.DateOrder == DateOrder.YMD && !date.EndsWithFullYear))
        {
            return date.YearFirst;
        }

        var dayFirst = date.DayFirst;
        var monthFirst = date.MonthFirst;
        var isYearKnownToBeLast = settings.DateOrder is DateOrder.DMY or DateOrder.MDY;
        if (!isYearKnownToBeLast && date.MayStartWithShortYear && date.YearFirst != dayFirst)
        {
            if (dayFirst is null && monthFirst is null)
            {
                return date.YearFirst;
            }

            throw new RowException(
                $"{column} {date.Text} may begin or end with its year. "
                + "Set Tables:DateOrder to DMY, MDY or YMD, or write 2027-07-17.");
        }

        if (dayFirst is null || monthFirst is null || dayFirst == monthFirst)
        {
            return dayFirst ?? monthFirst;
        }

        return OrderOf(column, date) switch
        {
            DateOrder.DMY => dayFirst,
            DateOrder.MDY => monthFirst,
            _ => throw new RowException(
                $"{column} {date.Text} may be {dayFirst:d MMMM} or {monthFirst:d MMMM}, and the column's other dates "
                + "do not settle it. Set Tables:DateOrder to DMY or MDY, or write it as 2027-07-17."),
        };
    }

    /// <summary>
    /// Whether the day or the month comes first: by the column's other dates, else by the setting, else by the
    /// separator. Null when none of them settles it.
    /// </summary>
    private DateOrder? OrderOf(string column, NumericDate date)
    {
        var hasDayFirst = proven.Contains((column, DateOrder.DMY));
        var hasMonthFirst = proven.Contains((column, DateOrder.MDY));
        if (hasDayFirst != hasMonthFirst)
        {
            return hasDayFirst ? DateOrder.DMY : DateOrder.MDY;
        }

        if (settings.DateOrder is DateOrder.DMY or DateOrder.MDY)
        {
            return settings.DateOrder;
        }

        // Those who write dates with dots put the day first.
        var isMixed = hasDayFirst && hasMonthFirst;
        return !isMixed && date.Text.Contains('.') ? DateOrder.DMY : null;
    }

    /// <summary>A date of three numbers, and its reading in each order: null where that gives no day.</summary>
    private readonly record struct NumericDate(string Text, string First, string Second, string Third)
    {
        public DateOnly? DayFirst => DateOf(yearDigits: Third, month: int.Parse(Second), dayDigits: First);

        public DateOnly? MonthFirst => DateOf(yearDigits: Third, month: int.Parse(First), dayDigits: Second);

        public DateOnly? YearFirst => DateOf(yearDigits: First, month: int.Parse(Second), dayDigits: Third);

        public bool StartsWithFullYear => First.Length > ShortYearLength;

        public bool EndsWithFullYear => Third.Length > ShortYearLength;

        /// <summary>It is spelt like 27-07-17, and gives a day with the year first.</summary>
        public bool MayStartWithShortYear => Text is [_, _, '-', _, _, '-', _, _] && YearFirst is not null;

        public static NumericDate? Of(string text)
        {
            var match = Numbers().Match(text);
            return match.Success
                ? new NumericDate(match.Value, match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value)
                : null;
        }
    }
}
