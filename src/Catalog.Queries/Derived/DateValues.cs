using System.Globalization;
using System.Text.RegularExpressions;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Index.AccessPoints;

/// <summary>A record's dates, each as the digits of yyyy, yyyyMMdd or yyyyMMddHHmmss.</summary>
internal static partial class DateValues
{
    public const int YearDigits = 4;
    public const int DayDigits = 8;
    public const int SecondDigits = 14;

    // The first MARC records were made in the late 1960s, and 008/00-05 has only two digits for the year.
    private const string FirstYearOfMarc = "66";
    private const string StillRunning = "9999";

    // Places in the 008.
    private static readonly Range EnteredOnFile = 0..6;
    private static readonly Range TypeOfDate = 6..7;
    private static readonly Range Date1 = 7..11;
    private static readonly Range Date2 = 11..15;

    private static readonly string[] FormatsInWords =
        ["yyyy MMM d", "yyyy MMMM d", "MMM d yyyy", "MMMM d yyyy", "d MMMM yyyy"];

    public static void Year(RecordFacts record, List<string?> values) => values.Add(record.Marc.Year()?.ToString("D4"));

    public static void FirstYear(RecordFacts record, List<string?> values) => values.Add(YearOfRun(record, Date1));

    public static void LastYear(RecordFacts record, List<string?> values) => values.Add(YearOfRun(record, Date2));

    public static void Modified(RecordFacts record, List<string?> values)
    {
        var digits = KeyScheme.Date.AsWritten(record.First("005")?.Text ?? "");
        if (digits.Length >= DayDigits)
        {
            values.Add(digits.PadRight(SecondDigits, '0'));
        }
    }

    public static void Entered(RecordFacts record, List<string?> values)
    {
        if (record.FixedData.Length < EnteredOnFile.End.Value)
        {
            return;
        }

        var date = record.FixedData.AsSpan(EnteredOnFile);
        if (Digits.AreAll(date))
        {
            var century = date[..2].SequenceCompareTo(FirstYearOfMarc) >= 0 ? "19" : "20";
            values.Add(string.Concat(century, date));
        }
    }

    public static void Acquired(RecordFacts record, List<string?> values)
    {
        foreach (var field in record.All("541"))
        {
            values.Add(DayIn(field.Phrase("d")));
        }
    }

    /// <summary>One of the 008's two dates, if they are the ends of a run and not a reprint's or copyright's.</summary>
    private static string? YearOfRun(RecordFacts record, Range place)
    {
        if (CodeValues.In008(record, TypeOfDate) is not ['c' or 'd' or 'u' or 'm' or 'i' or 'k'])
        {
            return null;
        }

        var year = CodeValues.In008(record, place);
        return Digits.AreAll(year) && year is not StillRunning ? year.ToString() : null;
    }

    /// <summary>A date as yyyyMMdd, with zeros for a month and day that are not known; null without a year.</summary>
    private static string? DayIn(string text)
    {
        var words = text.Replace(",", "").Replace(".", "");
        var culture = CultureInfo.InvariantCulture;
        if (DateTime.TryParseExact(words, FormatsInWords, culture, DateTimeStyles.None, out var date))
        {
            return date.ToString("yyyyMMdd", culture);
        }

        var digits = KeyScheme.Date.AsWritten(NumericDate().Match(text).Value);
        return digits.Length == 0 ? null : digits.PadRight(DayDigits, '0');
    }

    [GeneratedRegex("(?<![0-9])[12][0-9]{3}([-/]?[01][0-9][-/]?[0-3][0-9])?(?![0-9])")]
    private static partial Regex NumericDate();
}
