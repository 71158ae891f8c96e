namespace Catalog.Index.Changes;

/// <summary>Where a run's changes go, and whether its items are news.</summary>
public sealed record ChangeOptions
{
    /// <summary>
    /// Where the records go; one that does not exist is made. Authority records do not go into a bibliographic
    /// database, nor the other way round, but to their usual one.
    /// </summary>
    public string? Database { get; init; }

    /// <summary>The contributing library, in a union database.</summary>
    public string? Location { get; init; }

    /// <summary>The items are old stock, and are announced to nobody.</summary>
    public bool Backfile { get; init; }

    /// <summary>The items are news, however many they are.</summary>
    public bool Announce { get; init; }

    /// <summary>The run is on a copy of the store that will be thrown away, so nothing is indexed.</summary>
    internal bool IsTrial { get; init; }
}
