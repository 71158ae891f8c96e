using System.Buffers;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Delivery;

internal sealed class MarcXmlFormat : RecordFormat
{
    public override void Write(DeliveredRecord record, IBufferWriter<byte> output) => MarcXmlWriter.Write(record.ToMarc(), output);
}

internal sealed class Iso2709Format(bool marc8) : RecordFormat
{
    private const int Longest = Iso2709Writer.MaxRecordLength;
    private const string CutNote = "Record shortened to fit MARC 21. MARCXML has all of it.";

    public override void Write(DeliveredRecord record, IBufferWriter<byte> output)
    {
        var marc = record.ToMarc();
        if (Length(marc) > Longest)
        {
            // When the description alone is too long, the writer leaves out its longest fields.
            marc = (record.ShortenedUntil(trial => Length(trial.ToMarc()) <= Longest) ?? record.WithNote(CutNote)).ToMarc();
        }

        Write(marc, output);
    }

    public override Fit WriteWithin(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        var fit = base.WriteWithin(record, Math.Min(limit, Longest), buffer);
        if (fit == Fit.TooLarge && limit >= Longest)
        {
            Write(record, buffer);
            return Fit.Shortened;
        }

        return fit;
    }

    private protected override bool TryWrite(DeliveredRecord record, int limit, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        var marc = record.ToMarc();
        if (Length(marc) > limit)
        {
            return false;
        }

        // Continuing an overlong field adds a few bytes.
        Write(marc, buffer);
        return buffer.WrittenCount <= limit;
    }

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
