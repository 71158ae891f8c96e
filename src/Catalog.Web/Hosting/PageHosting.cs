using System.IO.Hashing;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using System.Threading.RateLimiting;
using Catalog.Services.Access;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.WebEncoders;

namespace Catalog.Web.Hosting;

/// <summary>What the pages take from ASP.NET Core: cookies, anti-forgery, throttling, and the content security policy.</summary>
internal static class PageHosting
{
    public const string SignInLimit = "signin";

    private const string Policy =
        "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

    private static readonly Dictionary<string, string> AssetTypes = new()
    {
        ["site.css"] = "text/css; charset=utf-8",
        ["icon.svg"] = "image/svg+xml",
    };

    public static void AddPages(this IServiceCollection services, string dataFolder)
    {
        services.AddRazorPages().AddCookieTempDataProvider(options => options.Cookie.Name = "bathserver.notice");
        services.AddDataProtection().SetApplicationName("bathserver")
            .PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(dataFolder, "keys")));
        services.AddAntiforgery(
            options => (options.Cookie.Name, options.Cookie.SecurePolicy) = ("bathserver.form", CookieSecurePolicy.SameAsRequest));
        services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddCookie(options => (options.Cookie.Name, options.ExpireTimeSpan) = ("bathserver.session", TimeSpan.FromHours(8)));
        services.Configure<WebEncoderOptions>(options => options.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All));

        // The size of the whole request is what is limited.
        services.Configure<FormOptions>(options => (options.MultipartBodyLengthLimit, options.ValueCountLimit) = (long.MaxValue, 20_000));
        services.AddRateLimiter(options =>
        {
            options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            options.AddPolicy(SignInLimit, SignIns);
        });
    }

    public static void UsePageHeaders(this WebApplication app) => app.Use((context, next) =>
    {
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";

        // An SRU request may name a stylesheet, which must not come from another host either.
        headers.ContentSecurityPolicy = Policy;
        return next(context);
    });

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        foreach (var (name, type) in AssetTypes)
        {
            using var content = new BinaryReader(typeof(PageHosting).Assembly.GetManifestResourceStream(name)!);
            var bytes = content.ReadBytes((int)content.BaseStream.Length);
            var file = Results.Bytes(bytes, type, entityTag: new($"\"{XxHash3.HashToUInt64(bytes):x16}\""));
            app.MapGet($"/{name}", context =>
            {
                context.Response.Headers.CacheControl = "max-age=600";
                return file.ExecuteAsync(context);
            }).WithMetadata(new NeedsNoLoginAttribute());
        }
    }

    /// <summary>Lifts the usual limit, for a sender who has shown that they may upload.</summary>
    public static void AllowBodyOf(this HttpContext context, long bytes)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = bytes;
        }
    }

    /// <summary>The anti-forgery check would take such a body for a stale form.</summary>
    public static bool IsTooLargeForPage(this HttpContext context) =>
        context.Request.ContentLength > context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize
        && context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null
        && context.Features.Get<IStatusCodeReExecuteFeature>() is null;

    // Signing out is never refused, or a busy address would leave sessions open.
    private static RateLimitPartition<string> SignIns(HttpContext context) => context.Request.Query["handler"] == "Out"
        ? RateLimitPartition.GetNoLimiter("")
        : Posts(context, $"{context.Connection.RemoteIpAddress?.Subscriber()}", 60, TimeSpan.FromMinutes(1));

    private static RateLimitPartition<string> Posts(HttpContext context, string who, int times, TimeSpan window) =>
        HttpMethods.IsPost(context.Request.Method)
            ? RateLimitPartition.GetFixedWindowLimiter(who, _ => new FixedWindowRateLimiterOptions { PermitLimit = times, Window = window })
            : RateLimitPartition.GetNoLimiter("");
}
