using Catalog.Index.Authorities;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;

namespace Catalog.Services.Publishing;

/// <summary>Some records as one set delivers them through one view.</summary>
internal sealed class SetRecords
{
    private readonly Dictionary<int, DeliveredRecord?> records = [];

    public SetRecords(View view, PublishedSets sets, PublishedSet set, IReadOnlyList<int> rowIds, SearchLimits limits)
    {
        var authorities = set.SeeReferences ? view.Authorities(limits) : null;
        foreach (var (rowId, found) in rowIds.Zip(view.Fetch(rowIds, sets.ScopeOf(set), limits)))
        {
            var record = found?.Record;
            if (record is not null && authorities is not null)
            {
                var links = authorities.LinksOf(record.Description).ToList();
                Links.UnionWith(links.Select(link => new PublishedLink(link.Authority.RowId, $"{link.Key}")));
                record = AddedReferences.To(record, links);
            }

            records[rowId] = record;
        }
    }

    /// <summary>The links by which see-references were sought.</summary>
    public HashSet<PublishedLink> Links { get; } = [];

    /// <summary>Null for a record that the set does not deliver, or that was not asked for.</summary>
    public DeliveredRecord? this[int rowId] => records.GetValueOrDefault(rowId);
}
