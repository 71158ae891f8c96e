using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Microsoft.Extensions.DependencyInjection;

namespace Z3950.Server.Hosting;

/// <summary>The services for new-title alerts and mail.</summary>
internal static class AlertFeatures
{
    public static void AddAlerts(this IServiceCollection services)
    {
        services.AddSingleton<Postbag>();
        services.AddSingleton<Postman>();
        services.AddSingleton<Subscriptions>();
        services.AddSingleton<AlertLetters>();
        services.AddSingleton<AlertRunner>();
        services.AddSingleton<Announcements>();
        services.AddSingleton<AddressConfirmations>();
    }
}
