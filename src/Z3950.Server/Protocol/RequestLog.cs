using System.Text.RegularExpressions;
using Catalog.Services.Monitoring;
using Serilog;
using Serilog.Events;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>Logs one line for each request, and counts it. Of the credentials, only a patron's id ever shows.</summary>
internal sealed partial class RequestLog(RequestStatistics statistics)
{
    public void Write(string client, string? patron, Request request, Response response, TimeSpan time)
    {
        var service = request switch
        {
            InitRequest => "init",
            SearchRequest => "search",
            PresentRequest => "present",
            ScanRequest => "scan",
            SortRequest => "sort",
            DeleteRequest => "delete",
            _ => "close",
        };
        statistics.Answered("z3950", service, time);
        var diagnostic = DiagnosticOf(response);
        if (diagnostic is null && !Log.IsEnabled(LogEventLevel.Information))
        {
            return;
        }

        var (database, query) = Subject(request);
        var (user, milliseconds) = (patron ?? "-", time.TotalMilliseconds);
        if (diagnostic is not null)
        {
            var meaning = WordStart().Replace($"{diagnostic.Condition}", " $0").ToLowerInvariant();
            statistics.Refused("z3950", $"{(int)diagnostic.Condition} {meaning}", client, query);
            Log.Information(
                "{Client} {User} {Service} {Database} {Query}: diagnostic {Diagnostic}, {Meaning} ({Information}), {Milliseconds:0.00} ms",
                client, user, service, database, query, (int)diagnostic.Condition, meaning, Cut(diagnostic.AdditionalInformation),
                milliseconds);
        }
        else if (response is SearchResponse search)
        {
            Log.Information("{Client} {User} {Service} {Database} {Query}: {Hits} hits, {Milliseconds:0.00} ms", client, user, service,
                database, query, search.Hits, milliseconds);
        }
        else
        {
            Log.Information("{Client} {User} {Service} {Database} {Query}: {Outcome}, {Milliseconds:0.00} ms", client, user, service,
                database, query, Outcome(response), milliseconds);
        }
    }

    private static Diagnostic? DiagnosticOf(Response response) => response switch
    {
        InitResponse init => init.Refusal,
        SearchResponse search => search.Retrieval.Failure,
        PresentResponse present => present.Retrieval.Failure,
        ScanResponse scan => scan.Failure,
        _ => (response as SortResponse)?.Failure,
    };

    private static (string Database, string Query) Subject(Request request) => request switch
    {
        SearchRequest search => (Joined(search.Databases, "+"), Pqf.Of(search.Query)),
        ScanRequest scan => (Joined(scan.Databases, "+"), Pqf.Of(scan.Start, scan.AttributeSet)),
        PresentRequest present => ("-", Cut($"set {present.ResultSetName} {present.Ranges[0].Start}+{present.Ranges[0].Count}")),
        SortRequest sort => ("-", $"set {Joined(sort.Inputs, ", ")}"),
        DeleteRequest delete => ("-", delete.Names is null ? "all sets" : $"set {Joined(delete.Names, ", ")}"),
        _ => ("-", Cut((request as InitRequest)?.Software ?? "-")),
    };

    private static string Outcome(Response response) => response switch
    {
        InitResponse init => init.IsVersion2 ? "version 2" : "version 3",
        PresentResponse present => $"{present.Retrieval.Count} records",
        ScanResponse scan => $"{scan.Entries.Count} terms",
        CloseResponse close => close.Explanation ?? "closed",
        DeleteResponse { Status: not DeleteStatus.Success } => "not all were there",
        _ => "done",
    };

    private static string Joined(IReadOnlyList<string> names, string separator) =>
        Cut(names is [var only] ? only : string.Join(separator, names));

    private static string Cut(string text) => text.Length <= 200 ? text : text[..200] + "…";

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();
}
