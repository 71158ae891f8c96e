using Catalog.Engine.Listings;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Ranking;

/// <summary>Lists hits by relevance, the best first. It orders them only as far as it is read.</summary>
/// <param name="hits">They are disposed with the listing.</param>
/// <param name="best">Gives the documents of so many of the best.</param>
/// <param name="scores">What <paramref name="best"/> reads, if anything. They are disposed with the listing.</param>
internal sealed class RankedListing(Snapshot snapshot, Hits hits, Func<int, int[]> best, HitScores? scores = null)
    : Listing(snapshot, hits.Count)
{
    // Each time that the ordered part is too short, it is made this many times as long.
    private const int Growth = 8;

    private int[] ordered = [];

    public override long Bytes => 2 * hits.Bytes + ((long)ordered.Length + (scores?.Values.Length ?? 0)) * sizeof(int);

    public override int[] Docs(int start, int count, SearchLimits limits)
    {
        var end = start + count;
        if (end > ordered.Length)
        {
            ordered = best(Math.Max(end, Growth * ordered.Length));
            limits.CheckTime();
        }

        return ordered[start..end];
    }

    public override void Dispose()
    {
        scores?.Dispose();
        hits.Dispose();
        base.Dispose();
    }
}
