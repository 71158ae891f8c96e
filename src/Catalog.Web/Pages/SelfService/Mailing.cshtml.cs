using System.Text;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Lists;
using Catalog.Services.Mail;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Catalog.Web.Pages.SelfService;

/// <summary>Mails records to the patron's own address, and no other, so that the catalogue relays nobody's mail.</summary>
[ForPatrons, EnableRateLimiting(PageHosting.MailLimit)]
internal sealed class MailingModel(SavedLists saved, Postbag queue, HttpSettings site) : SelectionPage(saved)
{
    private const int MostInOneLetter = 1000;

    public IActionResult OnPost() => Patron.Email is "" ? Back(T["The library has no email address for you."], FaultKey) : WithRecords(
        records =>
        {
            var letter = new Letter(T["Records from {0}", site.SiteName], T, Encoding.UTF8);
            letter.Heading(T["Records from {0}", site.SiteName]);
            records.ForEach(found => letter.Record(PrintFormat.Full.Lines(found.Record), site.Address() + HttpSettings.PathOf(found.Key)));
            queue.Add(letter, Patron.Email);
            return Back(T["The letter is on its way to {0}.", Patron.Email]);
        },
        MostInOneLetter);
}
