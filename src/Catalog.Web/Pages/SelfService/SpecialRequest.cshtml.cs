using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>Where a patron asks for a title that the catalogue lacks.</summary>
[ForPatrons(Permissions.SpecialRequest)]
internal sealed class SpecialRequestModel(SpecialRequests requests) : CataloguePage
{
    public IReadOnlyList<SpecialRequest> Open => requests.Of(Patron.Id);

    public IActionResult OnPost()
    {
        var title = PostedTrimmed("title");
        var author = PostedTrimmed("author");
        var details = PostedTrimmed("details");
        if (title is "")
        {
            return Refuse(T["Give the title."]);
        }

        string[] fields = [title, author, details];
        if (fields.Any(text => text.Length > SpecialRequests.LongestText))
        {
            return Refuse(T["No field may have more than {0:N0} characters.", SpecialRequests.LongestText]);
        }

        if (!requests.Add(Patron.Id, title, author, details))
        {
            return Refuse(
                T["You have {0} open requests. Please wait until the library has answered some.",
                    SpecialRequests.MostPerPatron]);
        }

        return RedirectWithNotice("/request", T["The library has your request."]);
    }
}
