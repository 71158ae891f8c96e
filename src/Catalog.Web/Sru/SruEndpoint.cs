using Catalog.Index;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Sru;

/// <summary>SRU 1.1, 1.2 and 2.0 at /sru/DATABASE.</summary>
internal sealed class SruEndpoint(Catalogue catalogue, SruSettings settings, HttpSettings site, SearchLanes lanes)
{
    private const string SruXml = "application/sru+xml";

    private readonly Explain explain = new(catalogue.AccessPoints, settings, new Uri(site.Address()));

    public static void Map(IEndpointRouteBuilder routes) => routes.MapMethods(
        "/sru/{database?}",
        [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post],
        ActivatorUtilities.CreateInstance<SruEndpoint>(routes.ServiceProvider).AnswerAsync);

    // A browser would save a response of SRU 2.0's own media type as a file, instead of showing it.
    private static string MediaType(HttpRequest http, SruRequest request) => request["httpAccept"]?.Replace(' ', '+') switch
    {
        _ when request.Envelope is not null => http.ContentType!.Split(';')[0].Trim(),
        var named and (SruXml or "application/xml" or "text/xml") => named,
        not (null or "*/*") => throw new BadHttpRequestException(
            $"httpAccept may be {SruXml}, application/xml or text/xml.", StatusCodes.Status406NotAcceptable),
        _ when request.Version == SruRequest.LatestVersion && $"{http.Headers.Accept}" is var accepted
            && (accepted is "" or "*/*" || accepted.Contains(SruXml)) => SruXml,
        _ => "text/xml",
    };

    private async Task AnswerAsync(HttpContext context)
    {
        SruRequest request;
        try
        {
            request = await SruRequest.ReadAsync(context.Request);
            context.Response.ContentType = $"{MediaType(context.Request, request)}; charset=utf-8";
        }
        catch (BadHttpRequestException fault)
        {
            await Results.Text(fault.Message + "\n", statusCode: fault.StatusCode).ExecuteAsync(context);
            return;
        }

        // The answer depends on who asks.
        context.Response.Headers.CacheControl = "private";
        var response = new SruResponse(context.Response, request);
        response.Begin();
        try
        {
            await OperateAsync(context, request, response);
        }
        catch (SruException fault)
        {
            Refuse(request, response, fault.Diagnostic);
        }
        catch (QueryException fault)
        {
            Refuse(request, response, SruDiagnostic.Of(fault));
        }

        await response.EndAsync();
    }

    private async Task OperateAsync(HttpContext context, SruRequest request, SruResponse response)
    {
        request.Check();
        var view = context.Visitor().View;
        var scope = context.Visitor().Scope($"{context.GetRouteValue("database")}".Split('+', ',').Distinct());
        SearchLimits Limits(TimeSpan time) => new(settings.TruncationLimit, time, context.RequestAborted);
        if (request.Operation == SruOperation.SearchRetrieve)
        {
            var search = new SearchRetrieve(request, catalogue.AccessPoints, settings);
            using var result = await lanes.RunAsync(context.Caller(), time => search.Find(view, scope, Limits(time)));
            await search.WriteAsync(response, result, context.RequestAborted);
        }
        else if (request.Operation == SruOperation.Scan)
        {
            var scan = TermScan.Parse(request, catalogue.AccessPoints, settings);
            TermScan.Write(response, await lanes.RunAsync(context.Caller(), time => view.Scan(scope, scan, Limits(time))));
        }
        else
        {
            explain.Write(response, request.Version, string.Join('+', scope.Bases.Select(entry => entry.Name)));
        }
    }

    // The schemas want a count or a record even in a refusal.
    private void Refuse(SruRequest request, SruResponse response, SruDiagnostic diagnostic)
    {
        if (request.Operation == SruOperation.SearchRetrieve)
        {
            response.Element("zs:numberOfRecords", 0);
        }
        else if (request.Operation == SruOperation.Explain)
        {
            explain.Write(response, request.Version, database: null);
        }

        response.Diagnostics([diagnostic]);
    }
}
