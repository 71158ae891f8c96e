using Catalog.Index;
using Catalog.Index.Storage;
using Catalog.Services;
using Catalog.Services.Monitoring;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;

namespace Catalog.Web.Hosting;

/// <summary>/health for a balancer, and /metrics for Prometheus.</summary>
internal static class MonitoringEndpoints
{
    public static void MapMonitoring(this WebApplication app)
    {
        var catalogue = app.Services.GetRequiredService<Catalogue>();
        var registry = app.Services.GetRequiredService<RequestStatistics>().Registry;
        var scrapers = Networks.Parse(app.Services.GetRequiredService<HttpSettings>().MetricsFrom, "Http:MetricsFrom");
        var conditions = app.Services.GetRequiredService<Conditions>();
        AddCatalogueMetrics(registry, catalogue, conditions);

        var open = app.MapGroup("").WithMetadata(new NeedsNoLoginAttribute());
        open.MapMethods("/health", ["GET", "HEAD"], context => WriteHealthAsync(context.Response, conditions));
        open.MapGet("/metrics", context =>
        {
            var allowed = scrapers.Contain(context.Connection.RemoteIpAddress);
            context.Response.StatusCode = allowed ? StatusCodes.Status200OK : StatusCodes.Status403Forbidden;
            context.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
            return allowed
                ? registry.CollectAndExportAsTextAsync(context.Response.Body, context.RequestAborted)
                : context.Response.WriteAsync("Metrics are for the addresses named in the setting Http:MetricsFrom.\n");
        });
    }

    // Anybody may ask, and a warning can name a library's files. So only a failure is explained here.
    private static Task WriteHealthAsync(HttpResponse response, Conditions conditions)
    {
        var all = conditions.Read();
        var failures = all.FindAll(condition => condition.Health == Health.Failing);
        response.StatusCode = failures.Count == 0 ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        response.Headers.CacheControl = "no-store";
        return response.WriteAsJsonAsync(new
        {
            status = failures.Count == 0 ? "ok" : "failing",
            indexLag = conditions.IndexLag(),
            conditions = all.ToDictionary(condition => condition.Name, condition => $"{condition.Health}".ToLowerInvariant()),
            reasons = failures.Select(condition => $"{condition.Name}: {condition.Message}"),
        });
    }

    private static void AddCatalogueMetrics(CollectorRegistry registry, Catalogue catalogue, Conditions conditions)
    {
        var metrics = Metrics.WithCustomRegistry(registry);
        var records = metrics.CreateGauge("bathserver_records", "Records in each database, hidden ones included.", "database");
        var lag = metrics.CreateGauge("bathserver_journal_lag", "Changes that a follower of the journal has yet to see.", "follower");
        var health = metrics.CreateGauge("bathserver_condition", "0 is well, 1 a warning, and 2 fails /health.", "condition");
        DotNetStats.Register(registry);
        registry.AddBeforeCollectCallback(() =>
        {
            var all = conditions.Read();
            foreach (var condition in all)
            {
                health.WithLabels(condition.Name).Set((int)condition.Health);
            }

            // The other figures come from the store, and a fault in reading them would lose the whole answer.
            if (all.Exists(condition => condition is { Name: Condition.Store, Health: Health.Failing }))
            {
                return;
            }

            foreach (var database in catalogue.Names.Stored)
            {
                records.WithLabels(database.Name).Set(database.Records);
            }

            foreach (var (follower, changes) in catalogue.Store.Read(Journal.Behind))
            {
                lag.WithLabels(follower).Set(changes);
            }
        });
    }
}
