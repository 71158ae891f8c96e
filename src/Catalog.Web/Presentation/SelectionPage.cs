using Catalog.Index.Viewing;
using Catalog.Services.Lists;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Presentation;

/// <summary>
/// A page that takes the records that a patron has ticked, does something with them, and goes back to where they were.
/// </summary>
internal abstract class SelectionPage(SavedLists saved) : CataloguePage
{
    private const int NoRecord = 0;

    protected SavedLists Saved => saved;

    /// <summary>The patron's own list that the form showed, if it showed one.</summary>
    protected SavedList? ShownList => Posted("list") is { } name ? new SavedList(Patron.Id, name) : null;

    public IActionResult OnGet() => Redirect("/lists");

    /// <summary>The ticked records, or with none ticked, all those of the list that was shown.</summary>
    protected IReadOnlyList<int> SelectedRowIds()
    {
        var ticked = Request.Form["record"].Select(ParseRowId).Distinct().ToList();
        if (ticked.Count == 0 && ShownList is { } list)
        {
            return saved.Records(list);
        }

        return ticked;
    }

    /// <summary>
    /// Uses those of the selected records that the view shows, unless there are none, or more than
    /// <paramref name="most"/> or than Z61-MAX-SAVE-MAIL-FILES.
    /// </summary>
    protected IActionResult WithRecords(Func<List<FoundRecord>, IActionResult> use, int most = int.MaxValue)
    {
        var limit = Math.Min(most, Visitor.Profile.MostSaved);
        var records = Visitor.View.Fetch(SelectedRowIds(), scope: null, Limits)
            .OfType<FoundRecord>()
            .Take(limit + 1)
            .ToList();
        if (records.Count == 0)
        {
            return BackWithFault(T["Tick at least one record."]);
        }

        if (records.Count > limit)
        {
            return BackWithFault(T["At most {0:N0} records can be saved or mailed at once.", limit]);
        }

        return use(records);
    }

    protected IActionResult BackWithNotice(string message) => RedirectWithNotice(Posted("back"), message);

    protected IActionResult BackWithFault(string message) => RedirectWithFault(Posted("back"), message);

    private static int ParseRowId(string? text) => int.TryParse(text, out var rowId) ? rowId : NoRecord;
}
