namespace Catalog.Marc.Holdings;

/// <summary>
/// The built-in presets with a site's additions and changes, each completed from the one that it is based on.
/// </summary>
internal sealed class SitePresets
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private static readonly (string Name, ItemPreset Preset)[] BuiltIn = [.. BuiltInPresets.All, .. UnimarcPresets.All];

    private readonly Dictionary<string, ItemPreset> presets =
        BuiltIn.ToDictionary(row => row.Name, row => row.Preset, AnyCase);

    public SitePresets(ItemSettings settings)
    {
        foreach (var (name, own) in settings.Presets)
        {
            presets[name] = presets.TryGetValue(name, out var builtIn) ? Overlay(own, builtIn) : own;
        }

        var ownNames = settings.Presets.Keys.Order(AnyCase);
        Names = [.. ownNames.Union(BuiltIn.Select(row => row.Name), AnyCase)];
    }

    /// <summary>In the order in which they are tried: those that the site added or changed, then the others.</summary>
    public IReadOnlyList<string> Names { get; }

    public ItemPreset Resolve(string name) => Resolve(name, depth: 0);

    /// <summary>
    /// Whether the preset is one of <see cref="UnimarcPresets"/>, or is based on one. It must resolve.
    /// </summary>
    public bool IsForUnimarc(string name) =>
        UnimarcPresets.All.Any(row => AnyCase.Equals(row.Name, name))
        || (presets[name].BasedOn?.Trim() is { Length: > 0 } basis && IsForUnimarc(basis));

    /// <summary>
    /// A preset with each setting of <paramref name="own"/> that is not null, and otherwise the one underneath.
    /// </summary>
    private static ItemPreset Overlay(ItemPreset own, ItemPreset underneath)
    {
        var merged = new ItemPreset();
        foreach (var setting in typeof(ItemPreset).GetProperties())
        {
            setting.SetValue(merged, setting.GetValue(own) ?? setting.GetValue(underneath));
        }

        if (!string.IsNullOrWhiteSpace(own.Statuses))
        {
            merged.Statuses = $"{own.Statuses}; {underneath.Statuses}";
        }

        return merged;
    }

    private ItemPreset Resolve(string name, int depth)
    {
        var preset = presets[name];
        var basis = preset.BasedOn?.Trim();
        if (string.IsNullOrEmpty(basis))
        {
            return preset;
        }

        if (!presets.ContainsKey(basis))
        {
            throw new CatalogException($"Items:Presets:{name}:BasedOn: there is no preset \"{basis}\".");
        }

        var goesInACircle = depth > presets.Count;
        if (goesInACircle)
        {
            throw new CatalogException($"Items:Presets:{name}:BasedOn: the preset is based on itself.");
        }

        return Overlay(preset, Resolve(basis, depth + 1));
    }
}
