using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Searching;

namespace Catalog.Index.Viewing;

/// <summary>The answer to a <see cref="CatalogueRequest"/>. Dispose it, or keep its hits and dispose those.</summary>
internal sealed class CatalogueResponse(
    ResultSet hits, IReadOnlyList<FacetResult> facets, ResultPage page, View view) : IDisposable
{
    /// <summary>All the hits, in the order asked for.</summary>
    public ResultSet Hits => hits;

    /// <summary>
    /// The folded words to highlight in the records, if they were asked for. They are not to be shown by themselves,
    /// since a form may come from a record that the user may not see.
    /// </summary>
    public IReadOnlySet<string>? MatchedWords { get; init; }

    /// <summary>The query as it was searched, with its see-references.</summary>
    public required Query Query { get; init; }

    /// <summary>One for each facet of the request.</summary>
    public IReadOnlyList<FacetResult> Facets => facets;

    /// <summary>
    /// The records of the page, read from the store as they are wanted. Null for one that has since been withheld.
    /// </summary>
    /// <param name="limits">For reading, which may go at the pace of a slow client.</param>
    public IEnumerable<FoundRecord?> Records(SearchLimits limits) => view.Fetch(hits, page.Start, page.Count, limits);

    public void Dispose() => hits.Dispose();
}
