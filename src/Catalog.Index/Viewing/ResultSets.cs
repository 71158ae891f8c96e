using Catalog.Engine.Listings;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Index.Viewing;

/// <summary>Makes result sets of the engine's listings.</summary>
internal static class ResultSets
{
    /// <summary>
    /// Lists the first few members at once. A set that has more keeps the listing; otherwise that is disposed here.
    /// </summary>
    /// <param name="checkedBy">The view that has allowed every member.</param>
    public static ResultSet Of(Listing listing, View checkedBy, SearchLimits limits)
    {
        int[] first;
        try
        {
            first = listing.RowIds(0, Math.Min(listing.Count, ResultSet.FirstPage), limits);
        }
        catch
        {
            listing.Dispose();
            throw;
        }

        var hasMore = listing.Count > first.Length;
        if (!hasMore)
        {
            listing.Dispose();
        }

        return new ResultSet(listing.Count, first, hasMore ? listing : null)
        {
            CheckedBy = checkedBy,
            Cursor = listing.Snapshot.Cursor,
            LacksSortKeys = listing.LacksSortKeys,
        };
    }

    /// <summary>
    /// A new set of all the members of the inputs, sorted. Those that are no longer visible keep places at the end.
    /// </summary>
    public static ResultSet Sorted(
        IReadOnlyList<ResultSet> inputs, IReadOnlyList<SortKey> keys, SearchContext context, View checkedBy)
    {
        var (snapshot, visible, limits) = context;
        var docs = inputs is [var only] ? SetMembers.InOrder(only, context) : snapshot.DocsOf(RowIds(inputs, limits));
        if (Array.TrueForAll(docs, IsShown))
        {
            return Of(new SortedListing(snapshot, docs, keys), checkedBy, limits);
        }

        using var shown = new SortedListing(snapshot, Array.FindAll(docs, IsShown), keys);
        var gone = RowIds(inputs, limits).Where((_, place) => !IsShown(docs[place]));
        int[] members = [.. shown.RowIds(0, shown.Count, limits), .. gone];
        return new ResultSet(members.Length, members, listing: null) { LacksSortKeys = shown.LacksSortKeys };

        bool IsShown(int doc) => doc >= 0 && visible.Contains(doc);
    }

    /// <summary>The row ids from a place in a set (the first is 0), listed a few hundred at a time.</summary>
    public static IEnumerable<int> RowIds(ResultSet set, int start, int count, SearchLimits limits)
    {
        const int Step = 512;
        var end = Math.Min(set.Count, (long)start + count);
        for (long from = start; from < end; from += Step)
        {
            foreach (var rowId in set.RowIds((int)from, (int)Math.Min(Step, end - from), limits))
            {
                yield return rowId;
            }
        }
    }

    private static int[] RowIds(IReadOnlyList<ResultSet> sets, SearchLimits limits) =>
        [.. sets.SelectMany(set => set.RowIds(0, set.Count, limits)).Distinct()];
}
