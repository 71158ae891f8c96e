using Catalog.Index.Scanning;
using Catalog.Index.Searching;

namespace Catalog.Index.Viewing;

/// <summary>The answer to a <see cref="CatalogueRequest"/>. Dispose it, or keep its hits and dispose those.</summary>
internal sealed class CatalogueResponse(
    ResultSet hits, IReadOnlyList<IReadOnlyList<ScanEntry>> facets, ResultPage page, View view) : IDisposable
{
    /// <summary>All the hits, in the order asked for.</summary>
    public ResultSet Hits => hits;

    /// <summary>For each facet of the request, its commonest headings. A single hit has none.</summary>
    public IReadOnlyList<IReadOnlyList<ScanEntry>> Facets => facets;

    /// <summary>
    /// The records of the page, read from the store as they are wanted. Null for one that has since been withheld.
    /// </summary>
    /// <param name="limits">For reading, which may go at the pace of a slow client.</param>
    public IEnumerable<FoundRecord?> Records(SearchLimits limits) => view.Fetch(hits, page.Start, page.Count, limits);

    public void Dispose() => hits.Dispose();
}
