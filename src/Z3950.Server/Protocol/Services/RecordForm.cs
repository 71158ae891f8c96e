using System.Buffers;
using System.Text;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>The syntax, schema and element set in which one database's records are wanted.</summary>
internal sealed record RecordForm(Source Source, Oid Syntax, RecordFormat Format, bool IsBrief, TermEncoding TextEncoding)
{
    private static readonly Oid[] Syntaxes = [Oid.Marc21, Oid.TextXml, Oid.ApplicationXml, Oid.Sutrs, Oid.Opac];

    /// <exception cref="DiagnosticException">No such form is served. Nothing is substituted for what was asked.</exception>
    public static RecordForm Choose(Composition composition, Oid? preferred, Source source, TermEncoding encoding)
    {
        var wanted = composition.ByDatabase.FirstOrDefault(pair =>
            pair.Database.Equals(source.Name, StringComparison.OrdinalIgnoreCase)).Specification ?? composition.Generic;
        var name = wanted.IsExternal
            ? throw new DiagnosticException(Condition.UnsupportedCompSpec, "name the element set")
            : wanted.ElementSetName?.Trim() ?? "";
        var isBrief = name is "B" or "b";

        // Evergreen asks for FI or FA.
        var byName = isBrief || name.ToUpperInvariant() is "" or "F" or "FI" or "FA" ? null
            : RecordFormat.FindXml(name) ?? throw new DiagnosticException(Condition.UnknownElementSetName, name);
        var schema = wanted.Schema is { } uri
            ? RecordFormat.FindXml(uri) ?? throw new DiagnosticException(Condition.UnsupportedSchema, uri)
            : byName;
        var syntax = SyntaxOf(composition, preferred) ?? (schema is null ? Oid.Marc21 : Oid.TextXml);
        var format = syntax == Oid.TextXml || syntax == Oid.ApplicationXml ? schema ?? RecordFormat.MarcXml
            : schema is not null && schema != RecordFormat.MarcXml
                ? throw new DiagnosticException(wanted.Schema is null ? Condition.UnknownElementSetName : Condition.UnsupportedSchema,
                    $"{wanted.Schema ?? name} needs the XML syntax")
            : syntax == Oid.Sutrs ? RecordFormat.Sutrs
            : source.WantsMarc8 ? RecordFormat.Marc8 : RecordFormat.Marc21;
        return new RecordForm(source, syntax, format, isBrief, encoding);
    }

    /// <summary>
    /// Replaces what the buffer holds with the record in at most that many bytes, with its holdings shortened if need be.
    /// </summary>
    public Fit Write(FoundRecord found, int limit, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        if (Format == RecordFormat.Marc21 && !IsBrief && Syntax == Oid.Marc21 && found.TryWriteMarc21(limit, buffer))
        {
            return Fit.Whole;
        }

        var record = IsBrief ? found.Record.Brief() : found.Record;
        if (Syntax != Oid.Opac && !(Syntax == Oid.Sutrs && TextEncoding is TermEncoding.Latin1 or TermEncoding.Marc8))
        {
            return Format.WriteWithin(record, limit, buffer);
        }

        var (fit, bytes) = Converted(record) is var whole && whole.Length <= limit ? (Fit.Whole, whole)
            : record.ShortenedUntil(trial => Converted(trial).Length <= limit) is { } shortened ? (Fit.Shortened, Converted(shortened))
            : (Fit.TooLarge, []);
        buffer.Write(bytes);
        return fit;
    }

    private static Oid? SyntaxOf(Composition composition, Oid? preferred)
    {
        IReadOnlyList<Oid> asked = composition.Syntaxes.Count > 0 || preferred is null ? composition.Syntaxes : [preferred];
        return asked.FirstOrDefault(Syntaxes.Contains)
            ?? (asked.Count == 0 || (composition.AllowsOtherSyntax && composition.Syntaxes.Count > 0)
            ? null
            : throw new DiagnosticException(Condition.UnsupportedRecordSyntax, $"{asked[0]}; ask for MARC 21, XML, SUTRS or OPAC"));
    }

    private static IEnumerable<OpacHolding> Holdings(DeliveredRecord record) => record.Copies
        .Select(copy => new OpacHolding(
            copy.Library, copy.Location, copy.CallNumber, copy.Copy, copy.Note, copy.Enumeration,
            new Circulation(
                copy.IsAvailable, copy.DueDate, copy.Type, copy.ProcessStatus, copy.Barcode,
                copy.CurrentLocation == copy.Location ? null : copy.CurrentLocation)))
        .Concat(record.Serials.Select(run => new OpacHolding(
            run.Library, run.Location, run.CallNumber, Copy: null, Note: null,
            string.Join("; ", run.Statements.Select(line => line.Labelled)))));

    private byte[] Converted(DeliveredRecord record)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // OPAC carries the holdings beside the MARC record, and not in it too.
        Format.Write(Syntax == Oid.Opac ? new DeliveredRecord(record.Description, [], HoldingsTags.Default) : record, buffer);
        return Syntax == Oid.Opac
            ? OpacRecord.Encode(buffer.WrittenSpan, Holdings(record))
            : [.. Encoding.UTF8.GetString(buffer.WrittenSpan)
                .Split('\n')[..^1].SelectMany(line => TextEncoding.Encode(line).Append((byte)'\n'))];
    }
}
