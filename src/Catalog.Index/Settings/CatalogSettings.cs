using Catalog.Index.Tables;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Index;

/// <summary>The settings that shape what is stored and found. docs/settings.md explains each.</summary>
public class CatalogSettings
{
    /// <summary>An IANA name; the host's zone when absent.</summary>
    public string? TimeZone { get; set; }

    public HoldingsSettings Holdings { get; } = new();

    public ItemSettings Items { get; } = new();

    public ReadLimits Loading { get; } = new();

    public TableSettings Tables { get; } = new();

    public Dictionary<string, DatabaseSettings> Databases { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, BaseSettings> Bases { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, LibrarySettings> Libraries { get; } = new(StringComparer.OrdinalIgnoreCase);

    public FindSettings Find { get; } = new();

    public IndexingSettings Indexing { get; } = new();
}
