using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Sources.Live;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>The search form, and a page of the results with the facets that narrow them.</summary>
internal sealed class SearchModel(AccessPointTable points, SearchLanes lanes, LiveAvailability live) : CataloguePage
{
    /// <summary>The parameter by which a visitor asks for the words as they were typed.</summary>
    public const string AsTyped = "as_typed";

    private const int LongestAlertName = 100;

    public Order Order => Order.Named(QueryValue("sort")) ?? Order.Named(Visitor.Profile.SortOrder) ?? Order.BestMatch;

    public string BaseName => Visitor.NameFor(QueryValue("base"));

    /// <summary>How the typed text was understood. Null when nothing has been searched.</summary>
    public Reading? Reading { get; private set; }

    /// <summary>The search that is shown, with what narrows it, as one FIND command.</summary>
    public string Command => Facets.Choices.Narrow(Reading?.Command ?? "");

    /// <summary>Null when nothing has been searched.</summary>
    public RecordList? Hits { get; private set; }

    /// <summary>The headings whose titles are among the hits because the words are see-references to them.</summary>
    public List<string> ReferredHeadings { get; private set; } = [];

    public FacetPanel Facets => field ??= new FacetPanel(this, points);

    protected override bool ExplainsTimeLimit => true;

    /// <summary>A name for an alert of this search: its words, and what narrows it.</summary>
    public string AlertName()
    {
        var name = string.Join(", ", [Reading?.Text, .. Facets.Choices.Texts]);
        return string.Concat(name.EnumerateRunes().Take(LongestAlertName));
    }

    public async Task OnGetAsync()
    {
        var typed = QueryValue("q");
        var code = QueryValue("in") is "wti" or "wau" or "wsu" ? QueryValue("in") : "wrd";
        InitialValues["q"] = typed;
        InitialValues["in"] = code;
        InitialValues["base"] = BaseName;

        if (typed is "")
        {
            return;
        }

        var scope = Visitor.Scope(BaseName);
        var box = new SearchBox(typed, code, points, Visitor.View, scope, T);
        (Reading, Hits) = await SearchAsync(lanes, limits => Understand(box, scope, limits.Started()));
        if (Hits is not null && Hits.Format == PrintFormat.Full)
        {
            Hits = Hits with { Records = await live.RefreshAsync(Visitor.View, Hits.Records) };
        }
    }

    private (Reading?, RecordList?) Understand(SearchBox box, Scope scope, SearchLimits limits)
    {
        var mayAmend = QueryValue(AsTyped) is "";
        if ((mayAmend ? box.FirstReading(limits) : box.AsTyped()) is not { } first)
        {
            return (null, null);
        }

        var hits = Search(scope, first, limits);
        if (hits.Total == 0 && mayAmend && box.SecondReading(first, limits) is { } second)
        {
            return (second, Search(scope, second, limits));
        }

        return (first, hits);
    }

    /// <summary>Searches one reading, narrowed by the chosen facets.</summary>
    private RecordList Search(Scope scope, Reading reading, SearchLimits limits)
    {
        var query = Facets.Choices.Narrow(FindParser.Parse(reading.Command, points));
        var isRanked = Order == Order.BestMatch && Relevance.TermsOf(query).Count > 0;
        var profile = Visitor.Profile;
        var start = RecordList.StartOf(this);
        using var result = Visitor.View.Search(new CatalogueRequest(scope, query, limits)
        {
            Order = isRanked ? ResultOrder.Unsorted : new ResultOrder(Order.Keys),
            WantsMatchedWords = true,
            Page = new ResultPage(start - 1, profile.PageSize),
            Facets = Facets.Requests,
        });

        var total = result.Hits.Count;
        var format = total < profile.AutoFull ? PrintFormat.Full : RecordList.FormatOf(profile);
        var records = result.Records(limits).OfType<FoundRecord>().ToList();
        Facets.Show(result.Facets, total);
        ReferredHeadings =
        [
            .. Relevance.ReferencesOf(result.Query)
                .Where(reference => Visitor.View.Count(scope, Facets.Choices.Narrow(reference.Titles), limits) > 0)
                .Select(reference => reference.Heading)
                .Distinct(),
        ];
        return new RecordList(this, records, start, total, format) { Highlighter = new(result.MatchedWords!) };
    }
}
