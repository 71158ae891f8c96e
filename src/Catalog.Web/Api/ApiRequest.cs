using System.Text.Json;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Api;

/// <summary>A request to the update API, whose body has been read into memory.</summary>
internal sealed class ApiRequest(HttpRequest http, Stream body)
{
    /// <summary>The record's id or the item's barcode, from the path.</summary>
    public string Id => RequestContext.DecodeSlashes($"{http.RouteValues["id"]}").Trim();

    /// <summary>The id is that of a holdings record. Those have ids of their own.</summary>
    public bool IsForHoldings => http.Query["holdings"] == "true";

    /// <summary>The query's parameters, which are named after the options of the load command.</summary>
    public LoadOptions Options { get; } = new()
    {
        Items = http.Query["items"],
        Encoding = http.Query["encoding"],
        Changes = new ChangeOptions
        {
            Database = http.RouteValues["database"] as string ?? http.Query["database"],
            Location = http.Query["location"],
            Backfile = http.Query["backfile"] == "true",
            Announce = http.Query["announce"] == "true",
        },
    };

    public MarcSource OpenMarc() => MarcSource.Of("The request", body);

    /// <summary>Reads the body, a flat JSON object, as the cells of a table's row.</summary>
    public Dictionary<string, string> ReadCells()
    {
        try
        {
            using var json = JsonDocument.Parse(body, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return json.RootElement.EnumerateObject().ToDictionary(cell => cell.Name, TextOf);
        }
        catch (InvalidOperationException fault)
        {
            throw new CatalogException(
                "The body must be one JSON object in UTF-8, such as {\"due_date\": \"2027-01-31\"}.", fault);
        }
    }

    private static string TextOf(JsonProperty cell)
    {
        if (cell.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        {
            throw new CatalogException($"{cell.Name} must be text, a number, true, false or null.");
        }

        return cell.Value.ToString();
    }
}
