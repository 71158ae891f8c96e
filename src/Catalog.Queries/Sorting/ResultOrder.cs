namespace Catalog.Index.Sorting;

/// <summary>The order of a search's hits. Ties stay in the order of their last change, the oldest first.</summary>
/// <param name="Keys">None leaves all the hits in that order, unless the query asks for ranking.</param>
internal sealed record ResultOrder(IReadOnlyList<SortKey> Keys)
{
    public static ResultOrder Unsorted { get; } = new([]);
}
