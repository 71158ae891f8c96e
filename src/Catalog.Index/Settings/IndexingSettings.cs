namespace Catalog.Index;

/// <summary>What a site changes about which fields are indexed.</summary>
public sealed class IndexingSettings
{
    /// <summary>Rules that replace a zone's own, or follow them when they start with a plus sign.</summary>
    public Dictionary<string, string> Zones { get; } = new(StringComparer.OrdinalIgnoreCase);
}
