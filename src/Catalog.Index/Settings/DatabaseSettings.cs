namespace Catalog.Index;

/// <summary>The settings of one database.</summary>
public sealed class DatabaseSettings
{
    /// <summary>The database that is meant where none is named.</summary>
    internal const string DefaultName = "UNICORN";

    /// <summary>Other names, apart by commas.</summary>
    public string Aliases { get; set; } = "";

    /// <summary>Records come from several locations, which may use the same ids.</summary>
    public bool Union { get; set; }

    /// <summary>A new record with a link and no items, such as an e-book, counts as an arrival.</summary>
    public bool LinksArrive { get; set; }
}
