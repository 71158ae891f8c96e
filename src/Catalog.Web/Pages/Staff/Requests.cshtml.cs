using Catalog.Services.Lists;
using Catalog.Services.StaffWork;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.Staff;

/// <summary>Patrons' special requests and course lists, for staff to deal with.</summary>
[ForStaff]
internal sealed class RequestsModel(StaffDesk desk) : CataloguePage
{
    public IReadOnlyList<SpecialRequest> Open => field ??= desk.RequestsFor(Patron);

    public IReadOnlyList<SavedList> CourseLists => desk.CourseListsFor(Patron);

    /// <param name="done">The number of the request that has been dealt with.</param>
    public IActionResult OnPost(long done)
    {
        var wasOpen = desk.CloseRequest(Patron, done);
        var message = wasOpen ? T["Removed."] : T["That request had been dealt with already."];
        return RedirectWithNotice("/staff/requests", message);
    }
}
