using System.Text.RegularExpressions;
using Catalog.Services.Monitoring;
using Serilog;
using Serilog.Events;
using Z3950.Ber.Messages;
using Condition = Z3950.Ber.Messages.Condition;

namespace Z3950.Server.Protocol;

/// <summary>Logs one line for each request, and counts it. Of the credentials, only a patron's id ever shows.</summary>
internal sealed partial class RequestLog(RequestStatistics statistics)
{
    private const string Protocol = "z3950";
    private const string Nothing = "-";
    private const int LongestValue = 200;

    private const string Opening = "{Client} {User} {Service} {Database} {Query}: ";
    private const string Ending = ", {Milliseconds:0.00} ms";

    public void Write(string client, string? patron, Request request, Response response, TimeSpan time)
    {
        var service = ServiceOf(request);
        statistics.Answered(Protocol, service, time);
        var diagnostic = DiagnosticOf(response);
        if (diagnostic is null && !Log.IsEnabled(LogEventLevel.Information))
        {
            return;
        }

        var user = patron ?? Nothing;
        var database = DatabasesOf(request);
        var query = SubjectOf(request);
        var milliseconds = time.TotalMilliseconds;
        if (diagnostic is not null)
        {
            var number = (int)diagnostic.Condition;
            var meaning = InWords(diagnostic.Condition);
            var information = Cut(diagnostic.AdditionalInformation);
            statistics.Refused(Protocol, $"{number} {meaning}", client, query);
            Log.Information(
                Opening + "diagnostic {Diagnostic}, {Meaning} ({Information})" + Ending,
                client, user, service, database, query, number, meaning, information, milliseconds);
        }
        else if (response is SearchResponse search)
        {
            Log.Information(
                Opening + "{Hits} hits" + Ending,
                client, user, service, database, query, search.Hits, milliseconds);
        }
        else
        {
            Log.Information(
                Opening + "{Outcome}" + Ending,
                client, user, service, database, query, OutcomeOf(response), milliseconds);
        }
    }

    private static string ServiceOf(Request request) => request switch
    {
        InitRequest => "init",
        SearchRequest => "search",
        PresentRequest => "present",
        ScanRequest => "scan",
        SortRequest => "sort",
        DeleteRequest => "delete",
        TaskRequest => "update",
        _ => "close",
    };

    private static Diagnostic? DiagnosticOf(Response response) => response switch
    {
        InitResponse init => init.Refusal,
        SearchResponse search => search.Retrieval.Failure,
        PresentResponse present => present.Retrieval.Failure,
        ScanResponse scan => scan.Failure,
        SortResponse sort => sort.Failure,
        TaskResponse { Failures: [var first, ..] } => first,
        _ => null,
    };

    private static string DatabasesOf(Request request) => request switch
    {
        SearchRequest search => Joined(search.Databases, "+"),
        ScanRequest scan => Joined(scan.Databases, "+"),
        TaskRequest { Parameters: UpdateParameters update } => Cut(update.Database),
        _ => Nothing,
    };

    /// <summary>What the request is about: its query, its result sets, or the client's software.</summary>
    private static string SubjectOf(Request request) => request switch
    {
        SearchRequest search => Pqf.Of(search.Query),
        ScanRequest scan => Pqf.Of(scan.Start, scan.AttributeSet),
        PresentRequest { Ranges: [var main, ..] } present =>
            Cut($"set {present.ResultSetName} {main.Start}+{main.Count}"),
        SortRequest sort => $"set {Joined(sort.Inputs, ", ")}",
        DeleteRequest { Names: { } names } => $"set {Joined(names, ", ")}",
        DeleteRequest => "all sets",
        InitRequest { Software: { } software } => Cut(software),
        TaskRequest { Parameters: UpdateParameters update } => SubjectOf(update),
        TaskRequest { Parameters: AdminParameters admin } => InWords(admin.Action),
        TaskRequest task => $"{task.PackageType}",
        _ => Nothing,
    };

    private static string SubjectOf(UpdateParameters update)
    {
        var ids = update.Records.Select(record => record.Id).OfType<string>();
        return Cut($"{InWords(update.Action)} {string.Join(", ", ids)}".TrimEnd());
    }

    private static string OutcomeOf(Response response) => response switch
    {
        InitResponse init => init.IsVersion2 ? "version 2" : "version 3",
        PresentResponse present => $"{present.Retrieval.Count} records",
        ScanResponse scan => $"{scan.Entries.Count} terms",
        CloseResponse close => close.Explanation ?? "closed",
        DeleteResponse { Status: not DeleteStatus.Success } => "not all were there",
        TaskResponse task => Cut(task.Summary),
        _ => "done",
    };

    /// <summary>Spells NoSuchDatabase as "no such database".</summary>
    private static string InWords(Enum value) => InnerCapital().Replace($"{value}", " $0").ToLowerInvariant();

    private static string Joined(IReadOnlyList<string> names, string separator) =>
        Cut(names is [var only] ? only : string.Join(separator, names));

    private static string Cut(string text) => text.Length <= LongestValue ? text : text[..LongestValue] + "…";

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
