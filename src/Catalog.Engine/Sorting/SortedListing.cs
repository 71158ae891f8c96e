using System.Runtime.ExceptionServices;
using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Sorting;

/// <summary>
/// A stable sort that goes only as far as it is read. Within a segment it compares ranks, which are numbers;
/// only the segments' leading candidates are compared by their text.
/// </summary>
internal sealed class SortedListing(Snapshot snapshot, int[] docs, IReadOnlyList<SortKey> keys) : Listing(snapshot)
{
    // Beyond this many places, choosing the first costs as much as sorting all.
    private const int MostChosen = 2000;
    private const int StepsBetweenChecks = 4096;

    private int[] sorted = [];

    public override long Bytes => (docs.Length + (long)sorted.Length) * sizeof(int);

    /// <summary>Known once anything has been listed.</summary>
    public bool LacksKeys { get; private set; }

    public override int[] Docs(int start, int count, SearchLimits limits)
    {
        if (start + count > sorted.Length)
        {
            var wanted = start + count > MostChosen ? docs.Length : Math.Max(start + count, 8 * sorted.Length);
            sorted = First(Math.Min(docs.Length, wanted), limits);
        }

        return sorted[start..(start + count)];
    }

    private int[] First(int count, SearchLimits limits)
    {
        var runs = Array.ConvertAll(Snapshot.Segments, segment => new Run(segment, docs, keys, count, limits));
        var run = runs[0];
        for (var place = 0; place < docs.Length; place++)
        {
            run = run.Covers(docs[place]) ? run : runs[Snapshot.SegmentOf(docs[place]).Number];
            run.Offer(place);
        }

        LacksKeys = runs.Any(each => each.LacksKeys);
        var going = runs.Where(each => each.Start()).ToList();
        var first = new int[count];
        for (var at = 0; at < count; at++)
        {
            var leader = going[0];
            for (var i = 1; i < going.Count; i++)
            {
                leader = going[i].IsBefore(leader) ? going[i] : leader;
            }

            first[at] = docs[leader.Place];
            if (!leader.Next())
            {
                going.Remove(leader);
            }
        }

        return first;
    }

    /// <summary>The first places of the input, by the keys, among those in one segment.</summary>
    private sealed class Run(Segment segment, int[] docs, IReadOnlyList<SortKey> keys, int wanted, SearchLimits limits)
    {
        private readonly SortRanks[] ranks = [.. keys.Select(key => segment.Ranks(key.Field))];
        private readonly bool[] descending = [.. keys.Select(key => key.Descending)];
        private readonly List<int> places = [];
        private uint worstKept = uint.MaxValue;
        private int next;
        private int steps;
        private byte[]?[]? values;

        public bool LacksKeys { get; private set; }

        public int Place => places[next];

        private byte[]?[] Values => values ??= Array.ConvertAll(ranks, rank => rank.Value(docs[Place] - segment.Start));

        public bool Covers(int doc) => doc >= segment.Start && doc < segment.End;

        public void Offer(int place)
        {
            Step();
            foreach (var key in ranks)
            {
                LacksKeys |= key.OfDoc[docs[place] - segment.Start] == SortRanks.Missing;
            }

            if (Order(0, place) <= worstKept)
            {
                places.Add(place);
                if (places.Count >= 2L * wanted)
                {
                    Start();
                    worstKept = Order(0, places[^1]);
                }
            }
        }

        /// <summary>Sorts the candidates and keeps the best; false when there are none.</summary>
        public bool Start()
        {
            try
            {
                places.Sort(Compare);
            }
            catch (InvalidOperationException fault) when (fault.InnerException is { } cause)
            {
                // The runtime wraps what a comparison throws, which here is the end of the time.
                ExceptionDispatchInfo.Throw(cause);
            }

            places.RemoveRange(Math.Min(wanted, places.Count), Math.Max(0, places.Count - wanted));
            return places.Count > 0;
        }

        public bool Next()
        {
            Step();
            values = null;
            return ++next < places.Count;
        }

        public bool IsBefore(Run other)
        {
            for (var key = 0; key < ranks.Length; key++)
            {
                var (mine, theirs) = (Values[key], other.Values[key]);
                var order = mine is null || theirs is null
                    ? (mine is null).CompareTo(theirs is null)
                    : mine.AsSpan().SequenceCompareTo(theirs) * (descending[key] ? -1 : 1);
                if (order != 0)
                {
                    return order < 0;
                }
            }

            return Place < other.Place;
        }

        // As an unsigned number, a missing rank is the last.
        private uint Order(int key, int place) =>
            ranks[key].OfDoc[docs[place] - segment.Start] is var rank && descending[key] && rank != SortRanks.Missing
                ? (uint)(int.MaxValue - rank)
                : (uint)rank;

        private void Step()
        {
            if (steps++ % StepsBetweenChecks == 0)
            {
                limits.CheckTime();
            }
        }

        private int Compare(int one, int other)
        {
            Step();
            for (var key = 0; key < ranks.Length; key++)
            {
                if (Order(key, one).CompareTo(Order(key, other)) is var order and not 0)
                {
                    return order;
                }
            }

            return one.CompareTo(other);
        }
    }
}
