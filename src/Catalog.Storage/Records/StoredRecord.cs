using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>A record's row with its packed description and holdings, both empty once it is deleted.</summary>
internal sealed record StoredRecord(RecordRow Row, ReadOnlyMemory<byte> Marc, ReadOnlyMemory<byte> Holdings)
{
    /// <summary>Empty unless it was read for the index, by <see cref="RecordTable.WithHiddenItems"/>.</summary>
    public IReadOnlyList<Item> HiddenItems { get; init; } = [];
}
