namespace Catalog.Index;

/// <summary>The settings of the FIND command language.</summary>
public sealed class FindSettings
{
    /// <summary>A site's own FIND codes, each naming a built-in code or an access point.</summary>
    public Dictionary<string, string> Aliases { get; } = new(StringComparer.OrdinalIgnoreCase);
}
