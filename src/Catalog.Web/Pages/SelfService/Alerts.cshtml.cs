using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>A patron's alerts, with the buttons that make, suspend, renew and delete them.</summary>
[ForPatrons(Permissions.Alerts)]
internal sealed class AlertsModel(
    Subscriptions subscriptions, AddressConfirmations confirmations, Postbag mail, SiteCalendar calendar)
    : CataloguePage
{
    private const int MostAlerts = 200;
    private const string Daily = "D";
    private const string ByFeed = "R";
    private const string ByMailAndFeed = "B";

    public IReadOnlyList<Alert> Alerts => field ??= subscriptions.Of(Patron.Id);

    /// <summary>The patron has caused all the letters that an hour allows.</summary>
    public bool IsAtLimit => mail.LettersLeft(Patron.Id) <= 0;

    private AlertReview Review => field ??= subscriptions.BeginReview(T);

    private List<UnconfirmedAddress> Waiting => field ??= confirmations.Of(Patron.Id);

    /// <summary>What keeps the alert from bringing titles.</summary>
    public IReadOnlyList<string> Obstacles(Alert alert) => Review.Obstacles(alert, Visitor);

    /// <summary>The address of that alert, or of the account, that is waiting for confirmation, if one is.</summary>
    public string? Unconfirmed(int sequence) => Waiting.Find(entry => entry.Sequence == sequence)?.Address;

    public DateOnly NextRun(Alert alert) => alert.NextRun(calendar, calendar.Now);

    public string Status(Alert alert, IReadOnlyList<string> obstacles) => alert switch
    {
        _ when alert.IsExpired(calendar.Today) => T["Expired"],
        _ when alert.IsSuspended(calendar.Today) => T["Suspended"],
        _ when obstacles.Count > 0 => T["Needs attention"],
        _ => T["Active"],
    };

    public IActionResult OnPostNew()
    {
        var request = Posted("request") ?? "";
        var bases = Posted("base_list") ?? "";
        if (Alerts.Any(alert => alert.Request == request && AreSame(alert.BaseList, bases)))
        {
            return RedirectWithNotice("/alerts", T["You already have an alert for that search."]);
        }

        if (Alerts.Count >= MostAlerts)
        {
            return Refuse(T["You have {0} alerts. Delete one before you make another.", Alerts.Count]);
        }

        var made = subscriptions.SaveForPatron(new Alert(Patron.Id, 0)
        {
            Name = UnusedName(Posted("name") ?? ""),
            Request = request,
            BaseList = bases,
            Location = Posted("location") ?? "",
            IntervalType = Daily,
            Expires = calendar.Today.AddYears(1),
            Delivery = Patron.Email is "" ? ByFeed : ByMailAndFeed,
        });
        if (Obstacles(made) is [var obstacle, ..])
        {
            return RedirectWithFault("/alerts", $"{T["Saved."]} {obstacle}");
        }

        return RedirectWithNotice("/alerts", T["The alert is set. New titles will come once a day."]);
    }

    public IActionResult OnPostSuspend(int sequence) =>
        Change(sequence, alert => alert with { SuspendedFrom = calendar.Today, SuspendedUntil = null });

    public IActionResult OnPostResume(int sequence) =>
        Change(sequence, alert => alert with { SuspendedFrom = null, SuspendedUntil = null });

    /// <summary>Lets the alert run for a year from today, unless it would run longer already.</summary>
    public IActionResult OnPostRenew(int sequence)
    {
        var inAYear = calendar.Today.AddYears(1);
        return Change(sequence, alert => alert.Expires > inAYear ? alert : alert with { Expires = inAYear });
    }

    public IActionResult OnPostDelete(int sequence)
    {
        if (!subscriptions.End(Patron.Id, sequence))
        {
            return NotFound();
        }

        return RedirectWithNotice("/alerts", T["The alert has been deleted."]);
    }

    private static bool AreSame(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>That name, with a number if it is in use. Saving under an alert's name would replace it.</summary>
    private string UnusedName(string wanted)
    {
        var name = wanted;
        var number = 1;
        while (Alerts.Any(alert => AreSame(alert.Name, name)))
        {
            number++;
            name = $"{wanted} ({number})";
        }

        return name;
    }

    private IActionResult Change(int sequence, Func<Alert, Alert> change)
    {
        if (subscriptions.Find(Patron.Id, sequence) is not { } alert)
        {
            return NotFound();
        }

        subscriptions.SaveForPatron(change(alert));
        return RedirectWithNotice("/alerts", T["Saved."]);
    }
}
