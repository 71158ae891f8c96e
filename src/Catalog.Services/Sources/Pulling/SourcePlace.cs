namespace Catalog.Services.Sources.Pulling;

/// <summary>What a pull asks for, and what it deletes at the end. Each takes in the one before.</summary>
internal enum PullKind
{
    /// <summary>What has changed since the last pull.</summary>
    Changes,

    /// <summary>Everything. Records that the source once gave, and now lacks, are deleted.</summary>
    Full,

    /// <summary>As load --replace: what came by a file or the API is deleted too, if the source lacks it.</summary>
    Replace,
}

/// <summary>How far a source has been pulled. It is committed with each page of records.</summary>
/// <param name="Stock">See <see cref="PulledSource.Stock"/>.</param>
/// <param name="Request">See <see cref="PulledSource.Request"/>.</param>
internal sealed record SourcePlace(string Stock, string Request)
{
    /// <summary>The metadata prefix of the last full list.</summary>
    public string? Prefix { get; init; }

    /// <summary>Every change before this time has been pulled. It is by the provider's clock, never by ours.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>A full pull has ended, so what comes now is news.</summary>
    public bool HasStock { get; init; }

    /// <summary>When the last full pull ended. Null when one is needed.</summary>
    public DateTimeOffset? LastFull { get; init; }

    /// <summary>Counts the full lists that have been begun. What such a list lacks keeps a lower number.</summary>
    public long Pass { get; init; }

    /// <summary>Why the last full pull deleted nothing of what the source lacked.</summary>
    public string? HeldBack { get; init; }

    /// <summary>The list that has been begun and not ended, if there is one.</summary>
    public OpenList? List { get; init; }
}

/// <summary>A list of records that has been read in part.</summary>
internal sealed record OpenList(PullKind Kind)
{
    /// <summary>Asks for the first page that has not been stored. Null for the first of all.</summary>
    public string? Token { get; init; }

    /// <summary>The responseDate of the first page.</summary>
    public DateTimeOffset? Began { get; init; }

    /// <summary>The latest datestamp so far. Lists are not in order of date.</summary>
    public DateTimeOffset? Highest { get; init; }
}

/// <summary>How the last pull of a source went.</summary>
/// <param name="Summary">Its counts, in a sentence.</param>
internal sealed record PullOutcome(string Source, DateTimeOffset Tried, string Summary)
{
    /// <summary>When a pull last reached the end of its list.</summary>
    public DateTimeOffset? Succeeded { get; init; }

    /// <summary>The provider has asked to be left alone until then.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>Why it did not reach the end, in a sentence.</summary>
    public string? Failure { get; init; }

    public long Rejected { get; init; }
}
