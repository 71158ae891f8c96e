using System.Text.Encodings.Web;
using System.Text.Unicode;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.WebEncoders;

namespace Catalog.Web.Hosting;

/// <summary>What the pages take from ASP.NET Core: cookies, anti-forgery, throttling and security headers.</summary>
internal static class PageHosting
{
    private const int MostFormValues = 20_000;

    private const string ContentSecurityPolicy =
        "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'; "
        + "base-uri 'none'";

    private static readonly TimeSpan SessionLifetime = TimeSpan.FromHours(8);

    public static void AddPages(this IServiceCollection services, string dataFolder)
    {
        services.AddRazorPages().AddCookieTempDataProvider(options => options.Cookie.Name = "bathserver.notice");
        services.AddDataProtection()
            .SetApplicationName("bathserver")
            .PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(dataFolder, "keys")));
        services.AddAntiforgery(options =>
        {
            options.Cookie.Name = "bathserver.form";
            options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(options =>
        {
            options.Cookie.Name = "bathserver.session";
            options.ExpireTimeSpan = SessionLifetime;
        });
        services.AddSingleton<SessionCookie>();
        services.Configure<WebEncoderOptions>(
            options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));
        services.Configure<FormOptions>(options =>
        {
            // The size of the whole request is what is limited.
            options.MultipartBodyLengthLimit = long.MaxValue;
            options.ValueCountLimit = MostFormValues;
        });
        services.AddRateLimiter(options =>
        {
            options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            options.AddPolicy(SignInRateLimit.PolicyName, SignInRateLimit.PartitionOf);
        });
    }

    /// <summary>
    /// Adds the security headers to every response, not only to pages: an SRU request may name a stylesheet, which
    /// must not come from another host either.
    /// </summary>
    public static void UseSecurityHeaders(this WebApplication app) => app.Use((context, next) =>
    {
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        return next(context);
    });
}
