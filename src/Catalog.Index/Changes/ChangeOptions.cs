namespace Catalog.Index.Changes;

public sealed record ChangeOptions
{
    /// <summary>Where the records go; one that does not exist is made. Records of the other kind go to their usual database.</summary>
    public string? Database { get; init; }

    /// <summary>The contributing library, in a union database.</summary>
    public string? Location { get; init; }

    /// <summary>The items are old stock, and are announced to nobody.</summary>
    public bool Backfile { get; init; }

    /// <summary>The items are news, however many they are.</summary>
    public bool Announce { get; init; }
}

public enum Outcome
{
    Added,
    Updated,
    Unchanged,
    Deleted,

    /// <summary>There is no such record or item: nothing to delete or hide, or no record to put the item on.</summary>
    NotFound,
}

/// <param name="Repeats">The run has already put a different record with this id, which this one replaces.</param>
/// <param name="SharedBarcode">One that the run has already put on another record, from which this one takes the item.</param>
public readonly record struct PutResult(Outcome Outcome, bool Repeats = false, string? SharedBarcode = null);

public enum OldStockReason
{
    None,
    FirstLoad,
    Backfile,
    TooMany,
}

/// <param name="Arrivals">Items, or in a union database records, that became public for the first time.</param>
/// <param name="OldStock">Why they will not be announced.</param>
/// <param name="ItemsReturned">Items that unchanged records list, and that another record had taken but has dropped.</param>
public sealed record RunSummary(long Arrivals, OldStockReason OldStock, int ItemsReturned = 0)
{
    internal StaffTagsWithheld? StaffTags { get; init; }
}
