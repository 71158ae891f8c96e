using System.Buffers;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>The record with its holdings, in MARCXML that is valid against the schema.</summary>
internal sealed class MarcXmlFormat : RecordFormat
{
    public override void Write(DeliveredRecord record, IBufferWriter<byte> output) =>
        MarcXmlWriter.Write(record.ToMarc(), output);
}
