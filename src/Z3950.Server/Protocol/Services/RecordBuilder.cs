using System.Buffers;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Marc.Writing;
using Serilog;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>
/// Writes one record after another into a buffer, or gives the diagnostic that takes a record's place.
/// </summary>
/// <param name="sizeLimit">The most bytes of one record.</param>
internal readonly struct RecordBuilder(Session session, int sizeLimit, ArrayBufferWriter<byte> buffer)
{
    /// <param name="found">Null for a record that has gone since the search.</param>
    /// <returns>Null when the record is in the buffer.</returns>
    public Diagnostic? Build(FoundRecord? found, RecordForm form, out Fit fit)
    {
        fit = Fit.Whole;
        if (found is null)
        {
            return new Diagnostic(Condition.RecordDeleted);
        }

        try
        {
            if (!form.Carries(found))
            {
                // The standard has the additional information suggest a syntax.
                return new Diagnostic(Condition.RecordNotInSyntax, $"{Oid.Marc21}");
            }

            fit = form.Write(found, sizeLimit, buffer);
            return fit == Fit.TooLarge ? TooLarge(found, form) : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            Log.Error(fault, "Record {Id} cannot be written as {Format}", found.Key.Id, form.Format);
            return new Diagnostic(Condition.RecordCannotBeBuilt, found.Key.Id);
        }
    }

    /// <summary>Tells the log and the staff page of a record that goes out shortened, or as a diagnostic.</summary>
    public void ReportSize(FoundRecord found, RecordForm form, Fit fit)
    {
        var treatment = fit == Fit.Shortened ? "shortened" : "refused";
        var isIso2709 = form.Syntax == Oid.Marc21 || form.Format == RecordFormat.Unimarc;
        var isLimitOfFormat = isIso2709 && sizeLimit >= Iso2709Writer.MaxRecordLength;
        var setting = isLimitOfFormat ? null : session.SettingThatLifts(sizeLimit);
        var remedy = (isLimitOfFormat, setting) switch
        {
            (true, _) => "MARC itself ends at 99,999 bytes; XML has no such end.",
            (_, null) => "The client itself asked for that size, below Z3950:MaximumRecordSize.",
            _ => $"To lift the limit, raise {setting}.",
        };
        Log.Warning(
            "Record {Id} was {Treatment} to keep within {Limit} bytes. {Remedy}",
            found.Key.Id, treatment, sizeLimit, remedy);

        var limit = isLimitOfFormat ? Iso2709Writer.MaxRecordLength : sizeLimit;
        session.Oversize.Add(new OversizeRecord(found.Key.Id, treatment, limit, setting));
    }

    /// <summary>
    /// The diagnostic for a record that is too large, which tells the client how it may still get it.
    /// </summary>
    private Diagnostic TooLarge(FoundRecord found, RecordForm form)
    {
        var maximum = session.Agreed.MaximumRecordSize;
        var fitsAlone = sizeLimit < maximum && form.Write(found, maximum, buffer) != Fit.TooLarge;
        return fitsAlone
            ? new Diagnostic(Condition.RecordOverPreferredSize, $"over {sizeLimit} bytes; ask for it alone")
            : new Diagnostic(Condition.RecordOverMaximumSize, $"over {maximum} bytes; element set B is shorter");
    }
}
