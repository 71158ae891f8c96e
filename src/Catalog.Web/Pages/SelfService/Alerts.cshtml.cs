using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons(Permissions.Alerts)]
internal sealed class AlertsModel(Subscriptions subscriptions, AddressConfirmations confirmations) : CataloguePage
{
    private const int MostAlerts = 200;

    public IReadOnlyList<Alert> Alerts => field ??= subscriptions.Of(Patron.Id);

    /// <summary>The patron has caused all the letters that an hour allows.</summary>
    public bool IsAtLimit =>
        Catalogue.Store.Read(connection => LetterLimit.Left(connection, Patron.Id, Catalogue.Clock.GetUtcNow())) <= 0;

    private AlertReview Review => field ??= subscriptions.BeginReview(T);

    private List<UnconfirmedAddress> Waiting => field ??= confirmations.Of(Patron.Id);

    public IReadOnlyList<string> Obstacles(Alert alert) => Review.Obstacles(alert, Visitor);

    public string? Unconfirmed(int sequence) => Waiting.Find(entry => entry.Sequence == sequence)?.Address;

    public string Status(Alert alert, IReadOnlyList<string> obstacles) => alert switch
    {
        _ when alert.IsExpired(Catalogue.Today()) => T["Expired"],
        _ when alert.IsSuspended(Catalogue.Today()) => T["Suspended"],
        _ when obstacles.Count > 0 => T["Needs attention"],
        _ => T["Active"],
    };

    public IActionResult OnPostNew()
    {
        var (request, bases) = (Posted("request") ?? "", Posted("base_list") ?? "");
        if (Alerts.Any(alert => alert.Request == request && alert.BaseList.Equals(bases, StringComparison.OrdinalIgnoreCase)))
        {
            return Tell(T["You already have an alert for that search."], "/alerts");
        }

        if (Alerts.Count >= MostAlerts)
        {
            return Refuse(T["You have {0} alerts. Delete one before you make another.", Alerts.Count]);
        }

        // Saving under a name that is in use would replace that alert.
        var name = Enumerable.Range(1, MostAlerts).Select(number => number == 1 ? Posted("name") ?? "" : $"{Posted("name")} ({number})")
            .First(wanted => !Alerts.Any(alert => alert.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)));
        var made = subscriptions.SaveForPatron(new Alert(Patron.Id, 0)
        {
            Name = name,
            Request = request,
            BaseList = bases,
            Location = Posted("location") ?? "",
            IntervalType = "D",
            Expires = Catalogue.Today().AddYears(1),
            Delivery = Patron.Email is "" ? "R" : "B",
        });
        return Obstacles(made) is [var first, ..]
            ? Tell($"{T["Saved."]} {first}", "/alerts", FaultKey)
            : Tell(T["The alert is set. New titles will come once a day."], "/alerts");
    }

    public IActionResult OnPostSuspend(int sequence) =>
        Change(sequence, alert => alert with { SuspendedFrom = Catalogue.Today(), SuspendedUntil = null });

    public IActionResult OnPostResume(int sequence) =>
        Change(sequence, alert => alert with { SuspendedFrom = null, SuspendedUntil = null });

    public IActionResult OnPostRenew(int sequence) =>
        Change(sequence, alert => alert with { Expires = new[] { alert.Expires, Catalogue.Today().AddYears(1) }.Max() });

    public IActionResult OnPostDelete(int sequence) =>
        subscriptions.End(Patron.Id, sequence) ? Tell(T["The alert has been deleted."], "/alerts") : NotFound();

    private IActionResult Change(int sequence, Func<Alert, Alert> change)
    {
        if (subscriptions.Find(Patron.Id, sequence) is not { } alert)
        {
            return NotFound();
        }

        subscriptions.SaveForPatron(change(alert));
        return Tell(T["Saved."], "/alerts");
    }
}
