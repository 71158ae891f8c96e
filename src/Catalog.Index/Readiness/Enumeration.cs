using System.Globalization;
using System.Text.RegularExpressions;
using Catalog.Index.Sorting;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>An item's four levels of numbering, apart by tabs. Numbers compare as numbers, so v.10 is after v.9.</summary>
internal readonly partial record struct Enumeration(string Levels)
{
    public const int MostLevels = 4;

    /// <summary>The level that stands for a "new series", which is the second.</summary>
    public const string NewSeries = "n.s.";

    public static readonly Enumeration None = new("");

    // The first character of a level's key.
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

    public static Enumeration Highest(IEnumerable<Enumeration> all) =>
        all.Aggregate(None, (highest, next) => next.IsAfter(highest) ? next : highest);

    /// <summary>Empty for a level that it lacks. The first is 0.</summary>
    public string Level(int level) => Levels.Split('\t').ElementAtOrDefault(level) ?? "";

    public bool IsAfter(Enumeration other)
    {
        if (this == None || other == None)
        {
            return Levels.Any(char.IsLetterOrDigit);
        }

        // Libraries write an issue's year now and then, so it counts only when both have one.
        var withDate = IsDated && other.IsDated;
        return Keys(withDate).AsSpan().SequenceCompareTo(other.Keys(withDate), StringComparer.Ordinal) > 0;
    }

    public override string ToString() => Levels.Replace('\t', ':');

    private static Enumeration Join(IEnumerable<string?> levels) =>
        new(string.Join('\t', levels.Select(level => level?.Replace('\t', ' ').Trim())).TrimEnd('\t'));

    // The caption is no part of the order: "vol. 9", "v.9", "IX" and "9" are one volume.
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

        if (RomanNumerals.Parse(level[(level.LastIndexOfAny(['.', ' ']) + 1)..]) is { } number)
        {
            return Numbered + NaturalOrder.Key($"{number}");
        }

        return Unnumbered + NaturalOrder.Key(level);
    }

    /// <summary>A library that has volumes 1-5 bound as one has volume 5, and volume 2 is no news there.</summary>
    private static string FromEndOfRange(string numbering)
    {
        var range = Range().Match(numbering);
        return range.Success && Number(range, "last") > Number(range, "first")
            ? numbering[range.Groups["last"].Index..]
            : numbering;

        static int Number(Match range, string end) => int.Parse(range.Groups[end].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// The series comes first, since its volumes start again at 1. Where none is named, it is the first.
    /// </summary>
    private string[] Keys(bool withDate)
    {
        var levels = Levels.Split('\t').Skip(IsDated && !withDate ? 1 : 0).ToList();
        if (levels is [NewSeries, ..])
        {
            levels[0] = "2";
        }
        else if (levels is not [var first, ..] || !NamesSeries(first))
        {
            levels.Insert(0, "1");
        }

        return [.. levels.Select(Key)];
    }

    private static bool NamesSeries(string level) =>
        level.Any(char.IsAsciiDigit)
        && Captions.KindOf(string.Concat(level.TakeWhile(char.IsLetter))) == CaptionKind.Series;

    [GeneratedRegex(@"^\[[0-9]{4}(?:-[0-9]{2})?\]")]
    private static partial Regex Date();

    // Not years, and not dates such as 01-15-2020.
    [GeneratedRegex("^(?<first>[0-9]{1,3})-(?<last>[0-9]{1,3})(?![-0-9])")]
    private static partial Regex Range();
}
