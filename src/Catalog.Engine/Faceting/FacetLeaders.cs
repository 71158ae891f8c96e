using Catalog.Index.Faceting;

namespace Catalog.Engine.Faceting;

/// <summary>A value of a facet, and how many hits of all segments have it.</summary>
/// <param name="Doc">A hit that has it.</param>
internal readonly record struct FacetValue(byte[] Key, int Count, int Doc);

/// <summary>
/// Finds a facet's first values from the counts of its columns. Most values are rare, and matching them all across
/// segments would cost more than counting did. So only those that can be among the first are added up.
/// </summary>
internal static class FacetLeaders
{
    /// <summary>So many values in that order, or all if there are fewer.</summary>
    public static List<FacetValue> Of(List<ColumnCounts> columns, int wanted, FacetOrder order)
    {
        var totals = order == FacetOrder.ByCount ? Common(columns, wanted) : Earliest(columns, wanted);
        AddUp(columns, totals);

        // Within a column, the values' numbers give their order. So only each column's first terms need to be read.
        var leaders = totals.Values
            .GroupBy(total => total.Counts)
            .SelectMany(ofColumn => ofColumn
                .OrderByDescending(total => Weight(total.Count))
                .ThenBy(total => total.Value)
                .Take(wanted))
            .Select(total => new FacetValue(total.Key(), total.Count, total.Doc));
        var byKey = Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        var inOrder = leaders.OrderByDescending(value => Weight(value.Count)).ThenBy(value => value.Key, byKey);
        return [.. inOrder.Take(wanted)];

        int Weight(int count) => order == FacetOrder.ByCount ? count : 0;
    }

    /// <summary>
    /// The values that may be among the commonest. If one column alone has enough values of some count, no lower total
    /// can lead. That count is shared out among the columns, and a value that reaches it must reach its share in one.
    /// </summary>
    private static Dictionary<ulong, Total> Common(List<ColumnCounts> columns, int wanted)
    {
        long needed = columns.Max(counts => counts.LowestOfTop(wanted, value => counts[value])) ?? 0;
        var allMet = columns.Sum(counts => (long)counts.Met.Length);
        Dictionary<ulong, Total> totals = [];
        foreach (var counts in columns)
        {
            var share = Math.Ceiling((double)(needed * counts.Met.Length) / allMet);
            foreach (var (value, doc) in counts.Met)
            {
                if (counts[value] >= share)
                {
                    totals.TryAdd(counts.Column.HashOf(value), new Total(counts, value, doc));
                }
            }
        }

        return totals;
    }

    /// <summary>The values that may be among the first in the order of the index: each column's first.</summary>
    private static Dictionary<ulong, Total> Earliest(List<ColumnCounts> columns, int wanted)
    {
        Dictionary<ulong, Total> totals = [];
        foreach (var counts in columns)
        {
            var last = -counts.LowestOfTop(wanted, value => -value) ?? int.MaxValue;
            foreach (var (value, doc) in counts.Met)
            {
                if (value <= last)
                {
                    totals.TryAdd(counts.Column.HashOf(value), new Total(counts, value, doc));
                }
            }
        }

        return totals;
    }

    private static void AddUp(List<ColumnCounts> columns, Dictionary<ulong, Total> totals)
    {
        foreach (var counts in columns)
        {
            foreach (var (value, _) in counts.Met)
            {
                if (totals.TryGetValue(counts.Column.HashOf(value), out var total))
                {
                    total.Count += counts[value];
                }
            }
        }
    }

    /// <summary>A value as one column has it, and its count in all.</summary>
    private sealed record Total(ColumnCounts Counts, int Value, int Doc)
    {
        public int Count { get; set; }

        public byte[] Key() => Counts.Column.KeyOf(Value, Counts.Segment);
    }
}
