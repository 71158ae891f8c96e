using System.Text.RegularExpressions;
using Catalog.Index;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;

namespace Catalog.Services.Publishing;

/// <param name="Name">Empty for the whole catalogue.</param>
/// <param name="Base">Null for the whole catalogue.</param>
public sealed record PublishedSet(string Name, string Title, Base? Base)
{
    /// <summary>
    /// It is a database's own set. That has no rows of its own: it is a part of the whole catalogue's.
    /// </summary>
    internal bool IsDatabase { get; init; }

    /// <inheritdoc cref="SetSettings.SeeReferences"/>
    internal bool SeeReferences { get; init; }

    /// <summary>The name under which its published rows are stored.</summary>
    internal string StoredName => IsDatabase ? "" : Name;
}

/// <summary>The sets that the settings name, and everything that decides what is in them.</summary>
public sealed partial class PublishedSets
{
    private readonly DatabaseNames names;
    private readonly View unrestricted;
    private readonly HoldingsTags holdingsTags;
    private readonly AccessPointTable points;
    private readonly CatalogSettings catalogSettings;

    /// <exception cref="CatalogException">A set's name or base is wrong.</exception>
    public PublishedSets(Catalogue catalogue, PublishingSettings settings)
    {
        names = catalogue.Names;
        unrestricted = catalogue.Unrestricted;
        holdingsTags = catalogue.HoldingsTags;
        points = catalogue.AccessPoints;
        catalogSettings = catalogue.Settings;
        var inOrder = settings.Sets.OrderBy(pair => pair.Key.ToUpperInvariant());
        Named = [.. inOrder.Select(pair => NamedSet(pair.Key, pair.Value))];
    }

    public static PublishedSet Whole { get; } = new("", "The whole catalogue", null);

    public IReadOnlyList<PublishedSet> Named { get; }

    public PublishedSet? Find(string? name) => string.IsNullOrEmpty(name)
        ? Whole
        : All().Find(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The named sets, and one for each database whose name the settings have not given to another.</summary>
    internal List<PublishedSet> All()
    {
        var databases = names.All.Where(entry => entry.Name == entry.Database).Select(SetOf);
        return [.. Named.UnionBy(databases, set => set.Name, StringComparer.OrdinalIgnoreCase)];
    }

    /// <returns>Null for a set whose rows are those of the whole catalogue.</returns>
    internal Scope? ScopeOf(PublishedSet set) =>
        set.Base is null || set.IsDatabase ? null : unrestricted.Scope(set.Base.Name);

    /// <summary>The bases of the sets that add see-references; null if none does.</summary>
    internal Scope? ScopeWithReferences()
    {
        var bases = Named.Where(set => set.SeeReferences).Select(set => set.Base!.Name).ToList();
        return bases.Count == 0 ? null : unrestricted.Scope(bases);
    }

    internal bool HoldsTitles(string database) => names.Find(database) is { IsAuthority: false };

    /// <summary>
    /// Whether publishing has to wait for the indexer. Z07P: one set that depends on a search makes every set wait.
    /// </summary>
    internal bool NeedIndex(Restriction publicRestriction) =>
        publicRestriction.Denials.Count > 0
        || Named.Any(set => set.SeeReferences || set.Base!.Name != set.Base.Database);

    /// <summary>A text that differs whenever an unchanged record might be published differently.</summary>
    internal string Definition(Restriction publicRestriction)
    {
        var sets = Named.Select(set => $"set {set.Name.ToUpperInvariant()} {Describe(set.Base)}");

        // Another format of the index may have other keys for the links, which then have to be noted again.
        var withReferences = Named
            .Where(set => set.SeeReferences)
            .Select(set => $"see-references {set.Name.ToUpperInvariant()} {Indexer.Format}");
        var denials = publicRestriction.Denials
            .Select(denial => $"denial {Describe(names.Find(denial.Base))} {denial.Command}");
        var rules = catalogSettings.Find.Aliases.Concat(catalogSettings.Indexing.Zones)
            .Select(pair => $"rule {pair.Key} {pair.Value}")
            .Order(StringComparer.Ordinal);
        string[] lines =
        [
            $"{holdingsTags.Item} {holdingsTags.Serial} {publicRestriction.Links}",
            $"access points {points.Fingerprint:x16}",
            .. sets,
            .. withReferences,
            .. denials,
            .. rules,
        ];
        return string.Join('\n', lines);
    }

    private static PublishedSet SetOf(Base database)
    {
        // OAI-PMH 2.6 allows a set's name only the characters that an address need not escape, and no percent sign.
        var name = Uri.EscapeDataString(database.Name).Replace('%', '~');
        return new PublishedSet(name, $"The database {database.Name}", database) { IsDatabase = true };
    }

    private static string Describe(Base? entry) => $"{entry?.Database} ({entry?.Find})";

    private PublishedSet NamedSet(string name, SetSettings set)
    {
        if (!SetSpec().IsMatch(name))
        {
            throw new CatalogException(
                $"Publishing:Sets:{name}: a set's name may have only letters, digits, hyphens, dots and underscores.");
        }

        if (names.Find(set.Base) is not { } entry)
        {
            throw new CatalogException($"Publishing:Sets:{name}:Base: there is no database or base {set.Base}.");
        }

        if (set.SeeReferences && entry.IsAuthority)
        {
            throw new CatalogException(
                $"Publishing:Sets:{name}:SeeReferences: these are added to titles, and {entry.Name} has none.");
        }

        return new PublishedSet(name, set.Title ?? name, entry) { SeeReferences = set.SeeReferences };
    }

    [GeneratedRegex(@"^[A-Za-z0-9._-]+\z")]
    private static partial Regex SetSpec();
}
