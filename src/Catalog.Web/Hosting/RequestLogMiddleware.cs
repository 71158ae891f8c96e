using System.Diagnostics;
using Catalog.Services.Monitoring;
using Microsoft.AspNetCore.Http;
using Serilog;
using Serilog.Events;

namespace Catalog.Web.Hosting;

/// <summary>Logs and counts each HTTP request.</summary>
internal sealed class RequestLogMiddleware(RequestDelegate next, RequestStatistics statistics)
{
    private static readonly string[] Services = ["sru", "oai", "rss", "api", "health", "metrics"];

    // The tokens in these addresses are as good as passwords, and signing in may lead on to one.
    private static readonly string[] SecretPaths = ["/rss", "/unsubscribe", "/news", "/confirm", "/signin"];

    public async Task InvokeAsync(HttpContext context)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            await next(context);
        }
        finally
        {
            Record(context, Stopwatch.GetElapsedTime(started));
        }
    }

    private void Record(HttpContext context, TimeSpan time)
    {
        var request = context.Request;
        var service = Array.Find(Services, name => request.Path.StartsWithSegments($"/{name}")) ?? "page";
        var isProbe = service is "health" or "metrics";
        if (!isProbe)
        {
            statistics.Answered("http", service, time);
        }

        var pathBeforeSecret = Array.Find(SecretPaths, start => request.Path.StartsWithSegments(start));
        Log.Write(
            isProbe ? LogEventLevel.Debug : LogEventLevel.Information,
            "{Client} {Method} {Path} {Status} {Milliseconds:0.00} ms",
            context.Connection.RemoteIpAddress?.ToString(),
            request.Method,
            pathBeforeSecret ?? $"{request.Path}{request.QueryString}",
            context.Response.StatusCode,
            time.TotalMilliseconds);
    }
}
