using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Listings;

/// <summary>Lists hits unsorted, which is in the order of their last change.</summary>
/// <param name="hits">They are disposed with the listing.</param>
internal sealed class HitListing(Snapshot snapshot, Hits hits) : Listing(snapshot, hits.Count)
{
    public override long Bytes => hits.Bytes;

    public override int[] Docs(int start, int count, SearchLimits limits) => hits.Docs(start, count, limits);

    public override void Dispose()
    {
        hits.Dispose();
        base.Dispose();
    }
}
