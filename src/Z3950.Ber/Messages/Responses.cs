namespace Z3950.Ber.Messages;

public abstract record Response
{
    public byte[]? ReferenceId { get; set; }

    /// <summary>Version 2 allows only printable ASCII in a diagnostic.</summary>
    public bool IsVersion2 { get; set; }
}

/// <summary>The answer to a client's proposal of character sets and languages.</summary>
/// <param name="Selected">Null for none of those proposed.</param>
public sealed record Agreement(Proposal Proposal, CharacterSet? Selected, string Language, bool ForRecordsToo);

public sealed record Implementation(string Id, string Name, string Version);

public sealed record InitResponse(
    Versions Versions, Options Options, int PreferredMessageSize, int MaximumRecordSize, Implementation Implementation)
    : Response
{
    /// <summary>Why the client is refused; null when it is accepted.</summary>
    public Diagnostic? Refusal { get; init; }

    public Agreement? Agreement { get; init; }
}

public enum PresentStatus
{
    Success = 0,
    MessageSize = 2,
    Failure = 5,
}

/// <summary>The records of a Search or Present response, or the one diagnostic that stands for them all.</summary>
/// <param name="Next">The position after the last one returned; 0 at the end of the set.</param>
public sealed record Retrieval(PresentStatus Status, int Next, RecordList? Records = null, Diagnostic? Failure = null)
{
    public int Count => Records?.Count ?? 0;
}

public enum ResultSetStatus
{
    Subset = 1,
    Interim,
    None,
}

/// <param name="SetStatus">Set exactly when the search failed, wholly or in part.</param>
public sealed record SearchResponse(int Hits, Retrieval Retrieval, ResultSetStatus? SetStatus = null) : Response
{
    internal FacetList? Facets { get; init; }
}

public sealed record PresentResponse(Retrieval Retrieval) : Response;

public enum ScanStatus
{
    Success = 0,
    MessageSize = 2,
    EndOfList = 5,
    Failure = 6,
}

public readonly record struct TermEntry(byte[] Term, byte[] Display, int Count);

public sealed record ScanResponse(
    ScanStatus Status, int? Position, IReadOnlyList<TermEntry> Entries, Diagnostic? Failure = null) : Response;

public enum SortStatus
{
    Success,
    KeysMissing,
    Failure,
}

public enum SortedSetStatus
{
    Unchanged = 3,
    None = 4,
}

public sealed record SortResponse(
    SortStatus Status, int? Count = null, SortedSetStatus? SetStatus = null, Diagnostic? Failure = null) : Response;

public enum DeleteStatus
{
    Success = 0,
    NoSuchSet = 1,
    DroppedByServer = 2,
    NotAllDeleted = 9,
}

public sealed record DeleteResponse(
    DeleteStatus Status, IReadOnlyList<(string Name, DeleteStatus Status)>? Sets = null) : Response;

public enum CloseReason
{
    Finished,
    Shutdown,
    SystemProblem,
    CostLimit,
    Resources,
    SecurityViolation,
    ProtocolError,
    LackOfActivity,
}

/// <summary>The server's Close, whether it answers the client's or not.</summary>
public sealed record CloseResponse(CloseReason Reason, string? Explanation = null) : Response;
