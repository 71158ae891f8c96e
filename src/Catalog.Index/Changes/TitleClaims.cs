using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Index.Changes;

/// <summary>What a source's identifiers say about the stored titles, for one record that the source gives.</summary>
/// <param name="Own">The titles that this record's identifier has brought before.</param>
/// <param name="IsAnothers">Whether another identifier has brought that title. It reads the store.</param>
internal sealed record TitleClaims(IReadOnlyList<RecordKey> Own, Func<RecordKind, RecordKey, bool> IsAnothers)
{
    /// <summary>For a record that comes without an identifier, as from a file.</summary>
    public static readonly TitleClaims None = new([], (_, _) => false);
}
