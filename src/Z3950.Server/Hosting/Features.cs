using Catalog.Index;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Services.Monitoring;
using Catalog.Services.Partners;
using Catalog.Services.Publishing;
using Catalog.Services.Restoring;
using Microsoft.Extensions.DependencyInjection;
using Z3950.Server.Inbox;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Connections;
using Z3950.Server.Protocol.Partners;
using Z3950.Server.Protocol.Services;
using Z3950.Server.Settings;

namespace Z3950.Server.Hosting;

/// <summary>The program's parts.</summary>
internal static class Features
{
    public static InboxWatcher InboxWatcherOf(Catalogue catalogue, ServerSettings settings) => new(
        catalogue.Store,
        SiteCalendar.Of(catalogue),
        settings.Inbox,
        (load, stopping) => load.Run(catalogue, settings.Z3950.MaximumRecordSize, stopping));

    /// <summary>
    /// What commands and the server share: the catalogue, each section of the settings, and the services on top.
    /// </summary>
    public static IServiceCollection AddFeatures(this IServiceCollection services, Site site)
    {
        site.Catalogue.RecordAddress = key => site.Settings.Http.Address() + HttpSettings.PathOf(key);
        foreach (var section in site.Settings.GetType().GetProperties().Where(property => !property.CanWrite))
        {
            services.AddSingleton(section.PropertyType, section.GetValue(site.Settings)!);
        }

        services.AddSingleton(site);
        services.AddSingleton(site.Presence);
        services.AddSingleton(site.Catalogue);
        services.AddSingleton(site.Catalogue.Store);
        services.AddSingleton(site.Catalogue.Clock);
        services.AddSingleton(SiteCalendar.Of(site.Catalogue));
        services.AddCatalogueParts(site.Catalogue);
        services.AddSingleton<RequestStatistics>().AddSingleton<SearchLanes>();
        services.AddAccess(site.Catalogue);
        services.AddAlerts();
        services.AddSources();
        services.AddSingleton<PublishedSets>().AddSingleton<Publisher>();
        services.AddSingleton<Repository>().AddSingleton<PublishedFiles>();
        services.AddSingleton<CopiedStore>().AddSingleton<ServerTroubles>();
        services.AddSingleton(provider => new Conditions(
            site.Catalogue.Store,
            provider.GetRequiredService<SiteCalendar>(),
            new PublishingClock(site.Catalogue.Store, site.Catalogue.Clock),
            provider.GetRequiredService<ServerTroubles>(),
            site.Catalogue.Snapshots));
        services.AddSingleton(site.Settings.Z3950.Address());
        services.AddSingleton(_ =>
            new PartnerDirectory(site.Settings.Z3950, site.Settings.Partners, site.Settings.Items));
        services.AddSingleton(provider =>
            new PartnerActivity(provider.GetRequiredService<PartnerDirectory>().Names, site.Catalogue.Clock));
        return services;
    }

    /// <summary>
    /// What runs only in the server. The Z39.50 listener opens its port in StartedAsync, once all else answers.
    /// </summary>
    public static void AddWorkers(this IServiceCollection services)
    {
        services.AddSingleton<IndexKeeper>().AddHostedService(provider => provider.GetRequiredService<IndexKeeper>());
        services.AddHostedService<FolderKeeper>();
        services.AddHostedService<TroubleReporter>();
        services.AddHostedService(provider =>
        {
            var site = provider.GetRequiredService<Site>();
            return InboxWatcherOf(site.Catalogue, site.Settings);
        });
        services.AddHostedService(SourceFeatures.CreatePullRounds);
        services.AddHostedService<PublishingRounds>();
        services.AddHostedService<AlertRounds>();
        services.AddHostedService<MailRounds>();
        services.AddSingleton<RequestLog>();
        services.AddHostedService(CreateListener);
    }

    private static Listener CreateListener(IServiceProvider provider)
    {
        var site = provider.GetRequiredService<Site>();
        var target = ActivatorUtilities.CreateInstance<Target>(
            provider, site.Catalogue.AccessPoints, site.Catalogue.Names);
        return new Listener(target, provider.GetRequiredService<RequestStatistics>(), site.Presence.Announce);
    }
}
