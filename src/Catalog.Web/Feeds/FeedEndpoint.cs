using System.IO.Hashing;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace Catalog.Web.Feeds;

/// <summary>An alert's feed at /rss/TOKEN. Feed readers cannot sign in, so the token stands for the patron.</summary>
internal sealed class FeedEndpoint(
    Subscriptions subscriptions, Announcements announcements, HttpSettings site, TimeProvider clock, SearchLanes lanes)
{
    private const int MostItems = 1000;

    // A timer may fire a little early.
    private const double WaitMarginMilliseconds = 20;
    private const double LongestWaitMilliseconds = 1000 + WaitMarginMilliseconds;

    private readonly FeedDates dates = new(clock);

    public static void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<FeedEndpoint>(routes.ServiceProvider);
        routes.MapMethods("/rss/{token}", [HttpMethods.Get, HttpMethods.Head], endpoint.AnswerAsync)
            .WithMetadata(new NeedsNoLoginAttribute());
    }

    private async Task<IResult> AnswerAsync(string token, HttpResponse response)
    {
        if (subscriptions.ByFeedToken(token) is not { } alert)
        {
            return Results.Text("There is no such feed.\n", statusCode: StatusCodes.Status404NotFound);
        }

        List<(FoundRecord Title, Announcement Run)> titles;
        try
        {
            var caller = response.HttpContext.Caller();
            titles = await lanes.RunAsync(caller, time =>
            {
                var limits = new SearchLimits(Time: time, Cancel: caller.Cancel);
                return announcements.Latest(alert, limits).Take(MostItems).ToList();
            });
        }
        catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit)
        {
            return Results.Text(
                "The feed took too long. Try again later.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
        }

        var language = Language.Of(announcements.Patron(alert).Profile.Language);
        var content = new RssWriter(alert, language, site).ToBytes(titles);
        return await WithValidatorsAsync(token, content, response);
    }

    /// <summary>The feed with its ETag and Last-Modified, by which a reader can ask whether it has changed.</summary>
    private async Task<IResult> WithValidatorsAsync(string token, byte[] content, HttpResponse response)
    {
        var hash = XxHash3.HashToUInt64(content);
        var lastModified = dates.LastModified(token, hash);

        // RFC 9110 8.8.2.1: Last-Modified is never later than Date. So the answer waits for a date that lies ahead,
        // and sets Date itself, since Kestrel's may be a second old.
        var wait = (lastModified - clock.GetUtcNow()).TotalMilliseconds + WaitMarginMilliseconds;
        await Task.Delay(TimeSpan.FromMilliseconds(Math.Clamp(wait, 0, LongestWaitMilliseconds)), clock);
        var now = clock.GetUtcNow();
        response.GetTypedHeaders().Date = now;
        response.Headers.CacheControl = "private, no-cache";
        return Results.Bytes(
            content,
            "application/rss+xml; charset=utf-8",
            lastModified: lastModified <= now ? lastModified : null,
            entityTag: new EntityTagHeaderValue($"\"{hash:x16}\""));
    }
}
