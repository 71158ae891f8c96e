using System.Diagnostics;
using Catalog.Services.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Events;

namespace Catalog.Web.Hosting;

/// <summary>Logs and counts each HTTP request.</summary>
internal static class RequestLog
{
    private static readonly string[] Services = ["sru", "oai", "rss", "api", "health", "metrics"];

    // The tokens in these addresses are as good as passwords, and signing in may lead on to one.
    private static readonly string[] SecretPaths = ["/rss", "/unsubscribe", "/news", "/confirm", "/signin"];

    public static void UseRequestLog(this WebApplication app)
    {
        var statistics = app.Services.GetRequiredService<RequestStatistics>();
        app.Use(async (context, next) =>
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                await next(context);
            }
            finally
            {
                Write(context, statistics, Stopwatch.GetElapsedTime(started));
            }
        });
    }

    private static void Write(HttpContext context, RequestStatistics statistics, TimeSpan time)
    {
        var request = context.Request;
        var service = Array.Find(Services, name => request.Path.StartsWithSegments($"/{name}")) ?? "page";
        var isProbe = service is "health" or "metrics";
        if (!isProbe)
        {
            statistics.Answered("http", service, time);
        }

        var secret = Array.Find(SecretPaths, start => request.Path.StartsWithSegments(start));
        Log.Write(
            isProbe ? LogEventLevel.Debug : LogEventLevel.Information,
            "{Client} {Method} {Path} {Status} {Milliseconds:0.00} ms",
            context.Connection.RemoteIpAddress?.ToString(), request.Method, secret ?? $"{request.Path}{request.QueryString}",
            context.Response.StatusCode, time.TotalMilliseconds);
    }
}
