using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Services.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Requests;

/// <summary>What pages and endpoints ask about a request: who it is from, and how long it may take.</summary>
internal static class RequestContext
{
    /// <summary>Whom <see cref="AdmissionMiddleware"/> has admitted.</summary>
    public static Visitor Visitor(this HttpContext context) => context.Features.Get<Visitor>()!;

    /// <summary>The request as <see cref="SearchLanes"/> needs to know it.</summary>
    public static Caller Caller(this HttpContext context) =>
        new(context.Connection.RemoteIpAddress, SearchTimeout(context), context.RequestAborted);

    /// <summary>The limits for reading that does not go through <see cref="SearchLanes"/>.</summary>
    public static SearchLimits Limits(this HttpContext context) =>
        new(Time: SearchTimeout(context), Cancel: context.RequestAborted);

    /// <summary>Finishes decoding a value from the path. Routing decodes every escape but that of the slash.</summary>
    public static string DecodeSlashes(string routeValue) =>
        routeValue.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static TimeSpan SearchTimeout(HttpContext context) =>
        context.RequestServices.GetRequiredService<HttpSettings>().SearchTimeout;
}
