using Catalog.Services.Alerts;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>
/// The page behind the link in a confirmation letter. Only a POST confirms the address, since mail scanners follow
/// links. Its owner need not be a patron, so the token is all the proof there is.
/// </summary>
[NeedsNoLogin, IgnoreAntiforgeryToken]
internal sealed class ConfirmModel(AddressConfirmations confirmations) : CataloguePage
{
    /// <summary>Null when the token stands for none.</summary>
    public string? Address { get; private set; }

    public bool IsConfirmed { get; private set; }

    public void OnGet([FromRoute] string token) => Show(confirmations.ByToken(token));

    public void OnPost([FromRoute] string token)
    {
        Show(confirmations.Confirm(token));
        IsConfirmed = Address is not null;
    }

    private void Show(UnconfirmedAddress? entry)
    {
        Address = entry?.Address;
        if (entry is null)
        {
            Response.StatusCode = StatusCodes.Status404NotFound;
        }
    }
}
