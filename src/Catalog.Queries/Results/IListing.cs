namespace Catalog.Index.Searching;

/// <summary>Lists the members of a result set when they are wanted. It holds the index until it is disposed.</summary>
internal interface IListing : IDisposable
{
    /// <summary>Roughly the memory that it holds now.</summary>
    long Bytes { get; }

    /// <summary>Whether the index that it holds has been replaced by a later commit.</summary>
    bool HoldsOldIndex { get; }

    /// <param name="start">The first member is 0.</param>
    int[] RowIds(int start, int count, SearchLimits limits);
}
