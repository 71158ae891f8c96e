using System.Text;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Catalog.Services.Mail;

namespace Catalog.Services.Alerts;

/// <summary>Words an alert's letters, in the patron's language.</summary>
public sealed class AlertLetters(HttpSettings site)
{
    /// <param name="shown">The first of the titles.</param>
    internal Letter News(Alert alert, Visitor visitor, Announcement found, IReadOnlyList<FoundRecord> shown)
    {
        var words = Language.Of(visitor.Profile.Language);
        var count = found.RowIds.Length;
        var usualSubject = count == 0 ? words["No new titles: {0}", alert.Name] : words["New titles: {0}", alert.Name];
        var letter = Begin(alert, words, alert.Subject is "" ? usualSubject : alert.Subject);
        if (alert.Note is not "")
        {
            letter.Paragraph(alert.Note);
        }

        letter.Paragraph(count switch
        {
            0 => words["No new titles have arrived."],
            1 => words["1 new title has arrived."],
            _ => words["{0:N0} new titles have arrived.", count],
        });
        var format = PrintFormat.Find(alert.Format)!;
        foreach (var record in shown)
        {
            letter.Record(format.Lines(record.Record), site.Address() + HttpSettings.PathOf(record.Key));
        }

        if (shown.Count < count)
        {
            letter.Link(
                words["These are the first {0:N0} of {1:N0}. See the rest", shown.Count, count],
                $"{site.Address()}/news/{alert.LetterToken}/{found.Position}?start={shown.Count + 1}");
        }

        return End(letter, words);
    }

    internal Letter Warning(Alert alert, Visitor visitor)
    {
        var words = Language.Of(visitor.Profile.Language);
        var letter = Begin(alert, words, words["Your alert is about to expire: {0}", alert.Name]);
        letter.Paragraph(
            words["This alert expires on {0:yyyy-MM-dd}. After that day it brings no more new titles.", alert.Expires]);
        letter.Link(words["Renew it"], $"{site.Address()}/alerts");
        return End(letter, words);
    }

    /// <summary>
    /// It may go to a stranger, so it has no word that the patron chose, and does not name the patron.
    /// </summary>
    internal Letter Confirmation(string token, Language words)
    {
        var subject = words["Confirm your address for {0}", site.SiteName];
        var letter = new Letter(subject, words, Encoding.UTF8);
        letter.Heading(subject);
        letter.Paragraph(words["Somebody has asked the catalogue to send its letters to this address."]);
        letter.Link(
            words["If you want them, confirm it within {0} days", AddressConfirmations.DaysValid],
            $"{site.Address()}/confirm/{token}");
        letter.Paragraph(words["If you do not, there is nothing to do. None of them will be sent to you."]);
        letter.Footer(site.SiteName);
        return letter;
    }

    private Letter Begin(Alert alert, Language words, string subject)
    {
        var charset = alert.Encoding switch
        {
            Alert.Ascii => Encoding.ASCII,
            Alert.Latin1 => Encoding.Latin1,
            _ => Encoding.UTF8,
        };
        var letter = new Letter(subject, words, charset)
        {
            UnsubscribeAddress = $"{site.Address()}/unsubscribe/{alert.LetterToken}",
        };
        letter.Heading(alert.Name);
        return letter;
    }

    private Letter End(Letter letter, Language words)
    {
        letter.Footer(site.SiteName);
        letter.Link(words["Unsubscribe"], letter.UnsubscribeAddress!);
        return letter;
    }
}
