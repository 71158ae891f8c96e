using System.Globalization;
using System.Text.RegularExpressions;

namespace Catalog.Index.Tables;

/// <summary>Reads the dates of one table, in their usual spellings. A time after a date is ignored.</summary>
internal sealed partial class DateSpellings(TableSettings settings)
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    private readonly HashSet<(string Column, DateOrder Order)> proven = [];

    /// <summary>Notes what a date such as 17/07/2027 proves about its column.</summary>
    public void Learn(string column, string text)
    {
        if (Numbers().Match(WithoutTime(text)) is { Success: true, Groups: [_, { Length: <= 2 }, ..] } match
            && (Arranged(match, DateOrder.DMY), Arranged(match, DateOrder.MDY)) is var (dayFirst, monthFirst)
            && dayFirst is null != monthFirst is null)
        {
            proven.Add((column, dayFirst is null ? DateOrder.MDY : DateOrder.DMY));
        }
    }

    public DateOnly? Parse(string column, string text)
    {
        var date = WithoutTime(text);
        return date is "0" or "00000000" or "0000-00-00" ? null
            : (Numbers().Match(date) is { Success: true } match ? Numeric(column, match) : Named(date) ?? Serial(date))
            ?? throw new RowException($"{column} is \"{text}\", which is no date. Write it as 2027-07-17.");
    }

    private static string WithoutTime(string text) => text.Length > 64 ? text : Time().Replace(text, "");

    private static DateOnly? Arranged(Match match, DateOrder order)
    {
        return Make(Part('Y'), int.Parse(Part('M')), Part('D'));

        string Part(char letter) => match.Groups[1 + order.ToString().IndexOf(letter)].Value;
    }

    private static DateOnly? Make(string yearDigits, int month, string dayDigits)
    {
        var (year, day) = (int.Parse(yearDigits), int.Parse(dayDigits));
        year += yearDigits.Length > 2 ? 0 : year < 70 ? 2000 : 1900;
        return yearDigits.Length is 2 or 4 && year >= 1000 && month is >= 1 and <= 12 && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static DateOnly? Named(string text)
    {
        if (WithMonthName().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var month = Array.FindIndex(Months, name => name.StartsWith(parts["month"].Value, StringComparison.OrdinalIgnoreCase));
        return Make(parts["year"].Value, month + 1, parts["day"].Value);
    }

    // A date cell that has lost its format shows the spreadsheet's count of days. The range is 1982 to 2119.
    private static DateOnly? Serial(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
        && days is >= 30_000 and < 80_000 ? DateOnly.FromDateTime(DateTime.FromOADate(days)) : null;

    [GeneratedRegex(
        @"^(?:(?<1>[0-9]{1,4})(?:[-/. ] ?)(?<2>[0-9]{1,2})(?:[-/. ] ?)(?<3>[0-9]{1,4})\.?|(?<1>[0-9]{4})(?<2>[0-9]{2})(?<3>[0-9]{2}))$")]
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

    private DateOnly? Numeric(string column, Match match)
    {
        if (match.Groups[1].Length > 2 || (settings.DateOrder == DateOrder.YMD && match.Groups[3].Length <= 2))
        {
            return Arranged(match, DateOrder.YMD);
        }

        var (dayFirst, monthFirst) = (Arranged(match, DateOrder.DMY), Arranged(match, DateOrder.MDY));
        if (settings.DateOrder is not (DateOrder.DMY or DateOrder.MDY) && match.Value is [_, _, '-', _, _, '-', _, _]
            && Arranged(match, DateOrder.YMD) is { } yearFirst && yearFirst != dayFirst)
        {
            return dayFirst is null && monthFirst is null ? yearFirst : throw new RowException(
                $"{column} {match.Value} may begin or end with its year. Set Tables:DateOrder to DMY, MDY or YMD, or write 2027-07-17.");
        }

        if (dayFirst is null || monthFirst is null || dayFirst == monthFirst)
        {
            return dayFirst ?? monthFirst;
        }

        return (proven.Contains((column, DateOrder.DMY)), proven.Contains((column, DateOrder.MDY)), settings.DateOrder) switch
        {
            (true, false, _) => dayFirst,
            (false, true, _) or (_, _, DateOrder.MDY) => monthFirst,
            (_, _, DateOrder.DMY) => dayFirst,

            // Those who write dates with dots put the day first.
            (false, false, _) when match.Value.Contains('.') => dayFirst,
            _ => throw new RowException(
                $"{column} {match.Value} may be {dayFirst:d MMMM} or {monthFirst:d MMMM}, and the column's other dates "
                + "do not settle it. Set Tables:DateOrder to DMY or MDY, or write it as 2027-07-17."),
        };
    }
}
