using Catalog.Index.Scanning;
using Catalog.Index.Searching;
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
        var result = session.Visitor.View.Scan(scope, Parse(session, request), limits);
        List<TermEntry> entries = new(result.Entries.Count);
        var room = session.Agreed.PreferredMessageSize;
        foreach (var (term, display, count) in result.Entries)
        {
            var entry = new TermEntry(session.Encoding.Encode(term), session.Encoding.Encode(display), count);
            if ((room -= entry.Term.Length + entry.Display.Length + EntryWrapping) < 0 && entries.Count > 0)
            {
                return new ScanResponse(ScanStatus.MessageSize, result.Position, entries);
            }

            entries.Add(entry);
        }

        return new ScanResponse(entries.Count < request.Count ? ScanStatus.EndOfList : ScanStatus.Success, result.Position, entries);
    }

    private static ScanQuery Parse(Session session, ScanRequest request)
    {
        var attributes = Bib1Attributes.Read(request.Start.Attributes, request.AttributeSet, session.Points);
        var (most, position) = (session.Settings.MaxScanTerms, request.Position ?? 1);
        return request switch
        {
            { StepSize: not (null or 0) } => throw new DiagnosticException(Condition.OnlyZeroStepSize, request.StepSize),
            { Count: < 0 } => throw new DiagnosticException(Condition.MalformedScan, $"{request.Count} terms were asked for"),
            _ when request.Count > most => throw new DiagnosticException(Condition.TooManyScanTerms, most),
            _ when position < -most || position > request.Count + most => throw new DiagnosticException(Condition.UnsupportedScanPosition, position),
            { Start.Term: TextTerm term } => new ScanQuery(
                attributes.Point ?? throw new DiagnosticException(Condition.UnsupportedUse, "_ALLRECORDS"),
                Bib1Terms.ScansHeadings(attributes), session.Readings(term)[0], request.Count, position),
            _ => throw new DiagnosticException(Condition.UnsupportedTermType, (request.Start.Term as OtherTerm)?.Type ?? "external"),
        };
    }
}
