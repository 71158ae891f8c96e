using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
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
    private const int LongestAlertName = 100;

    public Order Order => Order.Named(QueryValue("sort")) ?? Order.Named(Visitor.Profile.SortOrder) ?? Order.BestMatch;

    public string BaseName => Visitor.NameFor(QueryValue("base"));

    /// <summary>What was typed and what narrows it, as one FIND command.</summary>
    public string Command { get; private set; } = "";

    /// <summary>Null when nothing has been searched.</summary>
    public RecordList? Hits { get; private set; }

    public FacetPanel Facets => field ??= new FacetPanel(this, points);

    protected override bool ExplainsTimeLimit => true;

    /// <summary>A name for an alert of this search: what was typed, and what narrows it.</summary>
    public string AlertName()
    {
        var name = string.Join(", ", [QueryValue("q"), .. Facets.Choices.Texts]);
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
        Command = Facets.Choices.Narrow(command);
        var scope = Visitor.Scope(BaseName);
        var query = Facets.Choices.Narrow(FindParser.Parse(command, points));
        var order = new ResultOrder(Order.Keys, BestMatchFor: Order == Order.BestMatch ? bestMatchFor : null);
        Hits = await SearchAsync(lanes, limits => Search(scope, query, order, limits));
    }

    private RecordList Search(Scope scope, Query query, ResultOrder order, SearchLimits limits)
    {
        var profile = Visitor.Profile;
        var start = RecordList.StartOf(this);
        using var result = Visitor.View.Search(new CatalogueRequest(scope, query, limits)
        {
            Order = order,
            Page = new ResultPage(start - 1, profile.PageSize),
            Facets = Facets.Requests,
        });

        var total = result.Hits.Count;
        var format = total < profile.AutoFull ? PrintFormat.Full : RecordList.FormatOf(profile);
        var records = result.Records(limits).OfType<FoundRecord>().ToList();
        Facets.Show(result.Facets, total);
        return new RecordList(this, records, start, total, format);
    }
}
