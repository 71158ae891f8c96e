using Catalog.Services;
using Catalog.Web.Api;
using Catalog.Web.Feeds;
using Catalog.Web.Oai;
using Catalog.Web.Requests;
using Catalog.Web.Sru;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Hosting;

/// <summary>Everything that is served over HTTP.</summary>
public static class WebSite
{
    public static void AddWebSite(this IServiceCollection services, string dataFolder)
    {
        services.AddPages(dataFolder);
        services.AddResponseCompression(options =>
        {
            options.Providers.Add<GzipCompressionProvider>();
            options.EnableForHttps = true;
        });
    }

    public static void MapWebSite(this WebApplication app)
    {
        UseMiddleware(app);
        app.MapRazorPages();
        AssetEndpoints.Map(app);
        UpdateApi.Map(app);
        HealthEndpoint.Map(app);
        MetricsEndpoint.Map(app);
        SruEndpoint.Map(app);
        OaiEndpoint.Map(app);
        FeedEndpoint.Map(app);
    }

    /// <summary>What every request passes through, in this order.</summary>
    private static void UseMiddleware(WebApplication app)
    {
        UseForwardedHeaders(app, app.Services.GetRequiredService<HttpSettings>());
        app.UseMiddleware<RequestLogMiddleware>();

        // Only harvests are compressed. Elsewhere a secret may stand beside a visitor's text, and the compressed size
        // could give it away.
        app.UseWhen(
            context => context.Request.Path.StartsWithSegments("/oai"),
            harvest => harvest.UseResponseCompression());
        app.UseExceptionHandler("/problem/500");
        app.UseStatusCodePagesWithReExecute("/problem/{0}");
        app.UseSecurityHeaders();
        app.UseRouting();
        app.UseAuthentication();
        app.UseMiddleware<AdmissionMiddleware>();
        app.UseMiddleware<CrossOriginMiddleware>();
        app.UseRateLimiter();
    }

    /// <summary>Takes the client's address and scheme from the proxies that Http:Proxies names.</summary>
    private static void UseForwardedHeaders(WebApplication app, HttpSettings settings)
    {
        var proxies = Networks.Parse(settings.Proxies, "Http:Proxies");
        if (proxies.Length == 0)
        {
            // With none named, the middleware would believe everyone.
            return;
        }

        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in proxies)
        {
            options.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(options);
    }
}
