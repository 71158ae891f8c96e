using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using Catalog.Marc.Holdings;
using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>A page of records, with what a patron may do with them.</summary>
/// <param name="Start">The place of the first, from 1.</param>
/// <param name="Format">Null for the brief list.</param>
internal sealed record Shelf(CataloguePage Page, IReadOnlyList<FoundRecord> Records, int Start, int Total, PrintFormat? Format)
{
    /// <summary>The saved list that is shown, if it is one.</summary>
    public string? ListName { get; init; }

    public int PageSize { get; init; } = Page.Visitor.Profile.PageSize;

    public static int StartOf(CataloguePage page) =>
        int.TryParse(page.Asked("start"), out var start) ? Math.Clamp(start, 1, int.MaxValue / 2) : 1;

    public static PrintFormat? FormatOf(UserProfile profile) => PrintFormat.Find($"{profile.ShortFormat}");

    /// <summary>Those that the view does not show are neither listed nor counted.</summary>
    public static Shelf Of(CataloguePage page, View view, IEnumerable<int> rowIds)
    {
        var limits = page.Limits;
        var start = StartOf(page);
        var shown = view.Fetch(rowIds, scope: null, limits).OfType<FoundRecord>().Select(found => found.RowId).ToList();
        var onPage = view.Fetch(shown.Skip(start - 1).Take(page.Visitor.Profile.PageSize), scope: null, limits);
        return new Shelf(page, [.. onPage.OfType<FoundRecord>()], start, shown.Count, FormatOf(page.Visitor.Profile));
    }

    public static string Status(Item copy, Language words) => copy switch
    {
        { IsAvailable: true } => words["On the shelf"],
        { CurrentLocation: Item.Missing } => words["Missing"],
        { CurrentLocation: Item.CheckedOut, DueDate.Length: > 0 } => words["On loan until {0}", copy.DueDate],
        { CurrentLocation: Item.CheckedOut } => words["On loan"],
        { ProcessStatus.Length: > 0 } => words["In process"],
        _ => words["Not on the shelf"],
    };

    public static string TitleOf(FoundRecord found, Language words) =>
        found.Record.Description.Title() is { Length: > 0 } title ? title : words["(No title)"];
}

/// <summary>One record in one format.</summary>
internal sealed record Shown(CataloguePage Page, FoundRecord Found, PrintFormat Format);
