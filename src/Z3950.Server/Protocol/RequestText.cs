using System.Text.RegularExpressions;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>Puts requests and responses into words, for the log and the staff page.</summary>
internal static partial class RequestText
{
    public const string Nothing = "-";

    private const int LongestValue = 200;

    /// <summary>Such as "235, no such database (LAW)".</summary>
    public static string Of(Diagnostic diagnostic) =>
        $"{(int)diagnostic.Condition}, {InWords(diagnostic.Condition)} ({Cut(diagnostic.AdditionalInformation)})";

    public static string ServiceOf(Request request) => request switch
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

    public static Diagnostic? DiagnosticOf(Response response) => response switch
    {
        InitResponse init => init.Refusal,
        SearchResponse search => search.Retrieval.Failure,
        PresentResponse present => present.Retrieval.Failure,
        ScanResponse scan => scan.Failure,
        SortResponse sort => sort.Failure,
        TaskResponse { Failures: [var first, ..] } => first,
        _ => null,
    };

    public static string DatabasesOf(Request request) => request switch
    {
        SearchRequest search => Joined(search.Databases, "+"),
        ScanRequest scan => Joined(scan.Databases, "+"),
        TaskRequest { Parameters: UpdateParameters update } => Cut(update.Database),
        _ => Nothing,
    };

    /// <summary>What the request is about: its query, its result sets, or the client's software.</summary>
    public static string SubjectOf(Request request) => request switch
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

    public static string OutcomeOf(Response response) => response switch
    {
        InitResponse init => init.IsVersion2 ? "version 2" : "version 3",
        SearchResponse search => $"{search.Hits} hits",
        PresentResponse present => $"{present.Retrieval.Count} records",
        ScanResponse scan => $"{scan.Entries.Count} terms",
        CloseResponse close => close.Explanation ?? "closed",
        DeleteResponse { Status: not DeleteStatus.Success } => "not all were there",
        TaskResponse task => Cut(task.Summary),
        _ => "done",
    };

    /// <summary>Spells NoSuchDatabase as "no such database".</summary>
    public static string InWords(Enum value) => InnerCapital().Replace($"{value}", " $0").ToLowerInvariant();

    public static string Cut(string text) => text.Length <= LongestValue ? text : text[..LongestValue] + "…";

    private static string SubjectOf(UpdateParameters update)
    {
        var ids = update.Records.Select(record => record.Id).OfType<string>();
        return Cut($"{InWords(update.Action)} {string.Join(", ", ids)}".TrimEnd());
    }

    private static string Joined(IReadOnlyList<string> names, string separator) =>
        Cut(names is [var only] ? only : string.Join(separator, names));

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
