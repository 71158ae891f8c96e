using System.Net;
using System.ServiceModel.Syndication;
using System.Text;
using System.Xml;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Web.Responses;

namespace Catalog.Web.Feeds;

/// <summary>Writes an alert's titles as RSS 2.0, in the patron's language.</summary>
internal sealed class RssWriter(Alert alert, Language words, HttpSettings site)
{
    private static readonly XmlWriterSettings Style = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
    };

    public byte[] ToBytes(IEnumerable<(FoundRecord Title, Announcement Run)> titles)
    {
        var description = alert.Note is "" ? words["New titles: {0}", site.SiteName] : alert.Note;
        var feed = new SyndicationFeed(
            XmlResponse.WithoutIllegalCharacters(alert.Name),
            WebUtility.HtmlEncode(XmlResponse.WithoutIllegalCharacters(description)),
            new Uri($"{site.Address()}/"))
        {
            Language = words.Tag,
            Items = titles.Select(entry => Item(entry.Title, entry.Run)),
        };

        using var bytes = new MemoryStream();
        using (var xml = XmlWriter.Create(bytes, Style))
        {
            new Rss20FeedFormatter(feed, serializeExtensionsAsAtom: false).WriteTo(xml);
        }

        return bytes.ToArray();
    }

    private SyndicationItem Item(FoundRecord found, Announcement run)
    {
        var lines = PrintFormat.Find(alert.Format)!.Lines(found.Record);
        var description = string.Join("<br>", lines.Select(HtmlOf));
        var link = new Uri(site.Address() + HttpSettings.PathOf(found.Key));
        return new SyndicationItem(found.Record.Description.Title(), description, link)
        {
            // A serial's next issue is news again, and so has another guid.
            Id = $"bathserver:{found.Key.Database}:{found.RowId}:{run.Position}",
            PublishDate = run.At,
        };
    }

    private string HtmlOf(PrintLine line) =>
        WebUtility.HtmlEncode(line.Label is "" ? line.Text : $"{words[line.Label]}: {line.Text}");
}
