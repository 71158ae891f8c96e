using System.Buffers;
using System.Text;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Layouts;
using Catalog.Marc.Holdings;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>The form in which one database's records are sent.</summary>
/// <param name="Format">Under the OPAC syntax, that of the MARC record within.</param>
/// <param name="TextEncoding">For SUTRS, which is sent in the encoding of the session's terms.</param>
internal sealed record RecordForm(
    Source Source, Oid Syntax, RecordFormat Format, bool IsBrief, TermEncoding TextEncoding)
{
    /// <summary>The layout in which a partner gets copies; null for the site's own.</summary>
    public CopyWriter? Layout { get; init; }

    /// <summary>Whether a record can go out as it is stored, without being parsed.</summary>
    private bool IsStoredForm => Format == RecordFormat.Marc21 && !IsBrief && Syntax == Oid.Marc21 && Layout is null;

    private bool IsRecodedText => Syntax == Oid.Sutrs && TextEncoding is TermEncoding.Latin1 or TermEncoding.Marc8;

    public bool Carries(FoundRecord found) => IsStoredForm || Format.Carries(found.Record);

    /// <summary>
    /// Replaces what the buffer holds with the record in at most that many bytes, its holdings shortened if need be.
    /// </summary>
    public Fit Write(FoundRecord found, int limit, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        if (IsStoredForm && found.TryWriteMarc21(limit, buffer))
        {
            return Fit.Whole;
        }

        var record = IsBrief ? found.Record.Brief() : found.Record;
        if (Layout is not null)
        {
            record = record.InLayout(Layout);
        }

        if (Syntax == Oid.Opac)
        {
            return WriteWithin(record, ToOpac, limit, buffer);
        }

        if (IsRecodedText)
        {
            return WriteWithin(record, ToRecodedText, limit, buffer);
        }

        return Format.WriteWithin(record, limit, buffer);
    }

    private static Fit WriteWithin(
        DeliveredRecord record, Func<DeliveredRecord, byte[]> encode, int limit, ArrayBufferWriter<byte> buffer)
    {
        var whole = encode(record);
        if (whole.Length <= limit)
        {
            buffer.Write(whole);
            return Fit.Whole;
        }

        var shortened = record.ShortenedUntil(trial => encode(trial).Length <= limit);
        if (shortened is null)
        {
            return Fit.TooLarge;
        }

        buffer.Write(encode(shortened));
        return Fit.Shortened;
    }

    private static IEnumerable<OpacHolding> OpacHoldings(DeliveredRecord record)
    {
        foreach (var copy in record.Copies)
        {
            var temporaryLocation = copy.CurrentLocation == copy.Location ? null : copy.CurrentLocation;
            var restrictions = copy.Standing == Standing.NotForLoan ? "Not for loan" : copy.ProcessStatus;
            var circulation = new Circulation(
                copy.IsAvailable, copy.DueDate, copy.Type, restrictions, copy.Barcode, temporaryLocation)
            {
                IsOnHold = copy.Standing == Standing.OnHoldShelf,
            };
            yield return new OpacHolding(
                copy.Library, copy.Location, copy.CallNumber, copy.Copy, copy.Note, copy.Enumeration, circulation);
        }

        foreach (var run in record.Serials)
        {
            var statements = string.Join("; ", run.Statements.Select(line => line.Labelled));
            yield return new OpacHolding(run.Library, run.Location, run.CallNumber, Copy: null, Note: null, statements);
        }
    }

    /// <summary>OPAC carries the holdings beside the MARC record, and not in it too.</summary>
    private byte[] ToOpac(DeliveredRecord record)
    {
        var withoutHoldings = new DeliveredRecord(record.Description, [], HoldingsTags.Default);
        var marc = new ArrayBufferWriter<byte>();
        Format.Write(withoutHoldings, marc);
        return OpacRecord.Encode(marc.WrittenSpan, OpacHoldings(record));
    }

    /// <summary>The record's text in the session's encoding. Line feeds are kept out of the conversion.</summary>
    private byte[] ToRecodedText(DeliveredRecord record)
    {
        var utf8 = new ArrayBufferWriter<byte>();
        Format.Write(record, utf8);

        // The last line ends with a line feed too, which leaves an empty piece.
        var lines = Encoding.UTF8.GetString(utf8.WrittenSpan).Split('\n')[..^1];
        List<byte> recoded = [];
        foreach (var line in lines)
        {
            recoded.AddRange(TextEncoding.Encode(line));
            recoded.Add((byte)'\n');
        }

        return [.. recoded];
    }
}
