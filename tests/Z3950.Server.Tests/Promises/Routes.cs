using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Z3950.Server.Hosting;

namespace Z3950.Server.Tests.Promises;

internal static class Routes
{
    /// <summary>Each route of the real host with each of its methods, and each handler of a page's forms.</summary>
    public static async Task<List<string>> LinesAsync()
    {
        using var folder = new TemporaryFolder();
        using var site = new Site(folder.Path, ["Log:Level=Fatal"]);
        await using var app = ServerHost.Build(site);
        app.MapWebSite();
        var endpoints = ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints);
        return [.. endpoints.OfType<RouteEndpoint>().SelectMany(Lines)];
    }

    private static IEnumerable<string> Lines(RouteEndpoint endpoint)
    {
        var path = "/" + endpoint.RoutePattern.RawText!.TrimStart('/');
        if (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page)
        {
            // The framework takes a filter such as OnPageHandlerExecuting for a handler of the method "Page".
            return page.HandlerMethods
                .Where(handler => handler.HttpMethod != "Page")
                .Select(handler => $"{path} {handler.HttpMethod.ToUpperInvariant()} {handler.Name}".TrimEnd())
                .Append($"{path} GET");
        }

        var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["ANY"];
        return methods.Select(method => $"{path} {method}");
    }
}
