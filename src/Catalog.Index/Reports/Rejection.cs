namespace Catalog.Index.Loading;

/// <summary>A record or a row that could not be loaded.</summary>
/// <param name="Place">Where it is in its file, such as "line 7".</param>
public sealed record Rejection(string File, string Place, string? Id, string Reason);
