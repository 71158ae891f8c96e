using System.Threading.RateLimiting;
using Catalog.Services.Access;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Requests;

/// <summary>How often one address may post the sign-in form.</summary>
internal static class SignInRateLimit
{
    public const string PolicyName = "signin";

    private const int PostsInAMinute = 60;

    public static RateLimitPartition<string> PartitionOf(HttpContext context)
    {
        // Signing out is never refused, or a busy address would leave sessions open.
        var isSigningOut = context.Request.Query["handler"] == "Out";
        if (isSigningOut || !HttpMethods.IsPost(context.Request.Method))
        {
            return RateLimitPartition.GetNoLimiter("");
        }

        return RateLimitPartition.GetFixedWindowLimiter(
            $"{context.Connection.RemoteIpAddress?.Subscriber()}",
            _ => new FixedWindowRateLimiterOptions { PermitLimit = PostsInAMinute, Window = TimeSpan.FromMinutes(1) });
    }
}
