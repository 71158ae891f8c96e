using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Services;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>A page of the authors, titles or subjects, in alphabetical order from where the visitor starts.</summary>
internal sealed class BrowseModel(AccessPointTable points, SearchLanes lanes) : CataloguePage
{
    private const int MostAuthorities = 5;

    /// <summary>The fields of an authority record that Z61-SCAN-INCLUDE-AUT shows.</summary>
    private static readonly string[] NoteTags = ["260", "664", "666", "680"];

    public IReadOnlyList<(ScanEntry Entry, string[] Notes)> Headings { get; private set; } = [];

    /// <summary>The term at which the page before this one starts, if there is one.</summary>
    public string? Previous { get; private set; }

    /// <summary>The term at which the page after this one starts, if there is one.</summary>
    public string? Next { get; private set; }

    protected override bool ExplainsTimeLimit => true;

    private AccessPoint Point => points[QueryValue("by") is "title" or "subject" ? QueryValue("by") : "author"];

    /// <summary>The address of the search for the records that have that heading.</summary>
    public string SearchFor(ScanEntry entry)
    {
        var command = FindCommands.Clause(Point.FindHeadingCode!.ToLowerInvariant(), entry.Term);
        return FindCommands.SearchPath(command, QueryValue("base"));
    }

    public async Task OnGetAsync()
    {
        InitialValues["from"] = QueryValue("from");
        InitialValues["by"] = Point.Name;
        InitialValues["base"] = Visitor.NameFor(QueryValue("base"));

        var scope = Visitor.Scope(QueryValue("base"));
        var page = await SearchAsync(lanes, limits => ReadPage(scope, limits));
        Previous = page.Previous;
        Headings = page.Headings;
        Next = page.Next;
    }

    private HeadingsPage ReadPage(Scope scope, SearchLimits limits)
    {
        // The scan takes in the whole page before and one term after, which show where the neighbouring pages start.
        var size = Visitor.Profile.PageSize;
        var query = new ScanQuery(Point, Headings: true, QueryValue("from"), Count: 2 * size + 1, Position: size + 1);
        var scan = Visitor.View.Scan(scope, query, limits);

        var fromStart = scan.Entries.Skip(scan.Position - 1).ToList();
        var previous = scan.Position > 1 ? scan.Entries[0].Term : null;
        var next = fromStart.Count > size ? fromStart[size].Term : null;
        var headings = fromStart.Take(size).Select(entry => (entry, NotesOn(entry, limits))).ToList();
        return new HeadingsPage(previous, headings, next);
    }

    /// <summary>What the authority records say of a heading, if the profile asks for that.</summary>
    private string[] NotesOn(ScanEntry entry, SearchLimits limits)
    {
        if (!Visitor.Profile.AuthorityNotes)
        {
            return [];
        }

        var view = Visitor.View;
        var databases = view.Bases
            .Where(known => known.IsAuthority && known.Name == known.Database)
            .Select(known => known.Name)
            .ToList();
        if (databases.Count == 0)
        {
            return [];
        }

        using var set = view.Search(view.Scope(databases), new TermQuery(Point, Match.Exact, entry.Term), limits);
        return view.Fetch(set, 0, MostAuthorities, limits)
            .OfType<FoundRecord>()
            .SelectMany(found => found.Record.Description.All(NoteTags))
            .Select(field => field.Join("iabt"))
            .Distinct()
            .ToArray();
    }

    private sealed record HeadingsPage(string? Previous, List<(ScanEntry, string[])> Headings, string? Next);
}
