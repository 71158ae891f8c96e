namespace Catalog.Index.Changes;

/// <summary>Why a run's arrivals are announced to nobody.</summary>
public enum OldStockReason
{
    None,
    FirstLoad,
    Backfile,
    TooMany,
}

/// <summary>What a finished run did, besides the outcome of each change.</summary>
/// <param name="Arrivals">Items, or in a union database records, that became public for the first time.</param>
/// <param name="OldStock">Why they will not be announced.</param>
/// <param name="ItemsReturned">
/// Items that unchanged records list, and that another record had taken but has dropped.
/// </param>
public sealed record RunSummary(long Arrivals, OldStockReason OldStock, int ItemsReturned = 0)
{
    internal StaffTagsWithheld? StaffTags { get; init; }

    internal HoldingsLinks HoldingsLinks { get; init; } = new([], []);
}
