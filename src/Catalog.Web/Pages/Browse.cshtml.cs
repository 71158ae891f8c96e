using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages;

internal sealed class BrowseModel : CataloguePage
{
    private const int MostAuthorities = 5;

    public IReadOnlyList<(ScanEntry Entry, string[] Notes)> Headings { get; private set; } = [];

    public string? Previous { get; private set; }

    public string? Next { get; private set; }

    private AccessPoint Point => Catalogue.AccessPoints[Asked("by") is "title" or "subject" ? Asked("by") : "author"];

    public string SearchFor(ScanEntry entry) =>
        FindCommands.SearchPath(FindCommands.Clause(Point.FindHeadingCode!.ToLowerInvariant(), entry.Term), Asked("base"));

    public async Task OnGetAsync()
    {
        Cells = new() { ["from"] = Asked("from"), ["by"] = Point.Name, ["base"] = Visitor.NameFor(Asked("base")) };
        var (size, scope) = (Visitor.Profile.PageSize, Visitor.Scope(Asked("base")));
        (Previous, Headings, Next) = await SearchAsync(limits =>
        {
            // A page on either side shows where the neighbouring pages start.
            var scan = Visitor.View.Scan(
                scope, new ScanQuery(Point, Headings: true, Asked("from"), 2 * size + 1, Position: size + 1), limits);
            var from = scan.Entries.Skip(scan.Position - 1).ToList();
            return (scan.Position > 1 ? scan.Entries[0].Term : null,
                from.Take(size).Select(entry => (entry, Notes(entry, limits))).ToList(), from.Count > size ? from[size].Term : null);
        });
    }

    // Z61-SCAN-INCLUDE-AUT names the fields.
    private string[] Notes(ScanEntry entry, SearchLimits limits)
    {
        var view = Visitor.View;
        var authorities = view.Bases.Where(known => known.IsAuthority && known.Name == known.Database).Select(known => known.Name).ToList();
        if (!Visitor.Profile.AuthorityNotes || authorities is [])
        {
            return [];
        }

        using var set = view.Search(view.Scope(authorities), new TermQuery(Point, Match.Exact, entry.Term), limits);
        return
        [
            .. view.Fetch(set, 0, MostAuthorities, limits).OfType<FoundRecord>()
                .SelectMany(found => found.Record.Description.All("260", "664", "666", "680"))
                .Select(field => field.Join("iabt")).Distinct(),
        ];
    }
}
