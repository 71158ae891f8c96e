using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Text;

namespace Z3950.Server.Settings;

/// <summary>
/// Reads bathserver.json into keys and values. The platform's reader would lose every null and every empty section.
/// </summary>
internal static class SettingsFile
{
    private static readonly JsonDocumentOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    /// <summary>A key that holds nothing (null, or an empty section) has the value null.</summary>
    public static Dictionary<string, string?> Read(string path, Action<string> warn)
    {
        Dictionary<string, string?> values = new(StringComparer.OrdinalIgnoreCase);
        using var json = Parse(path);
        if (json.RootElement.ValueKind != JsonValueKind.Object)
        {
            throw new CatalogException($"{path} must hold one JSON object, such as {{ \"TimeZone\": \"UTC\" }}.");
        }

        var leaves = json.RootElement.EnumerateObject().SelectMany(each => Leaves(each.Name, each.Value));
        foreach (var (key, value) in leaves)
        {
            if (!values.TryAdd(key, Text(value)))
            {
                throw new CatalogException($"{path} gives the setting {key} twice.");
            }

            if (SettingTypes.Of(key) is not { } type)
            {
                continue;
            }

            if (value.ValueKind == JsonValueKind.Null && !SettingTypes.IsValue(type))
            {
                warn($"{path}: {key} is null, and is passed over. For a section with its defaults, write {{}}.");
            }
            else if (value.ValueKind == JsonValueKind.Object)
            {
                TakeEmptySection(key, type);
            }
        }

        foreach (var key in values.Keys.Where(key => values[key] is null && SettingTypes.Of(key) is null))
        {
            warn($"{path}: there is no setting {key}. It holds nothing, and is passed over.");
        }

        return values;

        // An empty section still counts: "Sets": { "all": {} } names a set.
        void TakeEmptySection(string key, Type type)
        {
            if (SettingTypes.IsValue(type))
            {
                warn($"{path}: {key} takes a value, so its {{}} is passed over.");
            }
            else
            {
                values[key] = "";
            }
        }
    }

    private static JsonDocument Parse(string path)
    {
        using var file = File.Exists(path) ? TextFile.Open(File.OpenRead(path)) : TextReader.Null;
        var text = file.ReadToEnd();
        try
        {
            return JsonDocument.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text, Lenient);
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split(" LineNumber")[0];
            throw new CatalogException($"{path}, line {fault.LineNumber + 1}: {cause}", fault);
        }
    }

    /// <summary>The values within a JSON value that hold no others, each with its whole key.</summary>
    private static IEnumerable<(string Key, JsonElement Value)> Leaves(string key, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object when value.EnumerateObject().Any() =>
                value.EnumerateObject().SelectMany(each => Leaves($"{key}:{each.Name}", each.Value)),
            JsonValueKind.Array when value.GetArrayLength() > 0 =>
                value.EnumerateArray().SelectMany((each, place) => Leaves($"{key}:{place}", each)),
            _ => [(key, value)],
        };

    private static string? Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.Object => null,
        JsonValueKind.Array => "",
        _ => value.ToString(),
    };
}
