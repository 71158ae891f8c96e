using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;

namespace Catalog.Web.Presentation;

/// <summary>One page of a list of records, as _RecordList.cshtml shows it.</summary>
/// <param name="Start">The place in the whole list of this page's first record, from 1.</param>
/// <param name="Total">The length of the whole list.</param>
/// <param name="Format">Null for the brief list.</param>
internal sealed record RecordList(
    CataloguePage Page, IReadOnlyList<FoundRecord> Records, int Start, int Total, PrintFormat? Format)
{
    // Leaves room to add a page's size.
    private const int HighestStart = int.MaxValue / 2;

    /// <summary>The saved list that is shown, if it is one.</summary>
    public string? ListName { get; init; }

    public Highlighter Highlighter { get; init; } = Highlighter.None;

    public int PageSize { get; } = Page.Visitor.Profile.PageSize;

    /// <summary>The place of this page's first record, or of the list's last if the page lies past the end.</summary>
    public int First => Math.Min(Start, Total);

    public int Last => Math.Min(NextStart - 1, Total);

    public int NextStart => Start + PageSize;

    /// <summary>Where the page before this one starts. From past the end, that is the list's last page.</summary>
    public int PreviousStart
    {
        get
        {
            var lastOfPrevious = Math.Min(Start - 1, Total);
            return Math.Max(1, lastOfPrevious - PageSize + 1);
        }
    }

    /// <summary>The place at which the page's address asks the list to start.</summary>
    public static int StartOf(CataloguePage page) =>
        int.TryParse(page.QueryValue("start"), out var start) ? Math.Clamp(start, 1, HighestStart) : 1;

    public static PrintFormat? FormatOf(UserProfile profile) => PrintFormat.Find($"{profile.ShortFormat}");

    /// <summary>A page of those records. Any that the view does not show are neither listed nor counted.</summary>
    public static RecordList Of(CataloguePage page, View view, IEnumerable<int> rowIds)
    {
        var limits = page.Limits;
        var profile = page.Visitor.Profile;
        var start = StartOf(page);
        var visible = view.Fetch(rowIds, scope: null, limits)
            .OfType<FoundRecord>()
            .Select(found => found.RowId)
            .ToList();
        var onPage = view.Fetch(visible.Skip(start - 1).Take(profile.PageSize), scope: null, limits);
        return new RecordList(page, [.. onPage.OfType<FoundRecord>()], start, visible.Count, FormatOf(profile));
    }
}
