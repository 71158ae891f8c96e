using System.IO.Hashing;
using System.Text;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// A site's access points, by Bib-1 use attribute, CQL index and FIND code. They are declared in
/// <see cref="AccessPointRows"/>.
/// </summary>
public sealed class AccessPointTable
{
    private readonly SiteZones siteZones;
    private readonly Dictionary<int, AccessPoint> byUse = [];
    private readonly Dictionary<string, AccessPoint> byName = [];
    private readonly Dictionary<string, AccessPoint> byCqlName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (AccessPoint Point, bool IsHeading)> byFindCode =
        new(StringComparer.OrdinalIgnoreCase);

    /// <param name="zoneRules">A site's own rules for bibliographic records, by zone.</param>
    /// <param name="findAliases">More FIND codes, each naming a code or an access point.</param>
    public AccessPointTable(
        IReadOnlyDictionary<string, string>? zoneRules = null, IReadOnlyDictionary<string, string>? findAliases = null)
    {
        siteZones = new SiteZones(zoneRules ?? new Dictionary<string, string>());
        All = [.. AccessPointRows.All.Select(Build)];
        foreach (var point in All)
        {
            Register(point);
        }

        foreach (var (alias, target) in findAliases ?? new Dictionary<string, string>())
        {
            byFindCode[alias] = ResolveAlias(alias, target);
        }

        Any = this["any"];
        HeadingLink = Build(new AccessPointRow(AccessPoints.Zones.HeadingLink, "Heading link", Uses: []));
        var shapes = Zones.Select(zone => $"{zone.Name}|{zone.Rules}|{zone.AuthorityRules}|{zone.PooledIn}");
        Fingerprint = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', shapes)));
    }

    public IReadOnlyList<AccessPoint> All { get; }

    public AccessPoint Any { get; }

    public IEnumerable<string> FindCodes => byFindCode.Keys;

    /// <summary>The keys of <see cref="HeadingLinks"/>. They are hashes, so no query language names it.</summary>
    internal AccessPoint HeadingLink { get; }

    internal Zone[] Zones => siteZones.All;

    /// <summary>Differs when the zones or their rules do, and the index then has to be rebuilt.</summary>
    internal ulong Fingerprint { get; }

    public AccessPoint this[string name] => byName[Folding.FoldWithoutSpaces(name)];

    public AccessPoint? ByUse(int use) => byUse.GetValueOrDefault(use);

    /// <summary>
    /// By its own name or Bib-1's ("Subject-heading"), whatever the case and punctuation; or by a CQL index.
    /// </summary>
    public AccessPoint? ByName(string name) =>
        byName.GetValueOrDefault(Folding.FoldWithoutSpaces(name)) ?? ByCqlName(name);

    /// <summary>The context set may be left out.</summary>
    public AccessPoint? ByCqlName(string index) => byCqlName.GetValueOrDefault(index);

    public (AccessPoint Point, bool IsHeading)? ByFindCode(string code) =>
        byFindCode.TryGetValue(code, out var found) ? found : null;

    internal Zone Zone(string name) => siteZones[name];

    private AccessPoint Build(AccessPointRow row)
    {
        var zones = siteZones.Searched(row.Zones.Split(' '));
        var textZones = Array.FindAll(zones, zone => zone.Scheme is null);
        var hasEveryPooledZone = Zones.Where(zone => zone.PooledIn is not null).All(textZones.Contains);
        return new AccessPoint
        {
            Name = row.Name,
            Label = row.Label,
            Uses = row.Uses.ToArray(),
            CqlNames = row.Cql.Split(' '),
            FindCode = row.Find,
            FindHeadingCode = row.FindHeading,
            MatchesOnlyListed = row.MatchesOnlyListed,
            Zones = zones,
            TextZones = textZones,
            WordZones = hasEveryPooledZone ? [Zone(AccessPoints.Zones.AnyWord)] : textZones,
            KeyZones = Array.FindAll(zones, zone => zone.Scheme is not null),
        };
    }

    // A name outranks another row's label. Where two context sets have one index, the first row has it unprefixed.
    private void Register(AccessPoint point)
    {
        byName[Folding.FoldWithoutSpaces(point.Name)] = point;
        byName.TryAdd(Folding.FoldWithoutSpaces(point.Label), point);
        foreach (var use in point.Uses)
        {
            byUse.Add(use, point);
        }

        foreach (var index in point.CqlNames)
        {
            var withoutContextSet = index[(index.IndexOf('.') + 1)..];
            byCqlName.Add(index, point);
            byCqlName.TryAdd(withoutContextSet, point);
        }

        if (point.FindCode is { } wordCode)
        {
            byFindCode.Add(wordCode, (point, IsHeading: false));
        }

        if (point.FindHeadingCode is { } headingCode)
        {
            byFindCode.Add(headingCode, (point, IsHeading: true));
        }
    }

    private (AccessPoint Point, bool IsHeading) ResolveAlias(string alias, string target)
    {
        if (ByFindCode(target) is { } code)
        {
            return code;
        }

        var point = ByName(target)
            ?? throw new CatalogException($"Find:Aliases:{alias}: \"{target}\" is no FIND code or access point.");
        return (point, IsHeading: false);
    }
}
