using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Indexing;

/// <summary>Turns what the store keeps into what the engine indexes.</summary>
internal static class IndexDocuments
{
    public static IndexDocument Of(StoredRecord stored)
    {
        var row = stored.Row;
        var record = row.IsPublic ? Unpack(stored) : null;
        return new IndexDocument(row.RowId, row.Changed, row.Key.Database, record);
    }

    public static IndexedRecord Unpack(StoredRecord stored)
    {
        var description = PackedFields.Record(stored.Marc, Audience.Index);

        // The items come first, then the statements of serial holdings.
        var holdings = PackedFields.Fields(stored.Holdings);
        var itemCount = holdings.Count(field => field.Tag == ItemField.Tag);
        var items = Array.ConvertAll(holdings[..itemCount], ItemField.Read);
        return new IndexedRecord(stored.Row.Key.Id, description, items, holdings[itemCount..])
        {
            HiddenItems = stored.HiddenItems,
        };
    }
}
