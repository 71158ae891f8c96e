using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Engine.Listings;

/// <summary>
/// A stable sort that goes only as far as it is read. Each segment sorts its own documents, and their leaders are then
/// merged. Lucene's sort would put ties in the order of the index, where Z39.50 sorts sets that have an order already.
/// </summary>
internal sealed class SortedListing(Snapshot snapshot, int[] docs, IReadOnlyList<SortKey> keys)
    : Listing(snapshot, docs.Length)
{
    // Beyond this many places, choosing the first costs as much as sorting all.
    private const int MostChosen = 2000;

    // Each time that the sorted part is too short, it is made this many times as long.
    private const int Growth = 8;

    private int[] sorted = [];
    private bool lacksKeys;

    public override long Bytes => (docs.Length + (long)sorted.Length) * sizeof(int);

    public override bool LacksSortKeys => lacksKeys;

    public override int[] Docs(int start, int count, SearchLimits limits)
    {
        var end = start + count;
        if (end > sorted.Length)
        {
            var wanted = end > MostChosen ? docs.Length : Math.Max(end, Growth * sorted.Length);
            sorted = First(Math.Min(docs.Length, wanted), limits);
        }

        return sorted[start..end];
    }

    private static SegmentSort Leader(List<SegmentSort> sorts)
    {
        var leader = sorts[0];
        for (var i = 1; i < sorts.Count; i++)
        {
            if (sorts[i].IsBefore(leader))
            {
                leader = sorts[i];
            }
        }

        return leader;
    }

    private int[] First(int count, SearchLimits limits)
    {
        var unfinished = SortEachSegment(count, limits);
        var first = new int[count];
        for (var at = 0; at < count; at++)
        {
            var leader = Leader(unfinished);
            first[at] = docs[leader.Place];
            leader.MoveOn();
            if (leader.IsFinished)
            {
                unfinished.Remove(leader);
            }
        }

        return first;
    }

    /// <returns>The sorts of the segments that have any of the documents.</returns>
    private List<SegmentSort> SortEachSegment(int count, SearchLimits limits)
    {
        var sorts = Array.ConvertAll(Snapshot.Segments, segment => new SegmentSort(segment, docs, keys, count, limits));
        var sort = sorts[0];
        for (var place = 0; place < docs.Length; place++)
        {
            if (!sort.Covers(docs[place]))
            {
                sort = sorts[Snapshot.SegmentOf(docs[place]).Number];
            }

            sort.Offer(place);
        }

        Array.ForEach(sorts, each => each.KeepBest());
        lacksKeys = Array.Exists(sorts, each => each.LacksKeys);
        return [.. sorts.Where(each => !each.IsFinished)];
    }
}
