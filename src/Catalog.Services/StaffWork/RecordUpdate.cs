using Catalog.Index.Changes;

namespace Catalog.Services.StaffWork;

internal enum UpdateKind
{
    /// <summary>It fails if the record is there already.</summary>
    Insert,

    /// <summary>It fails if the record is not there.</summary>
    Replace,
    InsertOrReplace,
    Delete,
}

/// <summary>A change to one record, as a cataloguer's client asks for it.</summary>
/// <param name="Location">The contributing library, in a union database.</param>
/// <param name="Id">Null to take the record's own.</param>
/// <param name="Content">The record, in any format that a load reads. A deletion by id needs none.</param>
internal sealed record RecordUpdate(UpdateKind Kind, string Database, string? Location, string? Id, byte[] Content);

/// <param name="Remarks">What a load would have reported of the record: repairs, warnings and notes.</param>
internal sealed record UpdateResult(string Id, Outcome Outcome, IReadOnlyList<string> Remarks)
{
    /// <summary>Such as "r12 added".</summary>
    public override string ToString() => $"{Id} {Outcome.ToString().ToLowerInvariant()}";
}
