using System.Net;
using System.Security.Claims;
using Catalog.Services.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Requests;

/// <summary>The cookie by which the pages know a signed-in patron. It names one of the stored sessions.</summary>
internal sealed class SessionCookie(Sessions sessions, Admission admission)
{
    private const string SessionClaim = "session";

    /// <summary>Begins a session, and ends the one that the browser had.</summary>
    public async Task SignInAsync(HttpContext context, Patron patron)
    {
        if (SessionOf(context) is { } earlier)
        {
            // It ends at once. Signing in does not wait for a busy store to note that.
            _ = sessions.EndAsync(earlier);
        }

        var session = await sessions.BeginAsync(patron);
        Claim[] claims = [new(ClaimTypes.Name, patron.Id), new(SessionClaim, session)];
        var identity = new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme);
        await context.SignInAsync(new ClaimsPrincipal(identity));
    }

    /// <summary>Ends the session, and returns once no copy of the cookie will ever be accepted again.</summary>
    public async Task SignOutAsync(HttpContext context)
    {
        if (SessionOf(context) is { } session)
        {
            await sessions.EndAsync(session);
        }

        await context.SignOutAsync();
    }

    /// <summary>The signed-in visitor. Null unless the request's cookie names a session that is still open.</summary>
    public Visitor? FindVisitor(HttpContext context, IPAddress? address)
    {
        if (SessionOf(context) is not { } session)
        {
            return null;
        }

        var visitor = admission.For(context.User.Identity?.Name, address);
        var isOpen = visitor.Patron is not null && sessions.IsOpen(session, visitor.Patron);
        return isOpen ? visitor : null;
    }

    private static string? SessionOf(HttpContext context) => context.User.FindFirstValue(SessionClaim);
}
