namespace Catalog.Services.Partners;

/// <summary>What went wrong with a request, as far as the partner is concerned.</summary>
internal enum RequestTrouble
{
    None,
    Refused,
    Oversize,
    NoHits,

    /// <summary>A truncated word stood for too many terms, and the client was not told.</summary>
    Incomplete,
}

/// <summary>One Z39.50 request, as staff see it.</summary>
/// <param name="Service">Such as "search".</param>
/// <param name="Query">As the log has it. For a Present, the query that made its set.</param>
internal sealed record PartnerRequest(string Service, string Database, string Query, string Outcome)
{
    public DateTimeOffset At { get; init; }

    public string Address { get; init; } = "";

    /// <summary>The implementation name that the client gave in Init.</summary>
    public string Client { get; init; } = "";

    /// <summary>A patron's id, or a name that the settings have. Any other might be a mistyped password.</summary>
    public string User { get; init; } = "";

    public RequestTrouble Trouble { get; init; }

    /// <summary>The setting that would change the outcome; null if none would.</summary>
    public string? Cure { get; init; }

    /// <summary>The command that runs the query again as the same user; null if it is no search.</summary>
    public string? Replay { get; init; }
}
