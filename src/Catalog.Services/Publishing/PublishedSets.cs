using System.Text.RegularExpressions;
using Catalog.Index;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Publishing;

/// <param name="Name">Empty for the whole catalogue.</param>
/// <param name="Base">Null for the whole catalogue.</param>
public sealed record PublishedSet(string Name, string Title, Base? Base)
{
    /// <summary>It is a database's own set. That has no rows of its own: it is a part of the whole catalogue's.</summary>
    internal bool IsDatabase { get; init; }

    /// <summary>The name under which its published rows are stored.</summary>
    internal string StoredName => IsDatabase ? "" : Name;
}

/// <summary>The sets that the settings name, and everything that decides what is in them.</summary>
public sealed partial class PublishedSets
{
    private readonly Catalogue catalogue;

    /// <exception cref="CatalogException">A set's name or base is wrong.</exception>
    public PublishedSets(Catalogue catalogue, PublishingSettings settings)
    {
        this.catalogue = catalogue;
        Named =
        [
            .. from pair in settings.Sets
               orderby pair.Key.ToUpperInvariant()
               select new PublishedSet(
                   SetSpec().IsMatch(pair.Key) ? pair.Key : throw new CatalogException(
                       $"Publishing:Sets:{pair.Key}: a set's name may have only letters, digits, hyphens, dots and underscores."),
                   pair.Value.Title ?? pair.Key,
                   catalogue.Names.Find(pair.Value.Base)
                       ?? throw new CatalogException($"Publishing:Sets:{pair.Key}:Base: there is no database or base {pair.Value.Base}.")),
        ];
    }

    public static PublishedSet Whole { get; } = new("", "The whole catalogue", null);

    public IReadOnlyList<PublishedSet> Named { get; }

    public PublishedSet? Find(string? name) =>
        string.IsNullOrEmpty(name) ? Whole : All().Find(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The named sets, and one for each database whose name the settings have not given to another.</summary>
    internal List<PublishedSet> All()
    {
        var databases = catalogue.Names.All.Where(entry => entry.Name == entry.Database).Select(SetOf);
        return [.. Named.UnionBy(databases, set => set.Name, StringComparer.OrdinalIgnoreCase)];
    }

    internal Scope? ScopeOf(PublishedSet set) =>
        set.Base is null || set.IsDatabase ? null : catalogue.Unrestricted.Scope(set.Base.Name);

    /// <summary>Z07P: one base-sensitive set makes every set wait for the indexer.</summary>
    internal bool NeedIndex(Restriction publicRestriction) =>
        publicRestriction.Denials.Count > 0 || Named.Any(set => set.Base!.Name != set.Base.Database);

    /// <summary>Differs whenever an unchanged record might be published differently.</summary>
    internal string Definition(Restriction publicRestriction) => string.Join('\n',
    [
        $"{catalogue.HoldingsTags.Item} {catalogue.HoldingsTags.Serial} {publicRestriction.Links}",
        $"access points {catalogue.AccessPoints.Fingerprint:x16}",
        .. Named.Select(set => $"set {set.Name.ToUpperInvariant()} {Describe(set.Base)}"),
        .. publicRestriction.Denials.Select(denial => $"denial {Describe(catalogue.Names.Find(denial.Base))} {denial.Command}"),
        .. catalogue.Settings.Find.Aliases.Concat(catalogue.Settings.Indexing.Zones).Select(pair => $"rule {pair.Key} {pair.Value}")
            .Order(StringComparer.Ordinal),
    ]);

    // OAI-PMH 2.6 allows a set's name only the characters that an address need not escape, and no percent sign.
    private static PublishedSet SetOf(Base database) =>
        new(Uri.EscapeDataString(database.Name).Replace('%', '~'), $"The database {database.Name}", database) { IsDatabase = true };

    private static string Describe(Base? entry) => $"{entry?.Database} ({entry?.Find})";

    [GeneratedRegex(@"^[A-Za-z0-9._-]+\z")]
    private static partial Regex SetSpec();
}
