using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Catalog.Services;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Api;

/// <summary>PUT and DELETE of records and items under /api. An answer comes once the change is durable and searchable.</summary>
internal sealed class UpdateApi(Catalogue catalogue, ApiSettings settings, SearchLanes lanes)
{
    private static readonly JsonSerializerOptions JsonStyle = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = ActivatorUtilities.CreateInstance<UpdateApi>(routes.ServiceProvider);
        var group = routes.MapGroup("/api").WithMetadata(new NeedsNoLoginAttribute());
        group.MapPut("/records", api.Guarded(api.PutRecords));
        group.MapPut("/records/{database}/{id}", api.Guarded(api.PutRecord));
        group.MapDelete("/records/{database}/{id}", api.Guarded(api.DeleteRecord));
        group.MapPut("/items/{id}", api.Guarded(api.PutItem));
        group.MapDelete("/items/{id}", api.Guarded(api.DeleteItem));
        group.Map("{**other}", api.Guarded((_, _) => Refusal(
            StatusCodes.Status405MethodNotAllowed, "The API takes PUT and DELETE of /api/records/DATABASE/ID and /api/items/BARCODE.")));
    }

    private static IResult Refusal(int status, string reason) => Results.Json(new { Error = reason }, JsonStyle, statusCode: status);

    private static IResult Told(Outcome outcome) => Results.Json(
        new { Outcome = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{outcome}") }, JsonStyle,
        statusCode: outcome == Outcome.Added ? StatusCodes.Status201Created : StatusCodes.Status200OK);

    // Routing decodes every escape but that of the slash.
    private static string Id(HttpRequest request) =>
        $"{request.RouteValues["id"]}".Replace("%2F", "/", StringComparison.OrdinalIgnoreCase).Trim();

    private static LoadOptions Options(HttpRequest request) => new()
    {
        Items = request.Query["items"],
        Encoding = request.Query["encoding"],
        Changes = new ChangeOptions
        {
            Database = request.RouteValues["database"] as string ?? request.Query["database"],
            Location = request.Query["location"],
            Backfile = request.Query["backfile"] == "true",
            Announce = request.Query["announce"] == "true",
        },
    };

    private static Dictionary<string, string> Cells(Stream body)
    {
        try
        {
            using var json = JsonDocument.Parse(body, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return json.RootElement.EnumerateObject().ToDictionary(
                cell => cell.Name,
                cell => cell.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array
                    ? throw new CatalogException($"{cell.Name} must be text, a number, true, false or null.")
                    : $"{cell.Value}");
        }
        catch (InvalidOperationException fault)
        {
            throw new CatalogException("The body must be one JSON object in UTF-8, such as {\"due_date\": \"2027-01-31\"}.", fault);
        }
    }

    private RequestDelegate Guarded(Func<HttpRequest, Stream, IResult> change) => async context =>
        await (Refusal(context) ?? await ChangeAsync(context, change)).ExecuteAsync(context);

    private IResult? Refusal(HttpContext context)
    {
        if (string.IsNullOrEmpty(settings.Token))
        {
            return Refusal(StatusCodes.Status404NotFound, "The update API is off. The setting Api:Token turns it on.");
        }

        var sent = $"{context.Request.Headers.Authorization}".Split(' ', 2) is [var scheme, var token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? token : "";
        if (CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(sent.Trim())), SHA256.HashData(Encoding.UTF8.GetBytes(settings.Token))))
        {
            return null;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Refusal(StatusCodes.Status401Unauthorized, "Send the header \"Authorization: Bearer TOKEN\", with the value of Api:Token.");
    }

    private async Task<IResult> ChangeAsync(HttpContext context, Func<HttpRequest, Stream, IResult> change)
    {
        try
        {
            context.AllowBodyOf(catalogue.Settings.Loading.MaxRecordBytes);
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            body.Position = 0;
            return await lanes.RunApartAsync(context.Caller(), _ => change(context.Request, body));
        }
        catch (Exception fault) when (fault is CatalogException or RowException or JsonException or BadHttpRequestException)
        {
            return Refusal((fault as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest, fault.Message);
        }
    }

    private IResult PutRecords(HttpRequest request, Stream body)
    {
        using var source = MarcSource.Of("The request", body);
        var options = Options(request) with { IsRoutine = true };
        Database(options);
        var report = new RecordLoader([source], options, catalogue.Settings).Run(catalogue);
        return Results.Json(
            report, JsonStyle, statusCode: report.IsClean ? StatusCodes.Status200OK : StatusCodes.Status422UnprocessableEntity);
    }

    private IResult PutRecord(HttpRequest request, Stream body)
    {
        var options = Options(request);
        var encoding = options.Encoding is { } name ? NamedEncoding.Parse(name) : null;
        var preparer = new RecordPreparer(catalogue.Settings.Items, options.Items);
        using var source = MarcSource.Of("The request", body);
        var records = source.Files(new ReadOptions { Limits = catalogue.Settings.Loading, Encoding = encoding })
            .SelectMany(file => file.Refusal is { } why ? throw new CatalogException($"The body is no record: {why}.") : file.Records())
            .Select(read => preparer.Prepare(read.Record ?? throw new CatalogException($"The record is bad: {read.Fault}.")))
            .Take(2).ToList();
        if (records is not [{ IdDerived: false } record] || record.Id != Id(request))
        {
            throw new CatalogException($"The body must be one record, with the id {Id(request)}. For several, PUT to /api/records.");
        }

        // A load would send it on to its usual database, where this address does not lead.
        var (database, isAuthority) = (Database(options), record.Source.Kind == RecordKind.Authority);
        return catalogue.Names.Stored.Any(stored => stored.Name == database && stored.IsAuthority != isAuthority)
            ? throw new CatalogException($"{database} is not a database for {(isAuthority ? "authority" : "bibliographic")} records.")
            : Told(Change(options, run => run.Put(record).Outcome));
    }

    private IResult DeleteRecord(HttpRequest request, Stream body) => Told(Change(
        Options(request), run => request.Query["holdings"] == "true" ? run.DeleteHoldings(Id(request)) : run.Delete(Id(request))));

    private IResult PutItem(HttpRequest request, Stream body)
    {
        var (options, cells) = (Options(request), Cells(body));
        if (!cells.TryAdd("barcode", Id(request)) && cells["barcode"] != Id(request))
        {
            throw new CatalogException("The barcode in the body is not the one in the address.");
        }

        return Told(Change(options, run => ItemLoader.Put(cells, run, Database(options))));
    }

    private IResult DeleteItem(HttpRequest request, Stream body) => Told(Change(Options(request), run => run.DeleteItem(Id(request))));

    // Refuses a database that does not exist, which a mistyped address would otherwise make.
    private string Database(LoadOptions options) =>
        catalogue.Names.KeyOf(options.Changes.Database, options.Changes.Location ?? "", "").Database;

    private Outcome Change(LoadOptions options, Func<ChangeRun, Outcome> change)
    {
        Database(options);
        using var run = catalogue.BeginChanges(options.Changes);
        var outcome = change(run);
        run.Finish();
        return outcome;
    }
}
