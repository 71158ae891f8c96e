using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.AccessPoints;

/// <summary>A public record as the index sees it.</summary>
/// <param name="Marc">The served description, and Aleph's STA.</param>
/// <param name="Serials">The 927 fields of its serial holdings.</param>
internal sealed record IndexedRecord(
    string Id, MarcRecord Marc, IReadOnlyList<Item> Items, IReadOnlyList<Field> Serials)
{
    /// <summary>
    /// Its copies when all are hidden. Hiding the last copy on a denied shelf must not make the title public.
    /// </summary>
    public IReadOnlyList<Item> HiddenItems { get; init; } = [];
}
