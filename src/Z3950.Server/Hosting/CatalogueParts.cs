using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Checking;
using Catalog.Index.Loading;
using Microsoft.Extensions.DependencyInjection;

namespace Z3950.Server.Hosting;

/// <summary>The parts of the catalogue that pages and endpoints ask for, so that none needs the whole.</summary>
internal static class CatalogueParts
{
    public static void AddCatalogueParts(this IServiceCollection services, Catalogue catalogue)
    {
        services.AddSingleton(catalogue.Settings);
        services.AddSingleton(catalogue.AccessPoints);
        services.AddSingleton(catalogue.Names);
        services.AddSingleton(catalogue.HoldingsTags);
        services.AddSingleton(catalogue.Indexer);
        services.AddSingleton(catalogue.Snapshots);
        services.AddSingleton<Func<CatalogueStatus>>(() => CatalogueStatus.Of(catalogue));
        services.AddSingleton<Func<ChangeOptions, ChangeRun>>(catalogue.BeginChanges);
        services.AddSingleton<Func<RecordLoader, LoadReport>>(loader => loader.Run(catalogue));
    }
}
