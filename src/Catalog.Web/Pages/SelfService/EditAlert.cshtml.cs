using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons(Permissions.Alerts)]
internal sealed class EditAlertModel(Subscriptions subscriptions, HttpSettings site) : CataloguePage
{
    public IActionResult OnGet([FromRoute] int sequence) => Read(sequence) ? Page() : NotFound();

    public IActionResult OnPost([FromRoute] int sequence)
    {
        if (!Read(sequence))
        {
            return NotFound();
        }

        subscriptions.Save(AlertLayout.Read(PostedRow(AlertLayout.Layout, "id", "sequence", "open_date"), Catalogue));
        return Tell(T["Saved."], "/alerts");
    }

    private bool Read(int sequence)
    {
        Cells = subscriptions.Find(Patron.Id, sequence) is { } alert
            ? AlertLayout.Layout.Named(AlertLayout.Cells(alert, Catalogue, site))
            : [];
        return Cells.Count > 0;
    }
}
