using System.Runtime.ExceptionServices;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Listings;

/// <summary>
/// Chooses the first documents of one segment by the sort keys, and then gives them in turn. Within the segment it
/// compares ranks, which are numbers; only its leading document is compared with other segments' by its text.
/// </summary>
/// <param name="docs">The whole input. A "place" is an index into it, and decides ties.</param>
internal sealed class SegmentSort(
    Segment segment, int[] docs, IReadOnlyList<SortKey> keys, int wanted, SearchLimits limits)
{
    private const int StepsBetweenChecks = 4096;
    private const uint Last = uint.MaxValue;

    private readonly SortRanks[] ranks = [.. keys.Select(key => segment.Ranks(key.Field))];
    private readonly bool[] descending = [.. keys.Select(key => key.Descending)];
    private readonly List<int> candidates = [];

    /// <summary>A document whose first key comes after this cannot be among those wanted.</summary>
    private uint worstKept = Last;

    private int leader;
    private byte[]?[]? leadersValues;
    private int steps;

    public bool LacksKeys { get; private set; }

    /// <summary>The place of the leading document.</summary>
    public int Place => candidates[leader];

    public bool IsFinished => leader == candidates.Count;

    public bool Covers(int doc) => doc >= segment.Start && doc < segment.End;

    public void Offer(int place)
    {
        Step();
        foreach (var key in ranks)
        {
            LacksKeys |= key.OfDoc[docs[place] - segment.Start] == SortRanks.Missing;
        }

        if (Order(key: 0, place) > worstKept)
        {
            return;
        }

        candidates.Add(place);
        if (candidates.Count >= 2L * wanted)
        {
            KeepBest();
            worstKept = Order(key: 0, candidates[^1]);
        }
    }

    /// <summary>Sorts the candidates, and drops those past the number wanted.</summary>
    public void KeepBest()
    {
        try
        {
            candidates.Sort(Compare);
        }
        catch (InvalidOperationException fault) when (fault.InnerException is { } cause)
        {
            // The runtime wraps what a comparison throws, which here is the end of the time.
            ExceptionDispatchInfo.Throw(cause);
        }

        if (candidates.Count > wanted)
        {
            candidates.RemoveRange(wanted, candidates.Count - wanted);
        }
    }

    public void MoveOn()
    {
        Step();
        leader++;
        leadersValues = null;
    }

    /// <summary>Whether its leading document comes before that of another segment.</summary>
    public bool IsBefore(SegmentSort other)
    {
        var mine = LeadersValues();
        var theirs = other.LeadersValues();
        for (var key = 0; key < ranks.Length; key++)
        {
            var order = CompareValues(mine[key], theirs[key], descending[key]);
            if (order != 0)
            {
                return order < 0;
            }
        }

        return Place < other.Place;
    }

    // A missing value comes last in either direction.
    private static int CompareValues(byte[]? one, byte[]? other, bool isDescending)
    {
        if (one is null || other is null)
        {
            return (one is null).CompareTo(other is null);
        }

        var order = one.AsSpan().SequenceCompareTo(other);
        return isDescending ? -order : order;
    }

    private byte[]?[] LeadersValues()
    {
        leadersValues ??= Array.ConvertAll(ranks, rank => rank.Value(docs[Place] - segment.Start));
        return leadersValues;
    }

    /// <summary>A number that rises as the document comes later by that key.</summary>
    private uint Order(int key, int place)
    {
        var rank = ranks[key].OfDoc[docs[place] - segment.Start];
        if (rank == SortRanks.Missing)
        {
            return Last;
        }

        return (uint)(descending[key] ? int.MaxValue - rank : rank);
    }

    private int Compare(int onePlace, int otherPlace)
    {
        Step();
        for (var key = 0; key < ranks.Length; key++)
        {
            var order = Order(key, onePlace).CompareTo(Order(key, otherPlace));
            if (order != 0)
            {
                return order;
            }
        }

        return onePlace.CompareTo(otherPlace);
    }

    private void Step()
    {
        if (steps % StepsBetweenChecks == 0)
        {
            limits.CheckTime();
        }

        steps++;
    }
}
