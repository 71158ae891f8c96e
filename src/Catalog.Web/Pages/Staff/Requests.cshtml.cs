using Catalog.Services.Lists;
using Catalog.Services.StaffWork;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class RequestsModel(StaffDesk desk) : CataloguePage
{
    public IReadOnlyList<SpecialRequest> Open => field ??= desk.RequestsFor(Patron);

    public IReadOnlyList<SavedList> CourseLists => desk.CourseListsFor(Patron);

    public IActionResult OnPost(long done) => desk.CloseRequest(Patron, done)
        ? Tell(T["Removed."], "/staff/requests")
        : Tell(T["That request had been dealt with already."], "/staff/requests");
}
