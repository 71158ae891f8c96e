using Catalog.Services.Sources;
using Catalog.Services.Sources.Live;
using Catalog.Services.Sources.Pulling;
using Microsoft.Extensions.DependencyInjection;
using Z3950.Server.LiveCopies;

namespace Z3950.Server.Hosting;

/// <summary>The parts that deal with library systems.</summary>
internal static class SourceFeatures
{
    public static void AddSources(this IServiceCollection services)
    {
        services.AddSingleton<Puller>();
        services.AddSingleton(provider => CreateLiveAvailability(provider.GetRequiredService<Site>()));
    }

    public static PullRounds CreatePullRounds(IServiceProvider provider)
    {
        var recordSizeLimit = provider.GetRequiredService<Site>().Settings.Z3950.MaximumRecordSize;
        var options = new PullOptions { RecordSizeLimit = recordSizeLimit };
        return new PullRounds(provider.GetRequiredService<Puller>(), options);
    }

    private static LiveAvailability CreateLiveAvailability(Site site)
    {
        List<LiveSource> sources = [];
        foreach (var (name, settings) in site.Settings.Sources.Where(pair => pair.Value.Z3950 is not null))
        {
            var target = SourceTarget.Of(name, settings, site.Settings, site.Catalogue.Names);
            var server = new Z3950CopySource(name, settings, target.Preparer);
            sources.Add(new LiveSource(name, settings, target.Place, server, site.Catalogue.Clock));
        }

        return new LiveAvailability(sources);
    }
}
