namespace Catalog.Index.Viewing;

/// <summary>The records of a database or base that match a FIND command; with a blank command, all of them.</summary>
public sealed record Denial(string Base, string Command);

/// <summary>What a user profile withholds.</summary>
/// <param name="Links">The user may see and search 856 links.</param>
public sealed record Restriction(IReadOnlyList<Denial> Denials, bool Links = true)
{
    public static Restriction None { get; } = new([]);

    public bool Equals(Restriction? other) =>
        other is not null && Links == other.Links && Denials.SequenceEqual(other.Denials);

    public override int GetHashCode() => Denials.Aggregate(Links.GetHashCode(), HashCode.Combine);
}
