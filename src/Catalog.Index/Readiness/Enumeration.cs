using Catalog.Index.Sorting;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>An item's four levels of numbering, apart by tabs. Numbers compare as numbers, so v.10 is after v.9.</summary>
internal readonly record struct Enumeration(string Levels)
{
    public static readonly Enumeration None = new("");

    public static Enumeration Of(Item item)
    {
        string?[] levels = [item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD];
        return new(string.Join('\t', levels.Select(level => level?.Replace('\t', ' ').Trim())).TrimEnd('\t'));
    }

    public static Enumeration Highest(IEnumerable<Enumeration> all) =>
        all.Aggregate(None, (highest, next) => next.IsAfter(highest) ? next : highest);

    public bool IsAfter(Enumeration other)
    {
        var (mine, theirs) = (Levels.Split('\t'), other.Levels.Split('\t'));
        return Enumerable.Range(0, mine.Length)
            .Select(level => string.CompareOrdinal(Key(mine[level]), Key(theirs.ElementAtOrDefault(level) ?? "")))
            .FirstOrDefault(order => order != 0) > 0;
    }

    public override string ToString() => Levels.Replace('\t', ':');

    // The caption is no part of the order: "vol. 9", "v.9" and "9" are one volume. "Index" is before them all, or none would be news again.
    private static string Key(string level) =>
        level.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and var at ? "1" + NaturalOrder.Key(level[at..]) : "0" + NaturalOrder.Key(level);
}
