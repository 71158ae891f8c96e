using System.Buffers;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Services.Sources.Live;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Explain;

namespace Z3950.Server.Protocol.Services;

/// <summary>Delivers a result set's records, as many as fit into a message.</summary>
internal static class PresentService
{
    /// <summary>What a surrogate diagnostic counts towards the size of the message.</summary>
    public const int SurrogateSize = 100;

    private const int UsualRecordSize = 4000;
    private const int LargestKeptBuffer = 1 << 20;

    /// <summary>More than an ordinary page of records, which is so never started again on a slow lane.</summary>
    private const int RecordsBetweenTimeChecks = 32;

    // Records pass through these one after another, as stored and as sent.
    // Fresh memory for each was the largest cost of a large Present.
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? storedBuffer;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? writtenBuffer;

    public static PresentResponse Refusal(Diagnostic diagnostic) =>
        new(new Retrieval(PresentStatus.Failure, Next: 0, Failure: diagnostic));

    public static PresentResponse Answer(Session session, PresentRequest request, SearchLimits limits)
    {
        var set = session.Sets.ToPresent(request.ResultSetName);
        CheckRanges(request.Ranges, set.Count);

        // A Present for exactly one record may pass the message size (Z39.50 3.3.1).
        var isSingle = request.Ranges is [{ Count: 1 }];
        var sizeLimit = isSingle ? session.Agreed.MaximumRecordSize : session.Agreed.PreferredMessageSize;
        var retrieval = Retrieve(session, set, request.Ranges, request.Composition, request.Syntax, sizeLimit, limits);
        return new PresentResponse(retrieval);
    }

    /// <summary>
    /// The records in those ranges, for a Present or a Search. The first always goes, as a record or a diagnostic.
    /// </summary>
    /// <param name="sizeLimit">The most bytes of all the records together.</param>
    /// <param name="live">For records that were postponed: the same with their live copies.</param>
    public static Retrieval Retrieve(
        Session session,
        NamedSet set,
        IReadOnlyList<RecordRange> ranges,
        Composition composition,
        Oid? syntax,
        int sizeLimit,
        SearchLimits limits,
        IReadOnlyList<FoundRecord>? live = null)
    {
        if (set.Explained is { } keys)
        {
            var explainForm = ExplainForm.Choose(composition, syntax);
            return ExplainService.Retrieve(session, keys, ranges, explainForm, sizeLimit, limits);
        }

        // The request may be starting again on a slow lane.
        session.Oversize.Clear();
        var view = session.Visitor.View;
        var forms = ChooseForms(set.Sources, composition, syntax, session);
        if (live is null && session.HasLiveSources && AreFewAndFull(set, ranges, forms))
        {
            var few = ranges.SelectMany(range => view.Fetch(set.Members, range.Start - 1, range.Count, limits));
            session.Postponed = new PostponedRecords(
                [.. few.OfType<FoundRecord>()],
                (refreshed, later) => Retrieve(session, set, ranges, composition, syntax, sizeLimit, later, refreshed));
            return new Retrieval(PresentStatus.Success, Next: 0);
        }

        var records = new RecordList(ExpectedBytes(set, ranges, sizeLimit), session.Agreed.IsVersion2);
        var stored = Reuse(ref storedBuffer);
        var written = Reuse(ref writtenBuffer);
        var builder = new RecordBuilder(session, sizeLimit, written);
        var room = sizeLimit;
        var next = ranges[0].Start;
        foreach (var range in ranges)
        {
            next = range.Start;
            foreach (var found in view.Fetch(set.Members, range.Start - 1, range.Count, limits, stored))
            {
                var source = found is null ? set.Sources[0] : set.SourceOf(found, view, limits);
                var form = FormOf(source, forms);
                var surrogate = builder.Build(live is null ? found : LiveVersionOf(found, live), form, out var fit);
                room -= surrogate is null ? written.WrittenCount : SurrogateSize;
                if (room < 0 && records.Count > 0)
                {
                    return new Retrieval(PresentStatus.MessageSize, next, records);
                }

                if (fit != Fit.Whole)
                {
                    builder.ReportSize(found!, form, fit);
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
                if (records.Count % RecordsBetweenTimeChecks == 0)
                {
                    limits.CheckTime();
                }
            }
        }

        var isAtEnd = next > set.Members.Count;
        return new Retrieval(PresentStatus.Success, isAtEnd ? 0 : next, records);
    }

    private static bool AreFewAndFull(NamedSet set, IReadOnlyList<RecordRange> ranges, RecordForm[] forms)
    {
        var count = ranges.Sum(range => (long)Math.Min(range.Count, set.Count - range.Start + 1));
        return count is > 0 and <= LiveAvailability.MostRecords
            && Array.Exists(forms, form => !form.IsBrief && form.Format.ShowsCopies);
    }

    /// <summary>A record that has changed or gone during the wait is delivered as it is now.</summary>
    private static FoundRecord? LiveVersionOf(FoundRecord? found, IReadOnlyList<FoundRecord> live) =>
        live.FirstOrDefault(each => each.RowId == found?.RowId && each.Changed == found.Changed) ?? found;

    private static void CheckRanges(IReadOnlyList<RecordRange> ranges, int setSize)
    {
        long earliestStart = 1;
        foreach (var (start, count) in ranges)
        {
            if (start < 1 || start > setSize || count < 0)
            {
                throw new DiagnosticException(Condition.PresentOutOfRange, start);
            }

            if (start < earliestStart)
            {
                throw new DiagnosticException(
                    Condition.MalformedAdditionalRanges, "ranges must ascend and not overlap");
            }

            earliestStart = (long)start + count;
        }
    }

    private static RecordForm[] ChooseForms(
        IReadOnlyList<Source> sources, Composition composition, Oid? syntax, Session session)
    {
        var forms = new RecordForm[sources.Count];
        for (var i = 0; i < forms.Length; i++)
        {
            var form = RecordFormChoice.Choose(composition, syntax, sources[i], session.Encoding);
            forms[i] = session.Partner?.Holdings is { } layout ? form with { Layout = layout } : form;
        }

        return forms;
    }

    /// <summary>The form chosen for that source. A record from elsewhere gets the first.</summary>
    private static RecordForm FormOf(Source source, RecordForm[] forms)
    {
        if (forms is [var only])
        {
            return only;
        }

        foreach (var form in forms)
        {
            if (form.Source == source)
            {
                return form;
            }
        }

        return forms[0];
    }

    private static int ExpectedBytes(NamedSet set, IReadOnlyList<RecordRange> ranges, int sizeLimit)
    {
        var wanted = ranges.Sum(range => (long)range.Count);
        var count = Math.Min(wanted, set.Members.Count);
        return (int)Math.Min(sizeLimit, count * UsualRecordSize);
    }

    /// <summary>This thread's buffer, or a new one if a huge record has swollen it.</summary>
    private static ArrayBufferWriter<byte> Reuse(ref ArrayBufferWriter<byte>? kept)
    {
        if (kept is null || kept.Capacity > LargestKeptBuffer)
        {
            kept = new ArrayBufferWriter<byte>();
        }

        return kept;
    }
}
