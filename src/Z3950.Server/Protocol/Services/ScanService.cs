using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Services;

internal static class ScanService
{
    // The tags, lengths and count around an entry's two terms.
    private const int EntryWrapping = 14;

    public static ScanResponse Refusal(Diagnostic diagnostic) => new(ScanStatus.Failure, null, [], diagnostic);

    public static ScanResponse Answer(Session session, ScanRequest request, SearchLimits limits)
    {
        var (scope, _) = session.Open(request.Databases);
        var result = session.Visitor.View.Scan(scope, Parse(session, request, scope, limits), limits);
        List<TermEntry> entries =
        [
            .. result.Entries.Select(
                entry => new TermEntry(session.Encoding.EncodeExactly(entry.Term), session.Encoding.Encode(entry.Display), entry.Count)),
        ];

        // What does not fit is taken from the end that is further from the start point.
        var (first, end, size) = (0, entries.Count, entries.Sum(Size));
        while (size > session.Agreed.PreferredMessageSize && end - first > 1)
        {
            size -= Size(entries[result.Position - 1 - first > end - result.Position ? first++ : --end]);
        }

        var status = end - first < entries.Count ? ScanStatus.MessageSize
            : entries.Count < request.Count ? ScanStatus.EndOfList
            : ScanStatus.Success;
        return new ScanResponse(status, result.Position - first, entries[first..end]);

        static int Size(TermEntry entry) => entry.Term.Length + entry.Display.Length + EntryWrapping;
    }

    private static string Reading(Session session, TextTerm term, AccessPoint point, Scope scope, SearchLimits limits)
    {
        TermQuery Beginning(string text) => new(point, Match.Phrase, text, Truncation.Right);
        return ((TermQuery)RpnTranslator.Likeliest(session.Readings(term), Beginning, session.Visitor.View, scope, limits)).Text;
    }

    private static ScanQuery Parse(Session session, ScanRequest request, Scope scope, SearchLimits limits)
    {
        var attributes = Bib1Attributes.Read(request.Start.Attributes, request.AttributeSet, session.Points);
        var (most, position) = (session.Settings.MaxScanTerms, request.Position ?? 1);
        return request switch
        {
            { StepSize: not (null or 0) } => throw new DiagnosticException(Condition.OnlyZeroStepSize, request.StepSize),
            { Count: < 0 } => throw new DiagnosticException(Condition.MalformedScan, $"{request.Count} terms were asked for"),
            _ when request.Count > most => throw new DiagnosticException(Condition.TooManyScanTerms, most),
            _ when position < -most || position > request.Count + most =>
                throw new DiagnosticException(Condition.UnsupportedScanPosition, position),
            { Start.Term: TextTerm term } => new ScanQuery(
                attributes.Point ?? throw new DiagnosticException(Condition.UnsupportedUse, "_ALLRECORDS"),
                Bib1Terms.ScansHeadings(attributes), Reading(session, term, attributes.Point, scope, limits), request.Count, position),
            _ => throw new DiagnosticException(Condition.UnsupportedTermType, (request.Start.Term as OtherTerm)?.Type ?? "external"),
        };
    }
}
