using Catalog.Services.Alerts;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>
/// The page behind a letter's link to unsubscribe. Only a POST ends the alert, since mail scanners follow links. A mail
/// program may send it unaided (RFC 8058), so the token is all the proof there is.
/// </summary>
[NeedsNoLogin, IgnoreAntiforgeryToken]
internal sealed class UnsubscribeModel(Subscriptions subscriptions) : CataloguePage
{
    public Alert? Alert { get; private set; }

    public void OnGet(string token) => Alert = subscriptions.ByLetterToken(token);

    public void OnPost(string token)
    {
        if (subscriptions.ByLetterToken(token) is { } alert)
        {
            subscriptions.End(alert.PatronId, alert.Sequence);
        }
    }
}
