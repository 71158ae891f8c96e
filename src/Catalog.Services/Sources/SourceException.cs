namespace Catalog.Services.Sources;

/// <summary>
/// A source cannot be reached, or its answer cannot be used. The message is a clause that holds no secret, so it may be
/// logged and shown. For that reason there is no inner exception.
/// </summary>
internal sealed class SourceException(string message) : Exception(message)
{
    /// <summary>The same request may well succeed a little later.</summary>
    public bool IsPassing { get; init; }

    /// <summary>The source has said that it is busy, which is no fault of the request.</summary>
    public bool IsBusy { get; init; }

    /// <summary>How long the source has asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The error code of OAI-PMH, if the source gave one.</summary>
    public string? Code { get; init; }
}
