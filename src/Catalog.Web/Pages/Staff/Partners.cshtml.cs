using Catalog.Services.Access;
using Catalog.Services.Partners;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.Staff;

/// <summary>Each partner's recent Z39.50 requests, and the setting that would cure those that went wrong.</summary>
[ForStaff]
internal sealed class PartnersModel(PartnerActivity activity, StaffPolicy policy) : CataloguePage
{
    public IActionResult OnGet() => policy.MayOversee(Patron) ? Page() : Forbidden();

    public IEnumerable<(string Heading, List<PartnerRequest> Requests)> Sections() =>
    [
        .. activity.Partners.Select(name => (name, activity.Latest(name))),
        (T["Other clients: refusals and oversize records"], activity.Latest(partner: null)),
    ];

    /// <returns>Null for a request that went well.</returns>
    public string? LabelOf(PartnerRequest request) => request.Trouble switch
    {
        RequestTrouble.Refused => T["Refused"],
        RequestTrouble.Oversize => T["Too large"],
        RequestTrouble.NoHits => T["No hits"],
        RequestTrouble.Incomplete => T["Incomplete"],
        _ => null,
    };
}
