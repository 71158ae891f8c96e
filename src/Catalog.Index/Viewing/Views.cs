using System.Collections.Concurrent;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;

namespace Catalog.Index.Viewing;

/// <summary>Makes the view of each restriction once, so that equal restrictions share what it has worked out.</summary>
internal sealed class Views(
    Store store, AccessPointTable points, DatabaseNames names, Snapshots snapshots, DeliverySettings settings)
{
    // Profiles come and go while a server runs; their views are cheap to make again.
    private const int MostViews = 10_000;

    private readonly ConcurrentDictionary<Restriction, View> views = [];

    public View For(Restriction restriction)
    {
        if (views.TryGetValue(restriction, out var known))
        {
            return known;
        }

        if (views.Count >= MostViews)
        {
            views.Clear();
        }

        return views.GetOrAdd(restriction, Create);
    }

    private View Create(Restriction restriction)
    {
        var filter = new AccessFilter(restriction, names, points);
        var delivery = new Delivery(store, points, snapshots, filter, settings);
        return new View(filter, delivery, snapshots, points, this);
    }
}
