using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

/// <summary>Lists the words or headings of an access point around a start term.</summary>
internal static class ScanService
{
    /// <summary>The bytes of the tags, lengths and count around an entry's two terms.</summary>
    private const int EntryOverhead = 14;

    public static ScanResponse Refusal(Diagnostic diagnostic) =>
        new(ScanStatus.Failure, Position: null, Entries: [], diagnostic);

    public static ScanResponse Answer(Session session, ScanRequest request, SearchLimits limits)
    {
        var scope = session.Open(request.Databases).Scope;
        var query = Translate(session, request, scope, limits);
        var result = session.Visitor.View.Scan(scope, query, limits);

        var entries = new List<TermEntry>(result.Entries.Count);
        foreach (var entry in result.Entries)
        {
            var term = session.Encoding.EncodeExactly(entry.Term);
            var display = session.Encoding.Encode(entry.Display);
            entries.Add(new TermEntry(term, display, entry.Count));
        }

        var (first, end) = FittingRange(entries, result.Position, session.Agreed.PreferredMessageSize);
        var status = StatusOf(wanted: request.Count, found: entries.Count, sent: end - first);
        return new ScanResponse(status, result.Position - first, entries[first..end]);
    }

    private static ScanQuery Translate(Session session, ScanRequest request, Scope scope, SearchLimits limits)
    {
        var attributes = Bib1Attributes.Read(request.Start.Attributes, request.AttributeSet, session.Points);
        var position = request.Position ?? 1;
        CheckNumbers(request, position, session.Settings.MaxScanTerms);
        if (request.Start.Term is not TextTerm term)
        {
            var type = request.Start.Term is OtherTerm other ? other.Type : "external";
            throw new DiagnosticException(Condition.UnsupportedTermType, type);
        }

        var point = attributes.Point ?? throw new DiagnosticException(Condition.UnsupportedUse, "_ALLRECORDS");
        var listsHeadings = Bib1Terms.ScansHeadings(attributes);
        var start = StartText(session, term, point, scope, limits);
        return new ScanQuery(point, listsHeadings, start, request.Count, position);
    }

    private static void CheckNumbers(ScanRequest request, int position, int mostTerms)
    {
        if (request.StepSize is not (null or 0))
        {
            throw new DiagnosticException(Condition.OnlyZeroStepSize, request.StepSize);
        }

        if (request.Count < 0)
        {
            throw new DiagnosticException(Condition.MalformedScan, $"{request.Count} terms were asked for");
        }

        if (request.Count > mostTerms)
        {
            throw new DiagnosticException(Condition.TooManyScanTerms, mostTerms);
        }

        if (position < -mostTerms || position > request.Count + mostTerms)
        {
            throw new DiagnosticException(Condition.UnsupportedScanPosition, position);
        }
    }

    /// <summary>The start term as text. Ambiguous bytes are read the way that begins something in the index.</summary>
    private static string StartText(Session session, TextTerm term, AccessPoint point, Scope scope, SearchLimits limits)
    {
        return AmbiguousTerms.Likeliest(session.Readings(term), BeginningWith, session.Visitor.View, scope, limits);

        TermQuery BeginningWith(string text) => new(point, Match.Phrase, text, Truncation.Right);
    }

    /// <summary>
    /// The entries that fit into a message, and at least one. The others are taken from whichever end is further from
    /// the start term.
    /// </summary>
    /// <param name="position">Of the start term among the entries, counted from 1.</param>
    private static (int First, int End) FittingRange(List<TermEntry> entries, int position, int messageSize)
    {
        var first = 0;
        var end = entries.Count;
        var size = entries.Sum(SizeOf);
        while (size > messageSize && end - first > 1)
        {
            var entriesBefore = position - 1 - first;
            var entriesAfter = end - position;
            if (entriesBefore > entriesAfter)
            {
                size -= SizeOf(entries[first]);
                first++;
            }
            else
            {
                end--;
                size -= SizeOf(entries[end]);
            }
        }

        return (first, end);
    }

    private static int SizeOf(TermEntry entry) => entry.Term.Length + entry.Display.Length + EntryOverhead;

    private static ScanStatus StatusOf(int wanted, int found, int sent)
    {
        if (sent < found)
        {
            return ScanStatus.MessageSize;
        }

        return found < wanted ? ScanStatus.EndOfList : ScanStatus.Success;
    }
}
