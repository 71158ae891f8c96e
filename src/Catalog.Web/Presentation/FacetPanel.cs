using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Scanning;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Presentation;

/// <summary>A value that a link chooses, and the number of hits that the link will find.</summary>
internal sealed record FacetLink(string Text, string Url, int Count);

/// <param name="Chosen">Each value that narrows the search, with the address that undoes it.</param>
/// <param name="MoreUrl">The address that lists more values, if there are more.</param>
internal sealed record FacetGroup(
    Facet Facet, List<(string Text, string Url)> Chosen, List<FacetLink> Links, string? MoreUrl);

/// <summary>The facets beside a list of results: what to count, and then the links that narrow the search.</summary>
internal sealed class FacetPanel(CataloguePage page, AccessPointTable points)
{
    /// <summary>The parameter that names the facet whose longer list is shown.</summary>
    private const string More = "more";

    private const int FewValues = 8;
    private const int ManyValues = 50;

    /// <summary>Up to so many different years are listed singly, and more by decades.</summary>
    private const int MostSingleYears = 10;

    private static readonly Facet[] Counted = [.. FacetChoices.Facets, Facet.Decade];
    private static readonly string[] YearParameters = [Facet.Year.Name, FacetChoices.FromYear, FacetChoices.ToYear];

    public CataloguePage Page => page;

    public FacetChoices Choices { get; } = new(page, points);

    public IReadOnlyList<FacetRequest> Requests => [.. Counted.Select(facet => facet.Request(points, CountOf(facet)))];

    /// <summary>The facets that have something to choose or to undo. Empty until <see cref="Show"/>.</summary>
    public IReadOnlyList<FacetGroup> Groups { get; private set; } = [];

    /// <summary>What the form for a range of years must pass on.</summary>
    public IEnumerable<KeyValuePair<string, string?>> ParametersBesideYears => page.ParametersWithout(YearParameters);

    /// <param name="results">One for each of <see cref="Requests"/>.</param>
    public void Show(IReadOnlyList<FacetResult> results, int hits)
    {
        // A single hit cannot be narrowed.
        var none = new FacetResult([], HasMore: false);
        var resultOf = Counted.Zip(results, (facet, result) => (facet, hits > 1 ? result : none)).ToDictionary();
        Groups =
        [
            .. FacetChoices.Facets
                .Select(facet => facet == Facet.Year ? YearGroup(resultOf) : Group(facet, resultOf[facet]))
                .Where(group => group.Chosen.Count > 0 || group.Links.Count > 0),
        ];
    }

    /// <summary>Every hit has the chosen values, so they come first and must leave room for the others.</summary>
    private int CountOf(Facet facet)
    {
        if (facet == Facet.Year)
        {
            return MostSingleYears;
        }

        return (IsExpanded(facet) ? ManyValues : FewValues) + Choices.Of(facet).Count;
    }

    private bool IsExpanded(Facet facet) => page.QueryValue(More) == facet.Name;

    private string? MoreUrl(Facet facet, FacetResult result) =>
        result.HasMore && !IsExpanded(facet) ? page.UrlWith(More, facet.Name) : null;

    private FacetGroup Group(Facet facet, FacetResult result)
    {
        var values = Choices.Of(facet);
        var keys = values.ConvertAll(points[facet.PointName].KeyOf);
        var chosen = values.ConvertAll(value => (TextOfChosen(value), UrlWith(facet, values.Except([value]))));
        var links = result.Entries.Where(entry => !keys.Contains(entry.Term)).Select(Link).ToList();
        return new FacetGroup(facet, chosen, links, MoreUrl(facet, result));

        FacetLink Link(ScanEntry entry) => new(
            Choices.TextOf(facet, entry.Display),
            UrlWith(facet, [.. values, facet.SearchText(entry, points)]),
            entry.Count);

        // The address may have only the heading's key.
        string TextOfChosen(string value)
        {
            var spelt = result.Entries.Where(entry => entry.Term == value).Select(entry => entry.Display);
            return Choices.TextOf(facet, spelt.FirstOrDefault(value));
        }
    }

    /// <summary>Years or decades, the latest first. A decade's link keeps within the years already chosen.</summary>
    private FacetGroup YearGroup(Dictionary<Facet, FacetResult> resultOf)
    {
        var listed = resultOf[Facet.Year].HasMore ? Facet.Decade : Facet.Year;
        List<FacetLink> links = [];
        foreach (var entry in resultOf[listed].Entries.OrderByDescending(entry => entry.Term, StringComparer.Ordinal))
        {
            var years = YearRange.Parse(listed.Display(entry))?.Within(Choices.Years);
            if (years is not null && years != Choices.Years)
            {
                var value = years.ToString();
                links.Add(new FacetLink(Choices.TextOf(Facet.Year, value), UrlWith(Facet.Year, [value]), entry.Count));
            }
        }

        var chosen = Choices.Of(Facet.Year)
            .ConvertAll(value => (Choices.TextOf(Facet.Year, value), UrlWith(Facet.Year, [])));
        return new FacetGroup(Facet.Year, chosen, links, MoreUrl(listed, resultOf[listed]));
    }

    /// <summary>The page's address with those values in the place of a facet's present ones.</summary>
    private string UrlWith(Facet facet, IEnumerable<string> values)
    {
        string[] replaced = facet == Facet.Year ? YearParameters : [facet.Name];
        var added = values.Select(value => KeyValuePair.Create(facet.Name, (string?)value));
        return page.Request.Path + QueryString.Create(page.ParametersWithout([More, .. replaced]).Concat(added));
    }
}
