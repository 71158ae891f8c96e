using System.Net;
using System.Security.Claims;
using System.Text;
using System.Text.Unicode;
using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Hosting;

/// <summary>
/// Marks an endpoint that is served even when anonymous users are shut out, since it shows no catalogue or has a secret of its own.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsNoLoginAttribute : Attribute;

/// <summary>Marks a page for a signed-in patron who has that permission.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal class ForPatronsAttribute(Permissions needed = Permissions.None) : Attribute
{
    public virtual bool Admits(Visitor visitor) => visitor.Profile.Allows(needed);
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class ForStaffAttribute : ForPatronsAttribute
{
    public override bool Admits(Visitor visitor) => visitor.Patron is { WorksHere: true };
}

/// <summary>Finds out who each request is from: by HTTP Basic, by the pages' cookie, or nobody.</summary>
internal static class Visitors
{
    public const string LanguageCookie = "bathserver.language";
    private const string SessionClaim = "session";

    public static Visitor Visitor(this HttpContext context) => context.Features.Get<Visitor>()!;

    public static Caller Caller(this HttpContext context) =>
        new(context.Connection.RemoteIpAddress, context.RequestServices.GetRequiredService<HttpSettings>().SearchTimeout,
            context.RequestAborted);

    public static SearchLimits Limits(this HttpContext context) => new(Time: context.Caller().TimeLimit, Cancel: context.RequestAborted);

    public static Language Language(this HttpContext context) =>
        Services.Languages.Language.Of(
            (context.Visitor().Patron is null ? context.Request.Cookies[LanguageCookie] : null) ?? context.Visitor().Profile.Language);

    /// <summary>Begins a session, and ends the one that the browser had.</summary>
    public static async Task SignInAsync(this HttpContext context, Patron patron)
    {
        if (context.SessionId() is { } earlier)
        {
            // It ends at once. Signing in does not wait for a busy store to note that.
            _ = context.Sessions().EndAsync(earlier);
        }

        var session = await context.Sessions().BeginAsync(patron);
        Claim[] claims = [new(ClaimTypes.Name, patron.Id), new(SessionClaim, session)];
        var identity = new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme);
        await context.SignInAsync(new ClaimsPrincipal(identity));
    }

    /// <summary>Returns once no copy of the cookie will ever be accepted again.</summary>
    public static async Task EndSessionAsync(this HttpContext context)
    {
        if (context.SessionId() is { } session)
        {
            await context.Sessions().EndAsync(session);
        }

        await context.SignOutAsync();
    }

    public static void UseVisitors(this WebApplication app)
    {
        var admission = app.Services.GetRequiredService<Admission>();
        app.Use(async (context, next) =>
        {
            var address = context.Connection.RemoteIpAddress?.Plain();
            var isOpen = context.GetEndpoint()?.Metadata.GetMetadata<NeedsNoLoginAttribute>() is not null;
            var (user, password) = isOpen ? default : Basic(context.Request);
            var visitor = (user is null ? context.SignedIn(admission, address) : null)
                ?? await admission.AdmitAsync(address, user, password, context.RequestAborted);
            context.Features.Set(visitor ?? (isOpen ? admission.For(null, address) : null));
            var guard = context.GetEndpoint()?.Metadata.GetMetadata<ForPatronsAttribute>();
            if (guard is null ? visitor is null && !isOpen : visitor?.Patron is null)
            {
                await RefuseAsync(context, isBrowser: user is null && context.IsPage());
            }
            else if (guard?.Admits(visitor!) == false)
            {
                context.Response.StatusCode = StatusCodes.Status403Forbidden;
            }
            else
            {
                // Here, because the anti-forgery check reads the body before the page is reached.
                if (guard is ForStaffAttribute)
                {
                    context.AllowBodyOf(app.Services.GetRequiredService<HttpSettings>().MaxUploadSize);
                }

                await (context.IsTooLargeForPage()
                    ? Results.StatusCode(StatusCodes.Status413PayloadTooLarge).ExecuteAsync(context)
                    : next(context));
            }
        });
    }

    private static Sessions Sessions(this HttpContext context) =>
        context.RequestServices.GetRequiredService<Sessions>();

    private static string? SessionId(this HttpContext context) => context.User.FindFirstValue(SessionClaim);

    /// <summary>Null unless the request has the cookie of a session that is still open.</summary>
    private static Visitor? SignedIn(this HttpContext context, Admission admission, IPAddress? address)
    {
        if (context.SessionId() is not { } session)
        {
            return null;
        }

        var visitor = admission.For(context.User.Identity?.Name, address);
        return visitor.Patron is { } patron && context.Sessions().IsOpen(session, patron) ? visitor : null;
    }

    private static bool IsPage(this HttpContext context) =>
        $"{context.Request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal)
        && !context.Request.Path.StartsWithSegments("/sru") && !context.Request.Path.StartsWithSegments("/oai");

    private static Task RefuseAsync(HttpContext context, bool isBrowser)
    {
        if (isBrowser)
        {
            var next = HttpMethods.IsGet(context.Request.Method) ? $"{context.Request.Path}{context.Request.QueryString}" : "/";
            context.Response.Redirect($"/signin?next={Uri.EscapeDataString(next)}");
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Basic realm=\"BathServer\", charset=\"UTF-8\"";
        return Results.Text("A known user name and its password are needed.\n", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(context);
    }

    private static (string? User, string? Password) Basic(HttpRequest request)
    {
        const string Scheme = "Basic ";
        var header = $"{request.Headers.Authorization}";
        var bytes = new byte[header.Length];
        return header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64String(header[Scheme.Length..], bytes, out var length)
            && (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, 0, length).Split(':', 2) is [var user, var password]
                ? (user, password)
                : default;
    }
}
