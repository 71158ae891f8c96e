using System.Net;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Services;
using Catalog.Services.Monitoring;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;

namespace Catalog.Web.Hosting;

/// <summary>/metrics, for Prometheus: the request statistics, the runtime's figures and the catalogue's.</summary>
internal sealed class MetricsEndpoint
{
    private readonly Store store;
    private readonly DatabaseNames names;
    private readonly Conditions conditions;
    private readonly CollectorRegistry registry;
    private readonly IPNetwork[] scrapers;
    private readonly Gauge records;
    private readonly Gauge journalLag;
    private readonly Gauge health;

    public MetricsEndpoint(
        Store store, DatabaseNames names, Conditions conditions, RequestStatistics statistics, HttpSettings settings)
    {
        this.store = store;
        this.names = names;
        this.conditions = conditions;
        registry = statistics.Registry;
        scrapers = Networks.Parse(settings.MetricsFrom, "Http:MetricsFrom");

        var metrics = Metrics.WithCustomRegistry(registry);
        records = metrics.CreateGauge(
            "bathserver_records", "Records in each database, hidden ones included.", "database");
        journalLag = metrics.CreateGauge(
            "bathserver_journal_lag", "Changes that a follower of the journal has yet to see.", "follower");
        health = metrics.CreateGauge(
            "bathserver_condition", "0 is well, 1 a warning, and 2 fails /health.", "condition");
        DotNetStats.Register(registry);
        registry.AddBeforeCollectCallback(UpdateGauges);
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<MetricsEndpoint>(routes.ServiceProvider);
        routes.MapGet("/metrics", endpoint.AnswerAsync).WithMetadata(new NeedsNoLoginAttribute());
    }

    private Task AnswerAsync(HttpContext context)
    {
        var response = context.Response;
        response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        if (!scrapers.Contain(context.Connection.RemoteIpAddress))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            return response.WriteAsync("Metrics are for the addresses named in the setting Http:MetricsFrom.\n");
        }

        return registry.CollectAndExportAsTextAsync(response.Body, context.RequestAborted);
    }

    private void UpdateGauges()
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

        foreach (var database in names.Stored)
        {
            records.WithLabels(database.Name).Set(database.Records);
        }

        foreach (var (follower, changes) in store.Read(Journal.Behind))
        {
            journalLag.WithLabels(follower).Set(changes);
        }
    }
}
