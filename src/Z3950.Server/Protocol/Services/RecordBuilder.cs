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
    public Diagnostic? Build(FoundRecord? found, RecordForm form)
    {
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

            var fit = form.Write(found, sizeLimit, buffer);
            if (fit != Fit.Whole)
            {
                WarnOfSize(found, form, fit);
            }

            return fit == Fit.TooLarge ? TooLarge(found, form) : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            Log.Error(fault, "Record {Id} cannot be written as {Format}", found.Key.Id, form.Format);
            return new Diagnostic(Condition.RecordCannotBeBuilt, found.Key.Id);
        }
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

    private void WarnOfSize(FoundRecord found, RecordForm form, Fit fit)
    {
        var treatment = fit == Fit.Shortened ? "shortened" : "refused";
        Log.Warning(
            "Record {Id} was {Treatment} to keep within {Limit} bytes. {Remedy}",
            found.Key.Id, treatment, sizeLimit, Remedy(form));
    }

    private string Remedy(RecordForm form)
    {
        if (form.Syntax == Oid.Marc21 && sizeLimit >= Iso2709Writer.MaxRecordLength)
        {
            return "MARC 21 itself ends at 99,999 bytes; XML has no such end.";
        }

        var ourLimit = Math.Min(session.Settings.PreferredMessageSize, session.Settings.MaximumRecordSize);
        return sizeLimit < ourLimit
            ? "The client itself asked for that size, below Z3950:MaximumRecordSize."
            : "The settings Z3950:MaximumRecordSize and Z3950:PreferredMessageSize lift the limit.";
    }
}
