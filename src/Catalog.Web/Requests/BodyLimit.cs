using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Catalog.Web.Requests;

/// <summary>The limit on the size of a request's body.</summary>
internal static class BodyLimit
{
    /// <summary>Replaces the usual limit, for a sender who has shown that they may upload.</summary>
    public static void Raise(HttpContext context, long bytes)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = bytes;
        }
    }

    /// <summary>
    /// Whether a page is being sent too large a body. That has to be refused early, or the anti-forgery check would
    /// take it for a stale form.
    /// </summary>
    public static bool IsExceededForPage(HttpContext context)
    {
        var limit = context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize;
        var isTooLarge = context.Request.ContentLength > limit;
        if (!isTooLarge)
        {
            return false;
        }

        var isPage = context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null;
        var isShowingRefusal = context.Features.Get<IStatusCodeReExecuteFeature>() is not null;
        return isPage && !isShowingRefusal;
    }
}
