using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>The stored records of one kind that a full export lacks, within its database and location.</summary>
/// <param name="Before">How many records there were of that kind before the run added its own.</param>
public sealed record Lacking(RecordKind Kind, string Database, IReadOnlyList<int> RowIds, int Before);
