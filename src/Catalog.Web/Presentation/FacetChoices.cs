using Catalog.Index.AccessPoints;
using Catalog.Index.Faceting;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;

namespace Catalog.Web.Presentation;

/// <summary>
/// The values by which a visitor has narrowed a search. Each is a parameter of the page's address, which has its
/// facet's name, and a hit must have them all.
/// </summary>
internal sealed class FacetChoices(CataloguePage page, AccessPointTable points)
{
    /// <summary>The fields of the form for any range of years.</summary>
    public const string FromYear = "year_from";

    /// <inheritdoc cref="FromYear"/>
    public const string ToYear = "year_to";

    /// <summary>The facets of the page, in its order.</summary>
    public static IReadOnlyList<Facet> Facets { get; } =
        [Facet.Availability, Facet.Library, Facet.Format, Facet.Subject, Facet.Author, Facet.Language, Facet.Year];

    /// <exception cref="QueryException">What the address gives is no range of years.</exception>
    public YearRange Years => field ??= ReadYears();

    /// <summary>Each chosen value as the visitor reads it.</summary>
    public IEnumerable<string> Texts => Facets.SelectMany(facet => Of(facet).Select(value => TextOf(facet, value)));

    private IEnumerable<string> Clauses =>
        Facets.SelectMany(facet => Of(facet).Select(value => ClauseOf(facet, value)));

    /// <summary>The chosen values of one facet, as the address has them.</summary>
    public List<string> Of(Facet facet)
    {
        if (facet == Facet.Year)
        {
            return Years == YearRange.All ? [] : [Years.ToString()];
        }

        return [.. Values(facet.Name).DistinctBy(points[facet.PointName].KeyOf)];
    }

    public Query Narrow(Query query) => Clauses.Aggregate(
        query, (narrowed, clause) => new BooleanQuery(Operator.And, narrowed, FindParser.Parse(clause, points)));

    /// <summary>A FIND command that finds what the narrowed search does, for an alert.</summary>
    public string Narrow(string command) =>
        Clauses.Any() ? string.Join(" and ", [$"({command})", .. Clauses]) : command;

    /// <summary>A value in the visitor's language.</summary>
    public string TextOf(Facet facet, string value)
    {
        var T = page.T;
        return facet.Name switch
        {
            "format" => T.MaterialName(value),
            "language" => T.LanguageName(value),
            "availability" when value == CopyValues.Available => T["On the shelf"],
            "availability" when value == CopyValues.Unavailable => T["Not on the shelf"],
            "year" => value.Replace('-', '–'),
            _ => value,
        };
    }

    private string ClauseOf(Facet facet, string value)
    {
        var point = points[facet.PointName];
        var code = point.FindHeadingCode ?? point.FindCode!;
        return facet == Facet.Year ? Years.Clause : FindCommands.Clause(code.ToLowerInvariant(), value);
    }

    private IEnumerable<string> Values(string name) =>
        page.Request.Query[name].Select(value => value?.Trim() ?? "").Where(value => value is not "");

    private YearRange ReadYears()
    {
        var T = page.T;
        string[] ranges = [.. Values(Facet.Year.Name), $"{page.QueryValue(FromYear)}-{page.QueryValue(ToYear)}"];
        var years = YearRange.All;
        foreach (var text in ranges)
        {
            var range = YearRange.Parse(text)
                ?? throw new QueryException(QueryFault.IllegalTerm, T["Give a year as digits, such as 1990."]);
            years = years.Within(range);
        }

        return years.IsEmpty
            ? throw new QueryException(QueryFault.IllegalTerm, T["The first year is after the last."])
            : years;
    }
}
