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
        AddCatalogueMetrics(registry, catalogue);

        // Reading the lag touches both the store and the index; if either fails, so does the request.
        var open = app.MapGroup("").WithMetadata(new NeedsNoLoginAttribute());
        open.MapMethods("/health", ["GET", "HEAD"],
            context => context.Response.WriteAsJsonAsync(new { status = "ok", indexLag = IndexLag(catalogue) }));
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

    private static long IndexLag(Catalogue catalogue) => Math.Max(0, catalogue.Store.Read(Journal.Head) - catalogue.Searchable);

    private static void AddCatalogueMetrics(CollectorRegistry registry, Catalogue catalogue)
    {
        var metrics = Metrics.WithCustomRegistry(registry);
        var records = metrics.CreateGauge("bathserver_records", "Records in each database, hidden ones included.", "database");
        var lag = metrics.CreateGauge("bathserver_journal_lag", "Changes that a follower of the journal has yet to see.", "follower");
        DotNetStats.Register(registry);
        registry.AddBeforeCollectCallback(() =>
        {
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
