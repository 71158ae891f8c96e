using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons(Permissions.SpecialRequest)]
internal sealed class SpecialRequestModel(SpecialRequests requests) : CataloguePage
{
    public IReadOnlyList<SpecialRequest> Open => requests.Of(Patron.Id);

    public IActionResult OnPost()
    {
        var (title, author, details) = (Posted("title")?.Trim() ?? "", Posted("author")?.Trim() ?? "", Posted("details")?.Trim() ?? "");
        return title is "" ? Refuse(T["Give the title."])
            : new[] { title, author, details }.Any(text => text.Length > SpecialRequests.LongestText)
                ? Refuse(T["No field may have more than {0:N0} characters.", SpecialRequests.LongestText])
            : requests.Add(Patron.Id, title, author, details) ? Tell(T["The library has your request."], "/request")
            : Refuse(T["You have {0} open requests. Please wait until the library has answered some.", SpecialRequests.MostPerPatron]);
    }
}
