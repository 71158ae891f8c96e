using Catalog.Index.Viewing;
using Catalog.Services.Lists;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Presentation;

/// <summary>Takes the records that a patron has ticked, does something with them, and goes back to where they were.</summary>
internal abstract class SelectionPage(SavedLists saved) : CataloguePage
{
    protected SavedLists Saved => saved;

    /// <summary>The patron's own list that the form showed, if it showed one.</summary>
    protected SavedList? Shown => Posted("list") is { } name ? new SavedList(Patron.Id, name) : null;

    protected IReadOnlyList<int> RowIds =>
        Request.Form["record"].Select(text => int.TryParse(text, out var rowId) ? rowId : 0).Distinct().ToList() is var ticked
            && ticked is [] && Shown is { } list
            ? saved.Records(list)
            : ticked;

    public IActionResult OnGet() => Redirect("/lists");

    /// <summary>Applies the view, and Z61-MAX-SAVE-MAIL-FILES.</summary>
    protected IActionResult WithRecords(Func<List<FoundRecord>, IActionResult> use, int most = int.MaxValue)
    {
        most = Math.Min(most, Visitor.Profile.MostSaved);
        var records = Visitor.View.Fetch(RowIds, scope: null, Limits).OfType<FoundRecord>().Take(most + 1).ToList();
        return records is [] ? Back(T["Tick at least one record."], FaultKey)
            : records.Count > most ? Back(T["At most {0:N0} records can be saved or mailed at once.", most], FaultKey)
            : use(records);
    }

    protected IActionResult Back(string message, string key = NoticeKey) => Tell(message, Posted("back"), key);
}
