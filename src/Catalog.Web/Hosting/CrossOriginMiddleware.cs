using System.Net;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Hosting;

/// <summary>
/// Lets scripts of other sites read SRU, OAI-PMH and feeds (CORS). Such a script runs in its visitor's browser, at that
/// visitor's address, so it is allowed only what a stranger could have fetched directly. Credentials are never allowed.
/// </summary>
internal sealed class CrossOriginMiddleware(RequestDelegate next, HttpSettings settings, Admission admission)
{
    private const string AnyOrigin = "*";
    private const string PreflightSeconds = "600";

    private static readonly string[] Paths = ["/sru", "/oai", "/rss"];

    private static readonly IPNetwork[] PrivateNetworks = Networks.Parse(
        "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 169.254.0.0/16 fc00::/7 fe80::/10",
        nameof(PrivateNetworks));

    private readonly HashSet<string> allowed = settings.AllowOrigins
        .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
        .Select(origin => origin.TrimEnd('/'))
        .ToHashSet(StringComparer.OrdinalIgnoreCase);

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (!Paths.Any(path => request.Path.StartsWithSegments(path)))
        {
            return next(context);
        }

        var headers = context.Response.Headers;
        headers.Append("Vary", "Origin");
        if (AllowedOrigin(context) is not { } origin)
        {
            return next(context);
        }

        headers.AccessControlAllowOrigin = origin;
        var isPreflight = HttpMethods.IsOptions(request.Method);
        if (!isPreflight)
        {
            return next(context);
        }

        headers.AccessControlAllowMethods = "GET, HEAD, POST";
        headers.AccessControlAllowHeaders = "Accept, Content-Type, If-Modified-Since, If-None-Match";
        headers.AccessControlMaxAge = PreflightSeconds;
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    /// <summary>The value of Access-Control-Allow-Origin, or null for none.</summary>
    private string? AllowedOrigin(HttpContext context)
    {
        if (context.Request.Headers.Origin is not [{ } origin])
        {
            return null;
        }

        var visitor = context.Visitor();
        var seesWhatThePublicSees =
            visitor.Patron is null && visitor.Profile.Restriction == admission.Public.Profile.Restriction;
        if (!seesWhatThePublicSees)
        {
            return null;
        }

        // A browser on a private network may be reaching a catalogue that strangers cannot.
        if (allowed.Contains(AnyOrigin) || (allowed.Contains("auto") && !PrivateNetworks.Contain(visitor.Address)))
        {
            return AnyOrigin;
        }

        var isNamed = origin.Contains("://") && allowed.Contains(origin);
        return isNamed ? origin : null;
    }
}
