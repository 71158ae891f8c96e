using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>The form of one of the patron's alerts. Its fields are the columns of an imported table.</summary>
[ForPatrons(Permissions.Alerts)]
internal sealed class EditAlertModel(
    Subscriptions subscriptions, AddressConfirmations confirmations, SiteCalendar calendar, HttpSettings site)
    : CataloguePage
{
    private const string AddressColumn = "destination_mail_address";

    private Alert stored = null!;

    /// <summary>The second address, if it is waiting for confirmation.</summary>
    public string? Unconfirmed { get; private set; }

    public IReadOnlyList<string> Obstacles => field ??= subscriptions.BeginReview(T).Obstacles(stored, Visitor);

    public IActionResult OnGet([FromRoute] int sequence) => TryLoad(sequence) ? Page() : NotFound();

    public IActionResult OnPost([FromRoute] int sequence)
    {
        if (!TryLoad(sequence))
        {
            return NotFound();
        }

        var wanted = AlertLayout.Read(PostedRow(AlertLayout.Layout, "id", "sequence", "open_date"), calendar);
        AddressConfirmations.Check(AddressColumn, wanted.Address);

        // A new address is not saved with the rest: it has to be confirmed first.
        subscriptions.SaveForPatron(wanted with { Address = stored.Address });
        var addressChange = confirmations.Change(Patron, sequence, stored.Address, wanted.Address, T);
        if (addressChange == AddressChange.OverLimit)
        {
            return RedirectWithFault("/alerts", AddressMessages.SavedWithoutAddress(T));
        }

        if (TryLoad(sequence) && Obstacles is [var obstacle, ..])
        {
            return RedirectWithFault("/alerts", $"{T["Saved."]} {obstacle}");
        }

        return RedirectWithNotice("/alerts", T["Saved."]);
    }

    /// <summary>Fills the page from the stored alert.</summary>
    /// <returns>False when the patron has no alert of that number.</returns>
    private bool TryLoad(int sequence)
    {
        if (subscriptions.Find(Patron.Id, sequence) is not { } alert)
        {
            return false;
        }

        stored = alert;
        Unconfirmed = confirmations.Waiting(Patron.Id, sequence);
        InitialValues = AlertLayout.Layout.Named(AlertLayout.Cells(alert, calendar, site));
        InitialValues[AddressColumn] = Unconfirmed ?? alert.Address;
        return true;
    }
}
