using Catalog.Services.Monitoring;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Hosting;

/// <summary>
/// /health, for a load balancer. Anybody may ask, and a warning can name a library's files, so only a failure is
/// explained here.
/// </summary>
internal sealed class HealthEndpoint(Conditions conditions)
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<HealthEndpoint>(routes.ServiceProvider);
        routes.MapMethods("/health", [HttpMethods.Get, HttpMethods.Head], endpoint.AnswerAsync)
            .WithMetadata(new NeedsNoLoginAttribute());
    }

    private static string HealthName(Condition condition) => condition.Health.ToString().ToLowerInvariant();

    private Task AnswerAsync(HttpContext context)
    {
        var all = conditions.Read();
        var failures = all.FindAll(condition => condition.Health == Health.Failing);
        var isWell = failures.Count == 0;

        var response = context.Response;
        response.StatusCode = isWell ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        response.Headers.CacheControl = "no-store";
        return response.WriteAsJsonAsync(new
        {
            status = isWell ? "ok" : "failing",
            indexLag = conditions.IndexLag(),
            conditions = all.ToDictionary(condition => condition.Name, HealthName),
            reasons = failures.Select(condition => $"{condition.Name}: {condition.Message}"),
        });
    }
}
