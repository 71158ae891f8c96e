using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>Parses one object of MARC-in-JSON, cut out of its file.</summary>
internal static partial class MarcJsonRecord
{
    // A tag or a subfield code with any plain text that it has, for salvaging what does not parse.
    [GeneratedRegex(@"""(?:(?<tag>[0-9A-Z]{3})|(?<code>\w))""\s*:\s*(?:""(?<text>[^""\\]*)"")?")]
    private static partial Regex Piece { get; }

    public static ReadRecord Read(RecordDraft draft, RecordDecoder decoder, int maxDepth)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = maxDepth };
            using var json = JsonDocument.Parse(decoder.TextToUtf8(draft), options);
            Parse(json.RootElement, draft);
            return draft.Finish();
        }
        catch (JsonException fault)
        {
            // The message ends with a line number, which counts from the record and not from the file.
            return Reject(draft, $"it is not JSON: {fault.Message.Split(" LineNumber")[0]}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or KeyNotFoundException)
        {
            return Reject(draft, "it is not MARC-in-JSON");
        }
    }

    private static ReadRecord Reject(RecordDraft draft, string reason)
    {
        MarkupFields.Salvage(draft, Piece.Matches(Encoding.UTF8.GetString(draft.Bytes.Span)), unescape: text => text);
        return draft.Reject(reason);
    }

    private static void Parse(JsonElement record, RecordDraft draft)
    {
        draft.Leader = record.TryGetProperty("leader", out var leader) ? leader.GetString() : null;
        var data = new StringBuilder();
        foreach (var field in Members(record, "fields"))
        {
            var tag = field.Name;
            data.Clear();
            if (field.Value.ValueKind == JsonValueKind.Object)
            {
                data.Append(Indicator(field.Value, "ind1")).Append(Indicator(field.Value, "ind2"));
                foreach (var subfield in Members(field.Value, "subfields"))
                {
                    MarkupFields.AppendSubfield(draft, data, tag, subfield.Name, subfield.Value.ToString());
                }
            }
            else
            {
                data.Append(field.Value.ToString());
            }

            draft.Fields.Add(MarkupFields.ToField(tag, data));
        }
    }

    /// <summary>
    /// The properties of the objects in an array, which is how the format lists fields and subfields.
    /// </summary>
    private static IEnumerable<JsonProperty> Members(JsonElement parent, string list)
    {
        foreach (var member in parent.GetProperty(list).EnumerateArray())
        {
            foreach (var property in member.EnumerateObject())
            {
                yield return property;
            }
        }
    }

    private static char Indicator(JsonElement field, string name) =>
        field.TryGetProperty(name, out var value) ? MarkupFields.Indicator(value.ToString()) : ' ';
}
