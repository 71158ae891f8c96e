using System.Buffers;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>
/// A record in the format that it came in, as MarcXchange, which says of each record which format that is.
/// </summary>
/// <param name="onlyUnimarc">A record that came as MARC 21 cannot be had.</param>
internal sealed class MarcXchangeFormat(bool onlyUnimarc) : RecordFormat
{
    public override void Write(DeliveredRecord record, IBufferWriter<byte> output) =>
        MarcXmlWriter.WriteMarcXchange(record.ToUnimarc() ?? record.ToMarc(), output);

    internal override bool Carries(DeliveredRecord record) => !onlyUnimarc || record.Unimarc is not null;
}
