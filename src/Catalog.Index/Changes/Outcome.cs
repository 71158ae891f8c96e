namespace Catalog.Index.Changes;

/// <summary>What one change did.</summary>
public enum Outcome
{
    Added,
    Updated,
    Unchanged,
    Deleted,

    /// <summary>There is no such record or item: nothing to delete or hide, or no record to put the item on.</summary>
    NotFound,
}

/// <summary>What putting one record did.</summary>
/// <param name="Repeats">The run has already put a different record with this id, which this one replaces.</param>
/// <param name="SharedBarcode">
/// One that the run has already put on another record, from which this one takes the item.
/// </param>
public readonly record struct PutResult(Outcome Outcome, bool Repeats = false, string? SharedBarcode = null);
