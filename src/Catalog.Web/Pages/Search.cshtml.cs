using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <param name="Name">Of its access point, and of its part of the query.</param>
internal sealed record Facet(string Name, string Label, Func<Language, string, string> Display);

internal sealed class SearchModel : CataloguePage
{
    private const int FacetEntries = 8;

    private static readonly Facet[] AllFacets =
    [
        new("library", "Library", (_, code) => code), new("format", "Format", Choices.MaterialName),
        new("language", "Language", Choices.LanguageName), new("year", "Year", (_, year) => year),
    ];

    public Order Order => Order.Named(Asked("sort")) ?? Order.Named(Visitor.Profile.SortOrder) ?? Order.BestMatch;

    public string BaseName => Visitor.NameFor(Asked("base"));

    /// <summary>What was typed and what narrows it, as one FIND command.</summary>
    public string Command { get; private set; } = "";

    public string AlertName => string.Concat(
        string.Join(", ", [Asked("q"), .. Narrowing.Select(facet => facet.Display(T, Asked(facet.Name)))]).EnumerateRunes().Take(100));

    public Shelf? Hits { get; private set; }

    public List<(Facet Facet, IReadOnlyList<ScanEntry> Entries)> Facets { get; private set; } = [];

    private IEnumerable<Facet> Narrowing => AllFacets.Where(facet => Asked(facet.Name) is not "");

    public async Task OnGetAsync()
    {
        var (typed, code) = (Asked("q"), Asked("in") is "wti" or "wau" or "wsu" ? Asked("in") : "wrd");
        Cells = new() { ["q"] = typed, ["in"] = code, ["base"] = BaseName };
        var isCommand = FindCommands.IsCommand(typed, Catalogue.AccessPoints);
        if ((isCommand ? typed : FindCommands.OfWords(code, typed)) is not { } command)
        {
            return;
        }

        (Hits, Facets) = await SearchAsync(limits => Search(command, isCommand ? null : typed, limits));

        // "cats or dogs" is taken as three words first, since "To be or not to be" must be.
        if (Hits.Total == 0 && !isCommand && typed.Split(' ').Any(word => word is "or" or "not") && Parses($"{code}=({typed})"))
        {
            (Hits, Facets) = await SearchAsync(limits => Search($"{code}=({typed})", null, limits));
        }
    }

    private bool Parses(string command)
    {
        try
        {
            return FindParser.Parse(command, Catalogue.AccessPoints) is not null;
        }
        catch (QueryException)
        {
            return false;
        }
    }

    private (Shelf, List<(Facet, IReadOnlyList<ScanEntry>)>) Search(string command, string? words, SearchLimits limits)
    {
        var (view, scope, points) = (Visitor.View, Visitor.Scope(BaseName), Catalogue.AccessPoints);
        var clauses = Narrowing.Select(facet => FindCommands.Clause(points[facet.Name].FindCode!.ToLowerInvariant(), Asked(facet.Name)))
            .ToList();
        var query = clauses.Aggregate(
            FindParser.Parse(command, points), (all, clause) => new BooleanQuery(Operator.And, all, FindParser.Parse(clause, points)));
        Command = clauses is [] ? command : string.Join(" and ", [$"({command})", .. clauses]);

        var start = Shelf.StartOf(this);
        var open = AllFacets.Except(Narrowing).ToList();
        var request = new CatalogueRequest(scope, query, limits)
        {
            Order = new ResultOrder(Order.Keys, BestMatchFor: Order == Order.BestMatch ? words : null),
            Page = new ResultPage(start - 1, Visitor.Profile.PageSize),
            Facets = open.ConvertAll(facet => points[facet.Name]),
            FacetEntries = FacetEntries,
        };
        using var result = view.Search(request);

        var total = result.Hits.Count;
        var format = total < Visitor.Profile.AutoFull ? PrintFormat.Full : Shelf.FormatOf(Visitor.Profile);
        var shelf = new Shelf(this, [.. result.Records(limits).OfType<FoundRecord>()], start, total, format);

        // A facet that narrows the search is shown without entries, so that it can be removed.
        List<(Facet, IReadOnlyList<ScanEntry>)> shown = [];
        foreach (var facet in AllFacets)
        {
            var place = open.IndexOf(facet);
            if (place < 0)
            {
                shown.Add((facet, []));
            }
            else if (result.Facets[place].Count > 0)
            {
                shown.Add((facet, result.Facets[place]));
            }
        }

        return (shelf, shown);
    }
}
