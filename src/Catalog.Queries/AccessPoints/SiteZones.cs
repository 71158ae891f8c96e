using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>The standard zones, numbered, and with a site's own rules applied.</summary>
internal sealed class SiteZones
{
    /// <summary>The names of the zones whose rules the site has replaced, rather than added to.</summary>
    private readonly HashSet<string> replaced = [];

    /// <param name="siteRules">Rules for bibliographic records, by zone. Those that start with + are added.</param>
    public SiteZones(IEnumerable<KeyValuePair<string, string>> siteRules)
    {
        All = [.. Zones.Standard.Select((zone, number) => zone with { Number = number })];
        foreach (var (name, rules) in siteRules)
        {
            Apply(name, rules);
        }

        foreach (var part in Array.FindAll(All, IsDetached))
        {
            All[part.Number] = part with { PooledIn = null, IsNote = false };
        }
    }

    public Zone[] All { get; }

    public Zone this[string name] => Array.Find(All, zone => zone.Name == name)
        ?? throw new InvalidOperationException($"Zones.cs has no zone \"{name}\".");

    /// <summary>
    /// The zones of an access point that names these. A part is left out when the site has replaced the rules of its
    /// wider zone, and that is among them.
    /// </summary>
    public Zone[] Searched(string[] names) =>
        [.. names.Select(name => this[name]).Where(zone => !(IsDetached(zone) && names.Contains(zone.PartOf)))];

    /// <summary>Whether the site has replaced the rules of the zone that this one is a part of.</summary>
    private bool IsDetached(Zone zone) => zone.PartOf is { } wider && replaced.Contains(wider);

    private void Apply(string name, string rules)
    {
        var zone = Configurable(name);
        try
        {
            FieldRule.ParseAll(rules.TrimStart('+'));
        }
        catch (FormatException fault)
        {
            throw new CatalogException($"Indexing:Zones:{name}: {fault.Message}.");
        }

        if (rules.StartsWith('+'))
        {
            All[zone.Number] = zone with { Rules = $"{zone.Rules}; {rules[1..]}" };
        }
        else
        {
            All[zone.Number] = zone with { Rules = rules };
            replaced.Add(zone.Name);
        }
    }

    private Zone Configurable(string name)
    {
        var zones = Array.FindAll(All, zone => zone.Name != Zones.AnyWord);
        if (Array.Find(zones, zone => zone.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var names = string.Join(", ", zones.Select(zone => zone.Name));
        throw new CatalogException($"Indexing:Zones:{name}: there is no such zone. The zones are {names}.");
    }
}
