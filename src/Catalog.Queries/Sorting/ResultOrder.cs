namespace Catalog.Index.Sorting;

/// <summary>The order of a search's hits. Ties stay in the order of their last change, the oldest first.</summary>
/// <param name="Keys">None leaves all the hits in that order.</param>
/// <param name="BestMatchFor">
/// Words that were typed. The hits that match them best then come first, and the keys order those that match alike.
/// </param>
internal sealed record ResultOrder(IReadOnlyList<SortKey> Keys, string? BestMatchFor = null)
{
    public static ResultOrder Unsorted { get; } = new([]);
}
