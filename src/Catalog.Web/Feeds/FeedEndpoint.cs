using System.IO.Hashing;
using System.Net;
using System.ServiceModel.Syndication;
using System.Text;
using System.Xml;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Catalog.Web.Feeds;

/// <summary>An alert's RSS 2.0 feed at /rss/TOKEN. Feed readers cannot sign in, so the token stands for the patron.</summary>
internal sealed class FeedEndpoint(
    Subscriptions subscriptions, Announcements announcements, HttpSettings site, TimeProvider clock, SearchLanes lanes)
{
    private const int MostItems = 1000;
    private const int MostRemembered = 50_000;

    // Hiding a record changes a feed without any run, so a feed's date is when this content was first served.
    private readonly Dictionary<string, (ulong Hash, long Second)> served = [];

    public static void Map(IEndpointRouteBuilder routes) => routes
        .MapMethods("/rss/{token}", [HttpMethods.Get, HttpMethods.Head],
            ActivatorUtilities.CreateInstance<FeedEndpoint>(routes.ServiceProvider).AnswerAsync)
        .WithMetadata(new NeedsNoLoginAttribute());

    private async Task<IResult> AnswerAsync(string token, HttpResponse response)
    {
        if (subscriptions.ByFeedToken(token) is not { } alert)
        {
            return Results.Text("There is no such feed.\n", statusCode: StatusCodes.Status404NotFound);
        }

        List<(FoundRecord Title, Announcement Run)> latest;
        try
        {
            var caller = response.HttpContext.Caller();
            latest = await lanes.RunAsync(
                caller, time => announcements.Latest(alert, new SearchLimits(Time: time, Cancel: caller.Cancel)).Take(MostItems).ToList());
        }
        catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit)
        {
            return Results.Text("The feed took too long. Try again later.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
        }

        var words = Language.Of(announcements.Patron(alert).Profile.Language);
        var description = alert.Note is "" ? words["New titles: {0}", site.SiteName] : alert.Note;
        var feed = new SyndicationFeed(
            XmlResponse.Legal(alert.Name), WebUtility.HtmlEncode(XmlResponse.Legal(description)), new Uri($"{site.Address()}/"))
        {
            Language = words.Tag,
            Items = latest.Select(entry => Item(entry.Title, entry.Run, PrintFormat.Find(alert.Format)!, words)),
        };
        using var bytes = new MemoryStream();
        using (var xml = XmlWriter.Create(bytes, new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true }))
        {
            new Rss20FeedFormatter(feed, serializeExtensionsAsAtom: false).WriteTo(xml);
        }

        var content = bytes.ToArray();
        var hash = XxHash3.HashToUInt64(content);
        var since = Since(token, hash);

        // RFC 9110 8.8.2.1: Last-Modified is never later than Date. Kestrel's own Date may be a second old.
        await Task.Delay(TimeSpan.FromMilliseconds(Math.Clamp((since - clock.GetUtcNow()).TotalMilliseconds + 20, 0, 1020)), clock);
        var now = clock.GetUtcNow();
        response.GetTypedHeaders().Date = now;
        response.Headers.CacheControl = "private, no-cache";
        return Results.Bytes(content, "application/rss+xml; charset=utf-8", lastModified: since <= now ? since : null,
            entityTag: new EntityTagHeaderValue($"\"{hash:x16}\""));
    }

    /// <summary>HTTP dates stop at the second. Two contents must not share one, so the later may have to wait for the next.</summary>
    private DateTimeOffset Since(string token, ulong hash)
    {
        lock (served)
        {
            if (served.Count > MostRemembered)
            {
                served.Clear();
            }

            // A date from a time when the clock was ahead is forgotten, or every answer would wait for it.
            var known = served.GetValueOrDefault(token);
            if (known.Second > clock.GetUtcNow().AddMinutes(1).ToUnixTimeSeconds())
            {
                known = default;
            }

            if (known.Hash != hash)
            {
                known = served[token] = (hash, Math.Max(clock.GetUtcNow().ToUnixTimeSeconds(), known.Second + 1));
            }

            return DateTimeOffset.FromUnixTimeSeconds(known.Second);
        }
    }

    private SyndicationItem Item(FoundRecord found, Announcement run, PrintFormat format, Language words)
    {
        var lines = format.Lines(found.Record)
            .Select(line => WebUtility.HtmlEncode(line.Label is "" ? line.Text : $"{words[line.Label]}: {line.Text}"));
        return new SyndicationItem(
            found.Record.Description.Title(), string.Join("<br>", lines), new Uri(site.Address() + HttpSettings.PathOf(found.Key)))
        {
            // A serial's next issue is news again, and so has another guid.
            Id = $"bathserver:{found.Key.Database}:{found.RowId}:{run.Position}",
            PublishDate = run.At,
        };
    }
}
