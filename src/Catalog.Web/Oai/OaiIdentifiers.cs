using Catalog.Index.Storage;

namespace Catalog.Web.Oai;

/// <summary>
/// A record's OAI identifier: oai:REPOSITORY:DATABASE-ID, and in a union database oai:REPOSITORY:DATABASE-LOCATION/ID.
/// Each part is percent-encoded.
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

    /// <returns>Null if it is not of this repository's form.</returns>
    public RecordKey? Parse(string identifier)
    {
        if (!identifier.StartsWith(start, StringComparison.Ordinal))
        {
            return null;
        }

        if (identifier[start.Length..].Split('-', 2) is not [var database, var rest])
        {
            return null;
        }

        var parts = rest.Split('/', 2);
        var location = parts.Length > 1 ? parts[0] : "";
        var id = parts[^1];
        return new RecordKey(
            Uri.UnescapeDataString(database), Uri.UnescapeDataString(location), Uri.UnescapeDataString(id));
    }
}
