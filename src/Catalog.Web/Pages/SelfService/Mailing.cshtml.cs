using System.Text;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Lists;
using Catalog.Services.Mail;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Web.Pages.SelfService;

/// <summary>
/// Mails records to the patron's own address, and no other, so that the catalogue relays nobody's mail.
/// </summary>
[ForPatrons]
internal sealed class MailingModel(SavedLists saved, Postbag queue, HttpSettings site) : SelectionPage(saved)
{
    private const int MostInOneLetter = 1000;

    public IActionResult OnPost()
    {
        if (Patron.Email is "")
        {
            return BackWithFault(T["The library has no email address for you."]);
        }

        return WithRecords(Mail, MostInOneLetter);
    }

    private IActionResult Mail(List<FoundRecord> records)
    {
        var subject = T["Records from {0}", site.SiteName];
        var letter = new Letter(subject, T, Encoding.UTF8);
        letter.Heading(subject);
        foreach (var found in records)
        {
            letter.Record(PrintFormat.Full.Lines(found.Record), site.Address() + HttpSettings.PathOf(found.Key));
        }

        if (!queue.TryAdd(letter, Patron.Email, causedBy: Patron.Id))
        {
            return Refuse(AddressMessages.OverLimit(T), StatusCodes.Status429TooManyRequests);
        }

        return BackWithNotice(T["The letter is on its way to {0}.", Patron.Email]);
    }
}
