using Catalog.Services.Alerts;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>All the titles of a letter that was cut.</summary>
internal sealed class NewsModel(Subscriptions subscriptions, Announcements announcements) : CataloguePage
{
    public string Name { get; private set; } = "";

    public Shelf Titles { get; private set; } = null!;

    public IActionResult OnGet(string token, long position)
    {
        if (subscriptions.ByLetterToken(token) is not { } alert
            || announcements.Of(alert).FirstOrDefault(run => run.Position == position) is not { } found)
        {
            return NotFound();
        }

        (Name, Titles) = (alert.Name, Shelf.Of(this, announcements.Patron(alert).View, found.RowIds));
        return Page();
    }
}
