using System.Globalization;
using System.Text.RegularExpressions;
using Catalog.Index.Sorting;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>
/// An item's four levels of numbering, apart by tabs. Numbers compare as numbers, so v.10 is after v.9.
/// </summary>
internal readonly partial record struct Enumeration(string Levels)
{
    public const int MostLevels = 4;

    /// <summary>The level that stands for a "new series", which counts as the second series.</summary>
    public const string NewSeries = "n.s.";

    public static readonly Enumeration None = new("");

    private const string FirstSeries = "1";
    private const string SecondSeries = "2";

    // The first character of a level's sort key, which puts levels without a number before those with one.
    private const char Unnumbered = '0';
    private const char Numbered = '1';

    public bool HasNumber => Key(Level(0))[0] == Numbered;

    /// <summary>A year, or a year and month, without any number.</summary>
    public bool IsDateAlone => IsDated && Level(1) is "";

    private bool IsDated => Date().IsMatch(Levels);

    public static Enumeration Of(Item item) => Of(item, isSerial: false);

    /// <summary>The item's own enumeration or, when it has none, that in its call number.</summary>
    public static Enumeration Of(Item item, bool isSerial)
    {
        var own = Join([item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD]);
        return own != None ? own : Join(CallNumberEnumeration.Levels(item.CallNumber, isSerial).Take(MostLevels));
    }

    /// <summary>The first of the two, unless the second is after it.</summary>
    public static Enumeration Higher(Enumeration first, Enumeration second) => second.IsAfter(first) ? second : first;

    public static Enumeration Highest(IEnumerable<Enumeration> all) => all.Aggregate(None, Higher);

    /// <summary>Empty for a level that it lacks. The first is 0.</summary>
    public string Level(int level) => Levels.Split('\t').ElementAtOrDefault(level) ?? "";

    public bool IsAfter(Enumeration other)
    {
        if (this == other)
        {
            return false;
        }

        if (this == None || other == None)
        {
            // Any numbering is after none, but mere punctuation is no numbering.
            return Levels.Any(char.IsLetterOrDigit);
        }

        // Libraries write an issue's year now and then, so it counts only when both have one.
        var withDate = IsDated && other.IsDated;
        return Keys(withDate).AsSpan().SequenceCompareTo(other.Keys(withDate), StringComparer.Ordinal) > 0;
    }

    public override string ToString() => Levels.Replace('\t', ':');

    private static Enumeration Join(IEnumerable<string?> levels) =>
        new(string.Join('\t', levels.Select(level => level?.Replace('\t', ' ').Trim())).TrimEnd('\t'));

    /// <summary>A level's sort key. The caption is no part of it: "vol. 9", "v.9", "IX" and "9" are alike.</summary>
    private static string Key(string level)
    {
        // "Index 1960-1979" is before every number, or no volume would be news again.
        if (CallNumberEnumeration.NamesIndex(level.Split(' ')[0]))
        {
            return Unnumbered + NaturalOrder.Key(level);
        }

        var firstDigit = level.AsSpan().IndexOfAnyInRange('0', '9');
        if (firstDigit >= 0)
        {
            return Numbered + NaturalOrder.Key(FromEndOfRange(level[firstDigit..]));
        }

        var lastWord = level[(level.LastIndexOfAny(['.', ' ']) + 1)..];
        if (RomanNumerals.Parse(lastWord) is { } number)
        {
            return Numbered + NaturalOrder.Key($"{number}");
        }

        return Unnumbered + NaturalOrder.Key(level);
    }

    /// <summary>
    /// Drops the start of a range. A library that has volumes 1-5 bound as one has volume 5, and 2 is no news there.
    /// </summary>
    private static string FromEndOfRange(string numbering)
    {
        var range = Range().Match(numbering);
        return range.Success && Number(range, "last") > Number(range, "first")
            ? numbering[range.Groups["last"].Index..]
            : numbering;

        static int Number(Match range, string end) => int.Parse(range.Groups[end].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// The sort keys of the levels. The series comes first, since its volumes start again at 1. Where none is named,
    /// it is the first series.
    /// </summary>
    private string[] Keys(bool withDate)
    {
        var levels = Levels.Split('\t').ToList();
        if (IsDated && !withDate)
        {
            levels.RemoveAt(0);
        }

        var first = levels.FirstOrDefault("");
        if (first == NewSeries)
        {
            levels[0] = SecondSeries;
        }
        else if (!NamesSeries(first))
        {
            levels.Insert(0, FirstSeries);
        }

        return [.. levels.Select(Key)];
    }

    private static bool NamesSeries(string level) =>
        level.Any(char.IsAsciiDigit)
        && Captions.KindOf(string.Concat(level.TakeWhile(char.IsLetter))) == CaptionKind.Series;

    // "[1984]" or "[1984-06]", as CallNumberEnumeration writes a date.
    [GeneratedRegex(@"^\[[0-9]{4}(?:-[0-9]{2})?\]")]
    private static partial Regex Date();

    // A range such as "1-5". Not years, and not dates such as 01-15-2020.
    [GeneratedRegex("^(?<first>[0-9]{1,3})-(?<last>[0-9]{1,3})(?![-0-9])")]
    private static partial Regex Range();
}
