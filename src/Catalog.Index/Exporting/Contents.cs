using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>A record as it was given, with what has been laid over it since.</summary>
/// <param name="Hidden">By command, not by its export.</param>
public sealed record GivenRecord(RecordKey Key, MarcRecord Record, bool Hidden, IReadOnlyList<GivenItem> Items);

/// <summary>An item as it is stored.</summary>
/// <param name="Embedded">It came in its record, though a table may since have written over some columns.</param>
public sealed record GivenItem(Item Item, bool Embedded);

/// <summary>
/// Reads back everything that was loaded, withholding nothing. It is for the librarian's export, never for a user.
/// </summary>
public static class Contents
{
    /// <summary>All of one moment: records in the order of their first loading, then holdings records.</summary>
    public static IEnumerable<GivenRecord> Read(Store store)
    {
        using var transaction = store.BeginRead();
        var connection = transaction.Connection;
        foreach (var (row, marc, _) in RecordTable.All(connection).Where(stored => stored.Row.Exists))
        {
            var record = PackedFields.Record(marc, Audience.Export);
            var items = ItemTable.Of(connection, row.RowId).ConvertAll(stored => Given(connection, row.Key, stored));
            yield return new GivenRecord(row.Key, record, row.Withheld.HasFlag(Withheld.Hidden), items);
        }

        foreach (var (row, marc) in HoldingsTable.All(connection))
        {
            yield return new GivenRecord(row.Key, PackedFields.Record(marc, Audience.Export), Hidden: false, []);
        }
    }

    private static GivenItem Given(Connection connection, RecordKey key, StoredItem stored)
    {
        var isHiddenByTable = stored.Item is { Hidden: true, Barcode: { } barcode }
            && HiddenBarcodeTable.Contains(connection, key, barcode);
        return new GivenItem(stored.Item with { IsHiddenByTable = isHiddenByTable }, stored.Embedded);
    }
}
