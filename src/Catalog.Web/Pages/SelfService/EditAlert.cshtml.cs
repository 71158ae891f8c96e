using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons(Permissions.Alerts)]
internal sealed class EditAlertModel(Subscriptions subscriptions, AddressConfirmations confirmations, HttpSettings site)
    : CataloguePage
{
    private const string AddressColumn = "destination_mail_address";

    private Alert stored = null!;

    /// <summary>The second address, if it is waiting for confirmation.</summary>
    public string? Unconfirmed { get; private set; }

    public IReadOnlyList<string> Obstacles => field ??= subscriptions.BeginReview(T).Obstacles(stored, Visitor);

    public IActionResult OnGet([FromRoute] int sequence) => Read(sequence) ? Page() : NotFound();

    public IActionResult OnPost([FromRoute] int sequence)
    {
        if (!Read(sequence))
        {
            return NotFound();
        }

        var wanted = AlertLayout.Read(PostedRow(AlertLayout.Layout, "id", "sequence", "open_date"), Catalogue);
        AddressConfirmations.Check(AddressColumn, wanted.Address);
        subscriptions.SaveForPatron(wanted with { Address = stored.Address });
        if (confirmations.Change(Patron, sequence, stored.Address, wanted.Address, T) == AddressChange.OverLimit)
        {
            return Tell(AddressMessages.SavedWithoutAddress(T), "/alerts", FaultKey);
        }

        return Read(sequence) && Obstacles is [var first, ..]
            ? Tell($"{T["Saved."]} {first}", "/alerts", FaultKey)
            : Tell(T["Saved."], "/alerts");
    }

    private bool Read(int sequence)
    {
        if (subscriptions.Find(Patron.Id, sequence) is not { } alert)
        {
            return false;
        }

        stored = alert;
        Unconfirmed = confirmations.Waiting(Patron.Id, sequence);
        Cells = AlertLayout.Layout.Named(AlertLayout.Cells(alert, Catalogue, site));
        Cells[AddressColumn] = Unconfirmed ?? alert.Address;
        return true;
    }
}
