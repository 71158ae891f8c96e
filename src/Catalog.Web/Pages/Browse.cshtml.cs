using Catalog.Index.AccessPoints;
using Catalog.Index.Authorities;
using Catalog.Services;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

/// <summary>A page of the authors, titles or subjects, in alphabetical order from where the visitor starts.</summary>
internal sealed class BrowseModel(AccessPointTable points, SearchLanes lanes) : CataloguePage
{
    /// <summary>The fields of an authority record that Z61-SCAN-INCLUDE-AUT shows.</summary>
    private static readonly string[] NoteTags = ["260", "664", "666", "680"];

    public BrowsePage List { get; private set; } = new(Previous: null, Lines: [], Next: null);

    public string BaseName => Visitor.NameFor(QueryValue("base"));

    protected override bool ExplainsTimeLimit => true;

    private AccessPoint Point => points[QueryValue("by") is "title" or "subject" ? QueryValue("by") : "author"];

    /// <summary>The address of the search for the records that have that heading.</summary>
    public string SearchFor(BrowseLine line)
    {
        var command = FindCommands.Clause(Point.FindHeadingCode!.ToLowerInvariant(), line.Entry.Term);
        return FindCommands.SearchPath(command, QueryValue("base"));
    }

    /// <summary>What the authority records say of a heading, if the profile asks for that.</summary>
    public IEnumerable<string> NotesOn(BrowseLine line) => line.Consulted
        .Where(_ => Visitor.Profile.AuthorityNotes)
        .SelectMany(found => found.Record.Description.All(NoteTags))
        .Select(field => field.Join("iabt"))
        .Distinct();

    public async Task OnGetAsync()
    {
        InitialValues["from"] = QueryValue("from");
        InitialValues["by"] = Point.Name;
        InitialValues["base"] = BaseName;

        var scope = Visitor.Scope(BaseName);
        var size = Visitor.Profile.PageSize;
        List = await SearchAsync(
            lanes, limits => new BrowseList(Visitor.View, scope, Point, limits).Read(QueryValue("from"), size));
    }
}
