using System.Buffers;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Serilog;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

internal static class PresentService
{
    // What a surrogate diagnostic counts towards the size of the message.
    private const int SurrogateSize = 100;
    private const int UsualRecordSize = 4000;
    private const int LargestScratch = 1 << 20;

    // An ordinary page of records is never started again on a slow lane.
    private const int RecordsBetweenChecks = 32;

    // Records pass through these one after another. Fresh memory for each was the largest cost of a large Present.
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? storedScratch, writtenScratch;

    public static PresentResponse Refusal(Diagnostic diagnostic) => new(new Retrieval(PresentStatus.Failure, 0, null, diagnostic));

    public static PresentResponse Answer(Session session, PresentRequest request, SearchLimits limits)
    {
        var set = session.Sets[request.ResultSetName];
        long next = 1;
        foreach (var (start, count) in request.Ranges)
        {
            if (start < 1 || start > set.Members.Count || count < 0)
            {
                throw new DiagnosticException(Condition.PresentOutOfRange, start);
            }

            next = start >= next
                ? (long)start + count
                : throw new DiagnosticException(Condition.MalformedAdditionalRanges, "ranges must ascend and not overlap");
        }

        var isSingle = request.Ranges is [{ Count: 1 }];
        return new PresentResponse(
            Retrieve(session, set, request.Ranges, request.Composition, request.Syntax, isSingle, limits));
    }

    /// <param name="isSingle">A Present for exactly one record, which may pass the message size (Z39.50 3.3.1).</param>
    public static Retrieval Retrieve(
        Session session, NamedSet set, IReadOnlyList<RecordRange> ranges, Composition composition, Oid? syntax,
        bool isSingle, SearchLimits limits)
    {
        var forms = set.Sources.Select(source => RecordForm.Choose(composition, syntax, source, session.Encoding)).ToArray();
        var limit = isSingle ? session.Agreed.MaximumRecordSize : session.Agreed.PreferredMessageSize;
        var (room, next) = (limit, ranges[0].Start);
        var wanted = Math.Min(ranges.Sum(range => (long)range.Count), set.Members.Count);
        var records = new RecordList((int)Math.Min(limit, wanted * UsualRecordSize), session.Agreed.IsVersion2);
        var (stored, written) = (Scratch(ref storedScratch), Scratch(ref writtenScratch));
        foreach (var range in ranges)
        {
            next = range.Start;
            foreach (var found in session.Visitor.View.Fetch(set.Members, range.Start - 1, range.Count, limits, stored))
            {
                var source = found is null ? set.Sources[0] : set.SourceOf(found, session.Visitor.View, limits);
                var form = forms is [var only] ? only : FormOf(source, forms);
                var surrogate = found is null ? new Diagnostic(Condition.RecordDeleted) : Build(session, found, form, limit, written);
                room -= surrogate is null ? written.WrittenCount : SurrogateSize;
                if (room < 0 && records.Count > 0)
                {
                    return new Retrieval(PresentStatus.MessageSize, next, records);
                }

                if (surrogate is null)
                {
                    records.Add(source.Name, form.Syntax, written.WrittenSpan);
                }
                else
                {
                    records.Add(source.Name, surrogate);
                }

                next++;
                if (records.Count % RecordsBetweenChecks == 0)
                {
                    limits.CheckTime();
                }
            }
        }

        return new Retrieval(PresentStatus.Success, next > set.Members.Count ? 0 : next, records);
    }

    private static ArrayBufferWriter<byte> Scratch(ref ArrayBufferWriter<byte>? kept) =>
        kept = kept is { Capacity: <= LargestScratch } ? kept : new();

    private static RecordForm FormOf(Source source, RecordForm[] forms) => Array.Find(forms, form => form.Source == source) ?? forms[0];

    /// <returns>Null when the record is in the buffer.</returns>
    private static Diagnostic? Build(Session session, FoundRecord found, RecordForm form, int limit, ArrayBufferWriter<byte> buffer)
    {
        try
        {
            var fit = form.Write(found, limit, buffer);
            if (fit == Fit.Whole)
            {
                return null;
            }

            var maximum = session.Agreed.MaximumRecordSize;
            Log.Warning(
                "Record {Id} was {Treatment} to keep within {Limit} bytes. {Remedy}",
                found.Key.Id, fit == Fit.Shortened ? "shortened" : "refused", limit, Remedy(session, form, limit));
            return fit == Fit.Shortened ? null
                : limit < maximum && form.Write(found, maximum, buffer) != Fit.TooLarge
                    ? new Diagnostic(Condition.RecordOverPreferredSize, $"over {limit} bytes; ask for it alone")
                    : new Diagnostic(Condition.RecordOverMaximumSize, $"over {maximum} bytes; element set B is shorter");
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            Log.Error(fault, "Record {Id} cannot be written as {Format}", found.Key.Id, form.Format);
            return new Diagnostic(Condition.RecordCannotBeBuilt, found.Key.Id);
        }
    }

    private static string Remedy(Session session, RecordForm form, int limit) =>
        form.Syntax == Oid.Marc21 && limit >= Catalog.Marc.Writing.Iso2709Writer.MaxRecordLength
            ? "MARC 21 itself ends at 99,999 bytes; XML has no such end."
        : limit < Math.Min(session.Settings.PreferredMessageSize, session.Settings.MaximumRecordSize)
            ? "The client itself asked for that size, below Z3950:MaximumRecordSize."
        : "The settings Z3950:MaximumRecordSize and Z3950:PreferredMessageSize lift the limit.";
}
