using Catalog.Services.Lists;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons]
internal sealed class SelectionModel(SavedLists saved) : SelectionPage(saved)
{
    public IActionResult OnPostBasket() => Save(new SavedList(Patron.Id, ""));

    public IActionResult OnPostCourse() => Posted("course")?.Trim() is { Length: > 0 and <= SavedLists.LongestName } course
        ? Save(new SavedList(Patron.Id, course))
        : Back(T["Give the name of the course."], FaultKey);

    public IActionResult OnPostDownload() => WithRecords(records => Download.All[0].Of(records, "records"));

    public IActionResult OnPostRemove()
    {
        Saved.Remove(Shown ?? new SavedList(Patron.Id, ""), RowIds);
        return Back(T["Removed."]);
    }

    private IActionResult Save(SavedList list) => !Visitor.Profile.Allows(list.Needs) ? Forbidden() : WithRecords(records =>
        Saved.Add(list, records.ConvertAll(found => found.RowId))
            ? Back(T["Saved."])
            : Back(T["Your lists can hold {0:N0} records in all.", SavedLists.MostPerPatron], FaultKey));
}
