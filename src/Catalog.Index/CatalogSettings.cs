using System.ComponentModel.DataAnnotations;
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

public sealed class HoldingsSettings
{
    private const string DataTag = "(?!00)[0-9]{3}";
    private const string NoDataTag = "must be a MARC tag from 010 to 999";

    [Required, RegularExpression(DataTag, ErrorMessage = NoDataTag)]
    public string ItemTag { get; set; } = "926";

    [Required, RegularExpression(DataTag, ErrorMessage = NoDataTag)]
    public string SerialTag { get; set; } = "927";
}

public sealed class DatabaseSettings
{
    /// <summary>Other names, apart by commas.</summary>
    public string Aliases { get; set; } = "";

    /// <summary>Records come from several locations, which may use the same ids.</summary>
    public bool Union { get; set; }

    /// <summary>A new record with a link and no items, such as an e-book, counts as an arrival.</summary>
    public bool LinksArrive { get; set; }
}

public sealed class BaseSettings
{
    /// <summary>The FIND command that narrows the database; blank for all of it.</summary>
    public string Find { get; set; } = "";

    public string Database { get; set; } = Viewing.DatabaseNames.Bibliographic;
}

public sealed class LibrarySettings
{
    public const string DefaultAdministration = "ADM";

    [Required]
    public string Administration { get; set; } = DefaultAdministration;
}

public sealed class FindSettings
{
    /// <summary>A site's own FIND codes, each naming a built-in code or an access point.</summary>
    public Dictionary<string, string> Aliases { get; } = new(StringComparer.OrdinalIgnoreCase);
}

public sealed class IndexingSettings
{
    /// <summary>Rules that replace a zone's own, or follow them when they start with a plus sign.</summary>
    public Dictionary<string, string> Zones { get; } = new(StringComparer.OrdinalIgnoreCase);
}
