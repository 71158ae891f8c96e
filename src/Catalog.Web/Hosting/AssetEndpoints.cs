using System.IO.Hashing;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace Catalog.Web.Hosting;

/// <summary>The files of the Assets folder, which are embedded in the assembly.</summary>
internal static class AssetEndpoints
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        MapAsset(routes, "site.css", "text/css; charset=utf-8");
        MapAsset(routes, "icon.svg", "image/svg+xml");
    }

    private static void MapAsset(IEndpointRouteBuilder routes, string name, string mediaType)
    {
        using var resource = typeof(AssetEndpoints).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);

        var entityTag = new EntityTagHeaderValue($"\"{XxHash3.HashToUInt64(bytes):x16}\"");
        var file = Results.Bytes(bytes, mediaType, entityTag: entityTag);
        routes.MapGet($"/{name}", AnswerAsync).WithMetadata(new NeedsNoLoginAttribute());

        Task AnswerAsync(HttpContext context)
        {
            context.Response.Headers.CacheControl = "max-age=600";
            return file.ExecuteAsync(context);
        }
    }
}
