using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Reads MARC-in-JSON: one object, an array of them, or one after another. Each is cut out first, so that bad JSON costs one record.
/// </summary>
internal sealed partial class MarcJsonReader(ByteWindow window, ReadOptions options) : FormatReader(window)
{
    private readonly RecordDecoder decoder = new(options.Encoding, isTextFile: true);
    private readonly JsonDocumentOptions parsing = new() { AllowTrailingCommas = true, MaxDepth = options.Limits.MaxDepth };
    private bool inArray;

    // How many objects of a reply, such as {"total": 3, "records": [...]}, are open around the records.
    private int envelopes;

    [GeneratedRegex(@"\A\s*(?:\[\s*\]\s*\z|(?:\[\s*)?\{[\s\S]*?(?:""leader""\s*:\s*""|""fields""\s*:\s*\[\s*\{))")]
    public static partial Regex Signature { get; }

    [GeneratedRegex(@"""(?:(?<tag>[0-9A-Z]{3})|(?<code>\w))""\s*:\s*(?:""(?<text>[^""\\]*)"")?")]
    private static partial Regex Piece { get; }

    public override ReadRecord? Next()
    {
        if (NextPiece() is not { } draft)
        {
            CutShort ??= inArray ? "its array is not closed" : envelopes > 0 ? "its objects are not closed" : null;
            return null;
        }

        try
        {
            using var json = JsonDocument.Parse(decoder.TextToUtf8(draft), parsing);
            Read(json.RootElement, draft);
            return Window.Pass(draft.Finish());
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            draft.Salvage(Piece.Matches(Encoding.UTF8.GetString(draft.Bytes.Span)), text => text);
            var reason = fault is JsonException ? $"it is not JSON: {fault.Message.Split(" LineNumber")[0]}" : "it is not MARC-in-JSON";
            return Window.Pass(draft.Reject(reason));
        }
    }

    private static void Read(JsonElement record, RecordDraft draft)
    {
        draft.Leader = record.TryGetProperty("leader", out var leader) ? leader.GetString() : null;
        var data = new StringBuilder();
        foreach (var field in Members(record, "fields"))
        {
            data.Clear();
            if (field.Value.ValueKind != JsonValueKind.Object)
            {
                data.Append(field.Value.ToString());
            }
            else
            {
                data.Append(Indicator(field.Value, "ind1")).Append(Indicator(field.Value, "ind2"));
                foreach (var subfield in Members(field.Value, "subfields"))
                {
                    draft.AppendSubfield(data, field.Name, subfield.Name, subfield.Value.ToString());
                }
            }

            draft.Fields.Add(Field.Control(field.Name, data.ToString()));
        }
    }

    private static IEnumerable<JsonProperty> Members(JsonElement parent, string list) =>
        parent.GetProperty(list).EnumerateArray().SelectMany(member => member.EnumerateObject());

    private static char Indicator(JsonElement field, string name) =>
        field.TryGetProperty(name, out var value) && value.ToString() is [< '\x7F' and var code] ? code : ' ';

    /// <summary>The next record, or whatever stands in the place of one.</summary>
    private RecordDraft? NextPiece()
    {
        var between = " \t\r\n,\x1a\x1e\uFEFF"u8;
        for (Window.SkipAny(between); Window.Has(1); Window.SkipAny(between))
        {
            if ((char)Window.Span[0] is '[' or ']')
            {
                (inArray, MayBeEmpty) = (Window.Span[0] == '[', true);
                Window.Skip(1);
                continue;
            }

            var length = FindEnd(out var opened);
            var piece = Window.Span[..length];
            var opensEnvelope = opened > 0 && piece.TrimEnd(" \t\r\n"u8) is [.., (byte)'[' or (byte)':'];
            if ((envelopes == 0 && !opensEnvelope) || piece.IndexOf("\"leader\""u8) >= 0 || piece.IndexOf("fields\""u8) >= 0)
            {
                return new RecordDraft(Window.Copy(length));
            }

            envelopes += opened;
            Window.Skip(length);
        }

        return null;
    }

    // At the brace that closes the object or, if it is broken, before the next object that starts a line with its leader or fields.
    private int FindEnd(out int depth)
    {
        (depth, var inString) = (0, false);
        for (var at = 0; (at = Window.FindAny(inString ? "\"\\\r\n"u8 : "\"{}\r\n"u8, at)) >= 0; at++)
        {
            switch ((char)Window.Span[at])
            {
                case '\\':
                    at++;
                    break;
                case '"':
                    inString = !inString;
                    break;
                case '{' when at > 0 && (depth == 0 || StartsRecord(at)):
                    return at;
                case '{' when ++depth > options.Limits.MaxDepth:
                    throw new InvalidDataException(
                        $"its objects lie deeper than the limit of {options.Limits.MaxDepth} (Loading:MaxDepth)");
                case '}' when --depth <= 0 && (envelopes > 0 || EndsValue(at + 1)):
                    return at + 1;
                case '\r' or '\n':
                    inString = false;
                    break;
            }
        }

        CutShort = "it ends inside a record";
        return Window.Span.Length;
    }

    private bool StartsRecord(int at)
    {
        Window.Has(at + 64);
        var rest = Window.Span[(at + 1)..Math.Min(Window.Span.Length, at + 64)].TrimStart(" \t\r\n"u8);
        return rest.StartsWith("\"leader\""u8) || rest.StartsWith("\"fields\""u8);
    }

    private bool EndsValue(int at) => !Window.Has(at + 1) || Window.Span[at] != '}';
}
