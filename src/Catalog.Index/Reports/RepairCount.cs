namespace Catalog.Index.Loading;

/// <summary>How many records of a load needed one kind of repair, with the first as an example.</summary>
/// <param name="IsWarning">The text may be wrong even so.</param>
public sealed record RepairCount(string Kind, string Description, bool IsWarning, string Example)
{
    public long Records { get; internal set; }
}
