using Catalog.Services.Sources.Pulling;
using Microsoft.Extensions.DependencyInjection;

namespace Z3950.Server.Hosting;

/// <summary>The parts that deal with library systems.</summary>
internal static class SourceFeatures
{
    public static void AddSources(this IServiceCollection services)
    {
        services.AddSingleton<Puller>();
    }

    public static PullRounds CreatePullRounds(IServiceProvider provider)
    {
        var recordSizeLimit = provider.GetRequiredService<Site>().Settings.Z3950.MaximumRecordSize;
        var options = new PullOptions { RecordSizeLimit = recordSizeLimit };
        return new PullRounds(provider.GetRequiredService<Puller>(), options);
    }
}
