namespace Catalog.Index.Viewing;

/// <summary>The databases and bases of one request, which a view has allowed.</summary>
public sealed class Scope
{
    internal Scope(Base[] bases)
    {
        Bases = bases;
        Databases = bases is [var only] ? [only.Database] : [.. bases.Select(entry => entry.Database).Distinct()];
        Key = Array.Exists(bases, entry => entry.Filter is not null)
            ? string.Join(' ', bases.Select(entry => entry.Name).Order(StringComparer.Ordinal).Distinct())
            : "";
    }

    public IReadOnlyList<Base> Bases { get; }

    internal string[] Databases { get; }

    /// <summary>Empty when no logical base narrows it.</summary>
    internal string Key { get; }
}
