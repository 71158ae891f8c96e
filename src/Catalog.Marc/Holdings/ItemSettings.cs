namespace Catalog.Marc.Holdings;

/// <summary>The settings section <c>Items</c>: where exports keep their copies.</summary>
public sealed class ItemSettings
{
    public const string Automatic = "auto";

    /// <summary>The preset of a load that names none.</summary>
    public string Preset { get; set; } = Automatic;

    /// <summary>
    /// Tags that are never served, besides those of items: where exports usually carry orders, funds and prices.
    /// </summary>
    public string Withhold { get; set; } = "946 947 955 960 961 962 98X";

    /// <summary>A site's own presets, and its changes to the built-in ones.</summary>
    public Dictionary<string, ItemPreset> Presets { get; set; } = new(StringComparer.OrdinalIgnoreCase);
}
