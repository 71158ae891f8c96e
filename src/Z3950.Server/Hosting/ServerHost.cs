using System.Net.Sockets;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Server.Listening;

namespace Z3950.Server.Hosting;

/// <summary>The running server: HTTP, the background workers, and last the Z39.50 port.</summary>
internal static class ServerHost
{
    // Leaves room for the process to end within three seconds of SIGTERM.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    /// <summary>The host with all its services, not yet listening.</summary>
    public static WebApplication Build(Site site)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebSite).Assembly.GetName().Name,
            ContentRootPath = site.Folder,
        });
        builder.WebHost
            .UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel => Configure(kestrel, site.Settings.Http));
        builder.Services.AddSingleton<SocketTransportFactory>();
        builder.Services.Replace(ServiceDescriptor.Singleton<IConnectionListenerFactory, SparingTransport>());
        builder.Services.AddSerilog().AddFeatures(site);
        builder.Services.Configure<HostOptions>(options =>
        {
            options.ShutdownTimeout = TimeToStop;
            options.ServicesStopConcurrently = true;
        });
        builder.Services.AddWebSite(site.Folder);
        builder.Services.AddWorkers();
        return builder.Build();
    }

    public static async Task<WebApplication> StartAsync(Site site)
    {
        var catalogue = site.Catalogue;
        var index = Task.Run(() => catalogue.Indexer.Mend());
        var preloading = Task.Run(Preloading.Run);
        var app = Build(site);
        ServiceManager.KeepInformed(app.Lifetime);
        try
        {
            app.MapWebSite();
            await index;
            await preloading;
            Log.Debug("The index holds changes up to {Change}", site.Catalogue.Searchable);
            await app.StartAsync();
            return app;
        }
        catch (Exception fault)
        {
            // Otherwise the host would report the cancelling of its workers as a crash.
            app.Lifetime.StopApplication();
            await app.DisposeAsync();
            if (fault is SocketException or IOException { InnerException: AddressInUseException })
            {
                var http = site.Settings.Http;
                var cause = fault.GetBaseException().Message;
                throw new CatalogException(
                    $"Cannot listen on {http.Listen} port {http.Port}: {cause}. Choose another with --http-port.",
                    fault);
            }

            throw;
        }
    }

    private static void Configure(KestrelServerOptions kestrel, HttpSettings http)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = http.MaxRequestSize;
        kestrel.Limits.MaxConcurrentConnections = http.MaxConnections;

        // A long list of ISBNs in an SRU address is an ordinary request.
        kestrel.Limits.MaxRequestLineSize = 64 * 1024;
        kestrel.Listen(Networks.ListeningAddress(http.Listen, "Http:Listen"), http.Port, endpoint =>
        {
            if (!string.IsNullOrEmpty(http.Certificate))
            {
                var (certificate, chain) = Certificates.Load(
                    http.Certificate, http.CertificateKey, http.CertificatePassword, "Http:Certificate");
                endpoint.UseHttps(new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = certificate,
                    ServerCertificateChain = chain,
                });
            }
        });
    }
}
