using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Catalog.Index;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Api;

/// <summary>
/// The routes under /api. Each checks the bearer token, reads the body, and has <see cref="ApiChanges"/> make the
/// change. An answer comes once that is durable and searchable.
/// </summary>
internal sealed class UpdateApi(ApiSettings settings, CatalogSettings catalogSettings, SearchLanes lanes)
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = ActivatorUtilities.CreateInstance<UpdateApi>(routes.ServiceProvider);
        var changes = ActivatorUtilities.CreateInstance<ApiChanges>(routes.ServiceProvider);
        var group = routes.MapGroup("/api").WithMetadata(new NeedsNoLoginAttribute());
        group.MapPut("/records", api.Guarded(changes.PutRecords));
        group.MapPut("/records/{database}/{id}", api.Guarded(changes.PutRecord));
        group.MapDelete("/records/{database}/{id}", api.Guarded(changes.DeleteRecord));
        group.MapPut("/items/{id}", api.Guarded(changes.PutItem));
        group.MapDelete("/items/{id}", api.Guarded(changes.DeleteItem));
        group.Map("{**other}", api.Guarded(RefuseOtherRoute));
    }

    private static IResult RefuseOtherRoute(ApiRequest request) => ApiAnswer.Refusal(
        StatusCodes.Status405MethodNotAllowed,
        "The API takes PUT and DELETE of /api/records/DATABASE/ID and /api/items/BARCODE.");

    /// <summary>The token of the Authorization header; empty if it has none.</summary>
    private static string BearerToken(HttpRequest request)
    {
        const string Scheme = "Bearer ";
        var header = request.Headers.Authorization.ToString();
        return header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? header[Scheme.Length..].Trim() : "";
    }

    /// <summary>Compares hashes, so that the time taken tells nothing of the secret, not even its length.</summary>
    private static bool AreSameSecret(string sent, string expected) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(sent)),
        SHA256.HashData(Encoding.UTF8.GetBytes(expected)));

    private RequestDelegate Guarded(Func<ApiRequest, IResult> change) => async context =>
    {
        var answer = await AnswerAsync(context, change);
        await answer.ExecuteAsync(context);
    };

    private async Task<IResult> AnswerAsync(HttpContext context, Func<ApiRequest, IResult> change)
    {
        if (string.IsNullOrEmpty(settings.Token))
        {
            return ApiAnswer.Refusal(
                StatusCodes.Status404NotFound, "The update API is off. The setting Api:Token turns it on.");
        }

        if (!AreSameSecret(BearerToken(context.Request), settings.Token))
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return ApiAnswer.Refusal(
                StatusCodes.Status401Unauthorized,
                "Send the header \"Authorization: Bearer TOKEN\", with the value of Api:Token.");
        }

        try
        {
            BodyLimit.Raise(context, catalogSettings.Loading.MaxRecordBytes);
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            body.Position = 0;
            return await lanes.RunApartAsync(context.Caller(), _ => change(new ApiRequest(context.Request, body)));
        }
        catch (BadHttpRequestException fault)
        {
            return ApiAnswer.Refusal(fault.StatusCode, fault.Message);
        }
        catch (Exception fault) when (fault is CatalogException or RowException or JsonException)
        {
            return ApiAnswer.Refusal(StatusCodes.Status400BadRequest, fault.Message);
        }
    }
}
