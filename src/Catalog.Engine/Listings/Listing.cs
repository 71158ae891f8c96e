using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Listings;

/// <summary>Lists a result's documents when they are wanted. It holds its snapshot until it is disposed.</summary>
internal abstract class Listing(Snapshot snapshot, int count) : IListing
{
    public Snapshot Snapshot { get; } = snapshot.Hold();

    public int Count => count;

    /// <summary>Whether some document lacks a key that it is sorted by. Known once anything has been listed.</summary>
    public virtual bool LacksSortKeys => false;

    public abstract long Bytes { get; }

    public bool HoldsOldIndex => Snapshot.IsOutdated;

    /// <summary>So many documents from a place (the first is 0). The listing must have that many.</summary>
    public abstract int[] Docs(int start, int count, SearchLimits limits);

    public int[] RowIds(int start, int count, SearchLimits limits) =>
        Array.ConvertAll(Docs(start, count, limits), Snapshot.RowId);

    public virtual void Dispose() => Snapshot.Dispose();
}
