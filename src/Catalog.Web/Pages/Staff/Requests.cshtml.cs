using Catalog.Services.Lists;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class RequestsModel(SpecialRequests requests) : CataloguePage
{
    public IReadOnlyList<SpecialRequest> Open => field ??= requests.Of(null);

    public IActionResult OnPost(long done)
    {
        requests.Close(done);
        return Tell(T["Removed."], "/staff/requests");
    }
}
