using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Listings;

/// <summary>Several listings, one after another. A later one is not read until it is reached.</summary>
/// <param name="parts">They are disposed with this listing.</param>
internal sealed class JoinedListing(Snapshot snapshot, Listing[] parts)
    : Listing(snapshot, parts.Sum(part => part.Count))
{
    public override long Bytes => parts.Sum(part => part.Bytes);

    public override bool LacksSortKeys => Array.Exists(parts, part => part.LacksSortKeys);

    public override int[] Docs(int start, int count, SearchLimits limits)
    {
        List<int> docs = [];
        var toSkip = start;
        foreach (var part in parts)
        {
            var skipped = Math.Min(toSkip, part.Count);
            var taken = Math.Min(count - docs.Count, part.Count - skipped);
            toSkip -= skipped;
            if (taken > 0)
            {
                docs.AddRange(part.Docs(skipped, taken, limits));
            }
        }

        return [.. docs];
    }

    public override void Dispose()
    {
        Array.ForEach(parts, part => part.Dispose());
        base.Dispose();
    }
}
