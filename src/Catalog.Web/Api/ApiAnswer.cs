using System.Text.Json;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Api;

/// <summary>The update API's answers, each a JSON object with its status.</summary>
internal static class ApiAnswer
{
    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public static IResult Refusal(int status, string reason) =>
        Results.Json(new { Error = reason }, Style, statusCode: status);

    /// <param name="otherId">The id under which the record is served, if that is not the one in the address.</param>
    public static IResult Of(Outcome outcome, string? otherId = null)
    {
        var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(outcome.ToString());
        var status = outcome == Outcome.Added ? StatusCodes.Status201Created : StatusCodes.Status200OK;
        object answer = otherId is null ? new { Outcome = name } : new { Outcome = name, Id = otherId };
        return Results.Json(answer, Style, statusCode: status);
    }

    public static IResult Of(LoadReport report)
    {
        var status = report.IsClean ? StatusCodes.Status200OK : StatusCodes.Status422UnprocessableEntity;
        return Results.Json(report, Style, statusCode: status);
    }
}
