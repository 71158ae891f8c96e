using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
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

        using var set = view.Search(scope, query, limits);
        var isFull = set.Count < Visitor.Profile.AutoFull;
        var (start, size, records) = (Shelf.StartOf(this), Visitor.Profile.PageSize, new List<FoundRecord?>());
        var skip = start - 1;
        foreach (var tier in Tiers(query, words).TakeWhile(_ => records.Count < size))
        {
            using var members = view.Search(scope, tier, limits);
            using var sorted = skip < members.Count ? view.Sort([members], Order.Keys, limits) : ResultSet.Empty();
            records.AddRange(view.Fetch(sorted, Math.Min(skip, sorted.Count), size - records.Count, limits));
            skip = Math.Max(0, skip - members.Count);
        }

        IReadOnlyList<ScanEntry> Entries(Facet facet) =>
            Asked(facet.Name) is "" && set.Count > 1 ? view.Facets(scope, set, points[facet.Name], FacetEntries, limits) : [];
        var facets = AllFacets.Select(facet => (facet, Entries(facet)));
        return (
            new Shelf(
                this, [.. records.OfType<FoundRecord>()], start, set.Count, isFull ? PrintFormat.Full : Shelf.FormatOf(Visitor.Profile)),
            [.. facets.Where(pair => pair.Item2.Count > 0 || Asked(pair.facet.Name) is not "")]);
    }

    // The best match is a title of just those words, then one that has them in its title and author, then the rest.
    private Query[] Tiers(Query query, string? words)
    {
        if (Order != Order.BestMatch || words is null)
        {
            return [query];
        }

        var (title, author) = (Catalogue.AccessPoints["title"], Catalogue.AccessPoints["author"]);
        var exact = new TermQuery(title, Match.Exact, words);
        var near = words.Split(' ').Where(word => word.Any(char.IsLetterOrDigit) && !word.Equals("and", StringComparison.OrdinalIgnoreCase))
            .Take(10)
            .Select(
                word => new BooleanQuery(Operator.Or, new TermQuery(title, Match.Words, word), new TermQuery(author, Match.Words, word)))
            .Aggregate<Query, Query>(query, (all, word) => new BooleanQuery(Operator.And, all, word));
        return
        [
            new BooleanQuery(Operator.And, query, exact),
            new BooleanQuery(Operator.AndNot, near, exact),
            new BooleanQuery(Operator.AndNot, query, new BooleanQuery(Operator.Or, exact, near)),
        ];
    }
}
