namespace Catalog.Index.Viewing;

/// <summary>The databases and bases of one request, which a view has allowed.</summary>
public sealed class Scope
{
    internal Scope(Base[] bases)
    {
        Bases = bases;
        Databases = bases is [var only] ? [only.Database] : [.. bases.Select(entry => entry.Database).Distinct()];
        HasLogicalBase = Array.Exists(bases, entry => entry.Filter is not null);
    }

    public IReadOnlyList<Base> Bases { get; }

    internal string[] Databases { get; }

    /// <summary>Whether one of its bases is only a part of its database.</summary>
    internal bool HasLogicalBase { get; }

    /// <summary>The same for all scopes of the same bases.</summary>
    internal string Key =>
        field ??= string.Join(' ', Bases.Select(entry => entry.Name).Order(StringComparer.Ordinal).Distinct());
}
