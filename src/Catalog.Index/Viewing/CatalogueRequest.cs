using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Index.Viewing;

/// <summary>A search, as every protocol and page asks for it.</summary>
/// <param name="Limits">Its deadline is for all of the request: matching, facets, sorting and listing the page.</param>
internal sealed record CatalogueRequest(Scope Scope, Query Query, SearchLimits Limits = default)
{
    public ResultOrder Order { get; init; } = ResultOrder.Unsorted;

    /// <summary>Asks for <see cref="CatalogueResponse.MatchedWords"/>.</summary>
    public bool WantsMatchedWords { get; init; }

    /// <summary>The hits that are wanted now. Others can be fetched from the result set later.</summary>
    public ResultPage Page { get; init; }

    /// <summary>What to count over all the hits.</summary>
    public IReadOnlyList<FacetRequest> Facets { get; init; } = [];
}

/// <param name="Start">The first hit is 0.</param>
internal readonly record struct ResultPage(int Start, int Count);
