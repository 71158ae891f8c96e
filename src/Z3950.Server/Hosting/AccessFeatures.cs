using Catalog.Index;
using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Services.StaffWork;
using Microsoft.Extensions.DependencyInjection;

namespace Z3950.Server.Hosting;

/// <summary>The services for patrons, staff and their profiles.</summary>
internal static class AccessFeatures
{
    public static void AddAccess(this IServiceCollection services, Catalogue catalogue)
    {
        services.AddSingleton<Patrons>();
        services.AddSingleton<Profiles>();
        services.AddSingleton<SignIn>();
        services.AddSingleton<Sessions>();
        services.AddSingleton<Admission>();
        services.AddSingleton<SavedLists>();
        services.AddSingleton<SpecialRequests>();
        services.AddSingleton(provider => Staffing.Policy(catalogue, provider.GetRequiredService<AccessSettings>()));
        services.AddSingleton(provider => Staffing.Desk(catalogue, provider.GetRequiredService<StaffPolicy>()));
    }
}
