using Catalog.Services;
using Catalog.Services.Access;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Requests;

/// <summary>
/// Finds out who each request is from (by HTTP Basic, by the pages' cookie, or nobody), and refuses it unless the
/// endpoint admits that visitor.
/// </summary>
internal sealed class AdmissionMiddleware(
    RequestDelegate next, Admission admission, SessionCookie sessionCookie, HttpSettings settings)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        var needsNoLogin = metadata?.GetMetadata<NeedsNoLoginAttribute>() is not null;
        var guard = metadata?.GetMetadata<ForPatronsAttribute>();
        var address = context.Connection.RemoteIpAddress?.Plain();
        var basic = needsNoLogin ? null : BasicCredentials.Parse(context.Request.Headers.Authorization.ToString());

        Visitor? visitor = null;
        if (basic is null)
        {
            visitor = sessionCookie.FindVisitor(context, address);
        }

        visitor ??= await admission.AdmitAsync(address, basic?.User, basic?.Password, context.RequestAborted);
        if (visitor is null && needsNoLogin)
        {
            visitor = admission.For(null, address);
        }

        context.Features.Set(visitor);
        if (visitor is null || (guard is not null && visitor.Patron is null))
        {
            await AskToSignInAsync(context, sentCredentials: basic is not null);
            return;
        }

        if (guard is not null && !guard.Admits(visitor))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        // A page cannot see to its own size limit, because the anti-forgery check reads the body before it is reached.
        if (guard is ForStaffAttribute)
        {
            BodyLimit.Raise(context, settings.MaxUploadSize);
        }

        if (BodyLimit.IsExceededForPage(context))
        {
            context.Response.StatusCode = StatusCodes.Status413PayloadTooLarge;
            return;
        }

        await next(context);
    }

    /// <summary>Sends a browser to the sign-in page, and asks any other client for HTTP Basic.</summary>
    private static Task AskToSignInAsync(HttpContext context, bool sentCredentials)
    {
        var request = context.Request;
        if (!sentCredentials && WantsPage(request))
        {
            var afterwards = HttpMethods.IsGet(request.Method) ? $"{request.Path}{request.QueryString}" : "/";
            context.Response.Redirect($"/signin?next={Uri.EscapeDataString(afterwards)}");
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Basic realm=\"BathServer\", charset=\"UTF-8\"";
        var refusal = Results.Text(
            "A known user name and its password are needed.\n", statusCode: StatusCodes.Status401Unauthorized);
        return refusal.ExecuteAsync(context);
    }

    private static bool WantsPage(HttpRequest request)
    {
        var acceptsHtml = request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        var isProtocol = request.Path.StartsWithSegments("/sru") || request.Path.StartsWithSegments("/oai");
        return acceptsHtml && !isProtocol;
    }
}
