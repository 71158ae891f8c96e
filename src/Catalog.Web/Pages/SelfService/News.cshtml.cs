using Catalog.Services.Alerts;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>All the titles of one run of an alert. A letter that cannot hold them all links here.</summary>
internal sealed class NewsModel(Subscriptions subscriptions, Announcements announcements) : CataloguePage
{
    public string Name { get; private set; } = "";

    public RecordList Titles { get; private set; } = null!;

    public IActionResult OnGet(string token, long position)
    {
        if (subscriptions.ByLetterToken(token) is not { } alert)
        {
            return NotFound();
        }

        var announcement = announcements.Of(alert).FirstOrDefault(run => run.Position == position);
        if (announcement is null)
        {
            return NotFound();
        }

        Name = alert.Name;
        Titles = RecordList.Of(this, announcements.Patron(alert).View, announcement.RowIds);
        return Page();
    }
}
