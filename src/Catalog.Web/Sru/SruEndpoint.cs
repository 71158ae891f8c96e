using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Services.Sources.Live;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Sru;

/// <summary>SRU 1.1, 1.2 and 2.0 at /sru/DATABASE.</summary>
internal sealed class SruEndpoint(
    AccessPointTable points, SruSettings settings, HttpSettings site, SearchLanes lanes, LiveAvailability live)
{
    private const string SruXml = "application/sru+xml";

    private readonly Explain explain = new(points, settings, new Uri(site.Address()));

    public static void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<SruEndpoint>(routes.ServiceProvider);
        string[] methods = [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post];
        routes.MapMethods("/sru/{database?}", methods, endpoint.AnswerAsync);
    }

    /// <summary>The media type to answer in.</summary>
    /// <exception cref="BadHttpRequestException">The parameter httpAccept asks for one that is not offered.</exception>
    private static string MediaType(HttpRequest http, SruRequest request)
    {
        if (request.SoapNamespace is not null)
        {
            return SruParameters.MediaTypeOf(http)!;
        }

        // A plus sign that was not escaped has been decoded as a space.
        var named = request["httpAccept"]?.Replace(' ', '+');
        if (named is SruXml or "application/xml" or "text/xml")
        {
            return named;
        }

        if (named is not (null or "*/*"))
        {
            throw new BadHttpRequestException(
                $"httpAccept may be {SruXml}, application/xml or text/xml.", StatusCodes.Status406NotAcceptable);
        }

        // A browser would save a response of SRU 2.0's own media type as a file, instead of showing it.
        var accepted = http.Headers.Accept.ToString();
        var takesSruXml = accepted is "" or "*/*" || accepted.Contains(SruXml);
        return request.Version == SruRequest.LatestVersion && takesSruXml ? SruXml : "text/xml";
    }

    private async Task AnswerAsync(HttpContext context)
    {
        SruRequest request;
        try
        {
            request = new SruRequest(await SruParameters.ReadAsync(context.Request));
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
        var visitor = context.Visitor();
        var view = visitor.View;
        var databases = $"{context.GetRouteValue("database")}".Split('+', ',');
        var scope = visitor.Scope(databases.Distinct());
        if (request.Operation == SruOperation.SearchRetrieve)
        {
            var search = new SearchRetrieve(request, points, settings);
            using var result = await lanes.RunAsync(
                context.Caller(), time => search.Find(view, scope, Limits(context, time)));
            var records = await search.RecordsAsync(result, view, live, context.RequestAborted);
            await search.WriteAsync(response, result, records);
        }
        else if (request.Operation == SruOperation.Scan)
        {
            var scan = TermScan.Parse(request, points, settings);
            var terms = await lanes.RunAsync(context.Caller(), time => view.Scan(scope, scan, Limits(context, time)));
            TermScan.Write(response, terms);
        }
        else
        {
            explain.Write(response, request.Version, string.Join('+', scope.Bases.Select(entry => entry.Name)));
        }
    }

    private SearchLimits Limits(HttpContext context, TimeSpan time) =>
        new(settings.TruncationLimit, time, context.RequestAborted);

    /// <summary>Answers with a diagnostic, after the count or record that the schemas want even in a refusal.</summary>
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
