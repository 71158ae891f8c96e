using Catalog.Index.Storage;

namespace Catalog.Web.Oai;

/// <summary>
/// oai:REPOSITORY:DATABASE-ID, and in a union database oai:REPOSITORY:DATABASE-LOCATION/ID. Each part is percent-encoded.
/// </summary>
internal sealed class OaiIdentifiers(string repository)
{
    private readonly string start = $"oai:{repository}:";

    public string Of(RecordKey key)
    {
        var database = Uri.EscapeDataString(key.Database).Replace("-", "%2D");
        var location = key.Location is "" ? "" : Uri.EscapeDataString(key.Location) + "/";
        return $"{start}{database}-{location}{Uri.EscapeDataString(key.Id)}";
    }

    public RecordKey? Parse(string identifier) =>
        identifier.StartsWith(start, StringComparison.Ordinal) && identifier[start.Length..].Split('-', 2) is [var database, var rest]
            && rest.Split('/', 2) is var parts
            ? new RecordKey(Uri.UnescapeDataString(database), parts.Length > 1 ? Uri.UnescapeDataString(parts[0]) : "",
                Uri.UnescapeDataString(parts[^1]))
            : null;
}
