using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Readiness;

/// <summary>What a record holds, as far as arrivals go.</summary>
/// <param name="Arrived">The record itself has been public.</param>
/// <param name="Items">Those that have arrived.</param>
/// <param name="Serials">Its serial holdings, as 927s.</param>
/// <param name="IsSerial">The record describes a serial, so a year in a call number tells its items apart.</param>
internal sealed record Stock(
    RecordKey Key, bool Arrived, IReadOnlyList<Item> Items, IReadOnlyList<Field> Serials, bool IsSerial)
{
    public Enumeration EnumerationOf(Item item) => Enumeration.Of(item, IsSerial);
}
