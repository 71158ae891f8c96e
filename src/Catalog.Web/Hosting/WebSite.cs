using Catalog.Services;
using Catalog.Web.Api;
using Catalog.Web.Feeds;
using Catalog.Web.Oai;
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
        services.AddResponseCompression(options => options.Providers.Add<GzipCompressionProvider>());
        services.Configure<ResponseCompressionOptions>(options => options.EnableForHttps = true);
    }

    public static void MapWebSite(this WebApplication app)
    {
        BelieveProxies(app, app.Services.GetRequiredService<HttpSettings>());
        app.UseRequestLog();

        // Only where no secret stands beside a visitor's text, which compression could give away.
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/oai"), harvest => harvest.UseResponseCompression());
        app.UseExceptionHandler("/problem/500");
        app.UseStatusCodePagesWithReExecute("/problem/{0}");
        app.UsePageHeaders();
        app.UseRouting();
        app.UseAuthentication();
        app.UseVisitors();
        app.UseMiddleware<OtherOrigins>();
        app.UseRateLimiter();
        app.MapPages();
        UpdateApi.Map(app);
        app.MapMonitoring();
        SruEndpoint.Map(app);
        OaiEndpoint.Map(app);
        FeedEndpoint.Map(app);
    }

    private static void BelieveProxies(WebApplication app, HttpSettings settings)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        Array.ForEach(Networks.Parse(settings.Proxies, "Http:Proxies"), options.KnownIPNetworks.Add);

        // With none named, the middleware would believe everyone.
        if (options.KnownIPNetworks.Count > 0)
        {
            app.UseForwardedHeaders(options);
        }
    }
}
