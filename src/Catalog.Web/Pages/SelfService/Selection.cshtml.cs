using Catalog.Index.Viewing;
using Catalog.Services.Lists;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>The buttons that save, download and remove the ticked records. It shows nothing itself.</summary>
[ForPatrons]
internal sealed class SelectionModel(SavedLists saved) : SelectionPage(saved)
{
    private SavedList Basket => new(Patron.Id, "");

    public IActionResult OnPostBasket() => SaveTo(Basket);

    public IActionResult OnPostCourse()
    {
        var course = PostedTrimmed("course");
        if (course.Length is 0 or > SavedLists.LongestName)
        {
            return BackWithFault(T["Give the name of the course."]);
        }

        return SaveTo(new SavedList(Patron.Id, course));
    }

    public IActionResult OnPostDownload() => WithRecords(records => Download.Marc.FileOf(records, "records"));

    public IActionResult OnPostRemove()
    {
        Saved.Remove(ShownList ?? Basket, SelectedRowIds());
        return BackWithNotice(T["Removed."]);
    }

    private IActionResult SaveTo(SavedList list)
    {
        if (!Visitor.Profile.Allows(list.Needs))
        {
            return Forbidden();
        }

        return WithRecords(records => Add(list, records));
    }

    private IActionResult Add(SavedList list, List<FoundRecord> records)
    {
        if (!Saved.Add(list, records.ConvertAll(found => found.RowId)))
        {
            return BackWithFault(T["Your lists can hold {0:N0} records in all.", SavedLists.MostPerPatron]);
        }

        return BackWithNotice(T["Saved."]);
    }
}
