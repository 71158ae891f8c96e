namespace Catalog.Index.Loading;

/// <summary>A load as the history keeps it, with the lines of its report.</summary>
public sealed record PastLoad(
    DateTimeOffset Time, string Files, bool IsClean, IReadOnlyList<string> Summary, IReadOnlyList<string> Problems);
