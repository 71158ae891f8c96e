using System.Buffers;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>The record with its holdings in ISO 2709, shortened if it is too long for that format.</summary>
internal sealed class Iso2709Format(bool marc8, bool unimarc = false) : RecordFormat
{
    private const int Longest = Iso2709Writer.MaxRecordLength;
    private const string CutNote = "Record shortened to fit MARC 21. MARCXML has all of it.";
    private const string UnimarcCutNote = "Record shortened to fit ISO 2709. MarcXchange has all of it.";

    public override void Write(DeliveredRecord record, IBufferWriter<byte> output)
    {
        var marc = MarcOf(record);
        if (Length(marc) > Longest)
        {
            var shortened = record.ShortenedUntil(trial => Length(MarcOf(trial)) <= Longest);

            // When the description alone is too long, the writer leaves out its longest fields.
            shortened ??= record.WithNote(unimarc ? UnimarcCutNote : CutNote);
            marc = MarcOf(shortened);
        }

        Write(marc, output);
    }

    public override Fit WriteWithin(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        var fit = base.WriteWithin(record, Math.Min(limit, Longest), buffer);

        // The limit that was passed is the format's own and not the client's, so the description may be cut too.
        if (fit == Fit.TooLarge && limit >= Longest)
        {
            Write(record, buffer);
            return Fit.Shortened;
        }

        return fit;
    }

    internal override bool Carries(DeliveredRecord record) => !unimarc || record.Unimarc is not null;

    private protected override bool TryWrite(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        var marc = MarcOf(record);
        if (Length(marc) > limit)
        {
            return false;
        }

        // Continuing an overlong field adds a few bytes.
        Write(marc, buffer);
        return buffer.WrittenCount <= limit;
    }

    private MarcRecord MarcOf(DeliveredRecord record) => unimarc ? record.ToUnimarc()! : record.ToMarc();

    private int Length(MarcRecord record) => marc8 ? Marc8Writer.Length(record) : Iso2709Writer.Length(record);

    private void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        if (marc8)
        {
            Marc8Writer.Write(record, output);
        }
        else
        {
            Iso2709Writer.Write(record, output);
        }
    }
}
