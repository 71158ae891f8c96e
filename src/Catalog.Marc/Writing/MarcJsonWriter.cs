using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Catalog.Marc.Writing;

/// <summary>Writes MARC-in-JSON.</summary>
public static class MarcJsonWriter
{
    // The output is a data file and never part of a page, so text in other scripts can stay readable.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes one object, without a line end.</summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        Span<byte> leader = stackalloc byte[Iso2709Writer.LeaderLength];
        Iso2709Writer.FillLeader(leader, record, Iso2709Writer.Length(record));
        using var json = new Utf8JsonWriter(output, Options);
        json.WriteStartObject();
        json.WriteString("leader"u8, leader);
        json.WriteStartArray("fields"u8);
        foreach (var field in record.FieldSpan())
        {
            json.WriteStartObject();
            json.WritePropertyName(field.Tag);
            if (field.IsControl)
            {
                json.WriteStringValue(field.Data.Span);
            }
            else
            {
                WriteDataField(field, json);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteDataField(Field field, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("ind1"u8, [field.Indicator1]);
        json.WriteString("ind2"u8, [field.Indicator2]);
        json.WriteStartArray("subfields"u8);
        foreach (var subfield in field.Subfields)
        {
            json.WriteStartObject();
            json.WriteString([subfield.Code], subfield.Bytes.Span);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
