using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>The search form, and a page of the results with the facets that narrow them.</summary>
internal sealed class SearchModel(AccessPointTable points, SearchLanes lanes) : CataloguePage
{
    private const int FacetEntries = 8;
    private const int LongestAlertName = 100;

    public Order Order => Order.Named(QueryValue("sort")) ?? Order.Named(Visitor.Profile.SortOrder) ?? Order.BestMatch;

    public string BaseName => Visitor.NameFor(QueryValue("base"));

    /// <summary>What was typed and what narrows it, as one FIND command.</summary>
    public string Command { get; private set; } = "";

    /// <summary>Null when nothing has been searched.</summary>
    public RecordList? Hits { get; private set; }

    public List<(Facet Facet, IReadOnlyList<ScanEntry> Entries)> Facets { get; private set; } = [];

    protected override bool ExplainsTimeLimit => true;

    /// <summary>The facets of which the visitor has chosen a value.</summary>
    private IEnumerable<Facet> ChosenFacets => Facet.All.Where(facet => QueryValue(facet.Name) is not "");

    /// <summary>A name for an alert of this search: what was typed, and what narrows it.</summary>
    public string AlertName()
    {
        var chosen = ChosenFacets.Select(facet => facet.Display(T, QueryValue(facet.Name)));
        var name = string.Join(", ", [QueryValue("q"), .. chosen]);
        return string.Concat(name.EnumerateRunes().Take(LongestAlertName));
    }

    public async Task OnGetAsync()
    {
        var typed = QueryValue("q");
        var code = QueryValue("in") is "wti" or "wau" or "wsu" ? QueryValue("in") : "wrd";
        InitialValues["q"] = typed;
        InitialValues["in"] = code;
        InitialValues["base"] = BaseName;

        if (FindCommands.IsCommand(typed, points))
        {
            await ShowAsync(typed, bestMatchFor: null);
            return;
        }

        if (FindCommands.OfWords(code, typed) is not { } allWords)
        {
            return;
        }

        // "cats or dogs" is taken as three words first, since "To be or not to be" must be.
        await ShowAsync(allWords, bestMatchFor: typed);
        var mayHaveOperators = typed.Split(' ').Any(word => word is "or" or "not");
        var withOperators = $"{code}=({typed})";
        if (Hits is { Total: 0 } && mayHaveOperators && Parses(withOperators))
        {
            await ShowAsync(withOperators, bestMatchFor: null);
        }
    }

    private bool Parses(string command)
    {
        try
        {
            FindParser.Parse(command, points);
            return true;
        }
        catch (QueryException)
        {
            return false;
        }
    }

    /// <summary>Searches the command, narrowed by the chosen facets, and fills the page with the results.</summary>
    /// <param name="bestMatchFor">The words that rank the results. Null when a command was typed.</param>
    private async Task ShowAsync(string command, string? bestMatchFor)
    {
        var clauses = ChosenFacets.Select(ClauseOf).ToList();
        Command = clauses.Count == 0 ? command : string.Join(" and ", [$"({command})", .. clauses]);

        var scope = Visitor.Scope(BaseName);
        var query = FindParser.Parse(command, points);
        foreach (var clause in clauses)
        {
            query = new BooleanQuery(Operator.And, query, FindParser.Parse(clause, points));
        }

        var order = new ResultOrder(Order.Keys, BestMatchFor: Order == Order.BestMatch ? bestMatchFor : null);
        (Hits, Facets) = await SearchAsync(lanes, limits => Search(scope, query, order, limits));
    }

    private string ClauseOf(Facet facet) =>
        FindCommands.Clause(points[facet.Name].FindCode!.ToLowerInvariant(), QueryValue(facet.Name));

    private (RecordList Hits, List<(Facet, IReadOnlyList<ScanEntry>)> Facets) Search(
        Scope scope, Query query, ResultOrder order, SearchLimits limits)
    {
        var profile = Visitor.Profile;
        var start = RecordList.StartOf(this);
        var counted = Facet.All.Except(ChosenFacets).ToList();
        using var result = Visitor.View.Search(new CatalogueRequest(scope, query, limits)
        {
            Order = order,
            Page = new ResultPage(start - 1, profile.PageSize),
            Facets = counted.ConvertAll(facet => points[facet.Name]),
            FacetEntries = FacetEntries,
        });

        var total = result.Hits.Count;
        var format = total < profile.AutoFull ? PrintFormat.Full : RecordList.FormatOf(profile);
        var records = result.Records(limits).OfType<FoundRecord>().ToList();
        return (new RecordList(this, records, start, total, format), FacetsToShow(counted, result));
    }

    /// <summary>The facets that have entries, and the chosen ones, which are shown only to be undone.</summary>
    /// <param name="counted">The facets that the request asked for, in its order.</param>
    private static List<(Facet, IReadOnlyList<ScanEntry>)> FacetsToShow(List<Facet> counted, CatalogueResponse result)
    {
        List<(Facet, IReadOnlyList<ScanEntry>)> shown = [];
        foreach (var facet in Facet.All)
        {
            var place = counted.IndexOf(facet);
            if (place < 0)
            {
                shown.Add((facet, []));
            }
            else if (result.Facets[place].Count > 0)
            {
                shown.Add((facet, result.Facets[place]));
            }
        }

        return shown;
    }
}
