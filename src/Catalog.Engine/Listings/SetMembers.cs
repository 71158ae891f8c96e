using Catalog.Engine.Reading;
using Catalog.Index.Searching;

namespace Catalog.Engine.Listings;

/// <summary>Finds the members of a result set in a snapshot, which may be a later one than the set came from.</summary>
internal static class SetMembers
{
    /// <summary>Their documents in the set's order, with -1 for each record that the snapshot lacks.</summary>
    public static int[] InOrder(ResultSet set, SearchContext context) => set.WithListing(listing =>
    {
        if (listing is Listing own && own.Snapshot == context.Snapshot)
        {
            return own.Docs(0, set.Count, context.Limits);
        }

        return context.Snapshot.DocsOf(set.RowIds(0, set.Count, context.Limits));
    });

    public static DocSet Of(ResultSet set, SearchContext context)
    {
        var members = context.Snapshot.NewSet();
        foreach (var doc in InOrder(set, context))
        {
            if (doc >= 0)
            {
                members.Add(doc);
            }
        }

        return members;
    }
}
