using Catalog.Index.Storage;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Keeps apart the records that have no id and the same description, and so the same derived id. Only their copies
/// tell them apart. The second is served as ID-2, the third as ID-3, and so on. One serves one run.
/// </summary>
internal sealed class Twins(RunInventory inventory)
{
    /// <summary>For a derived id, how many of its ids from the first on the run is known to have put.</summary>
    private readonly Dictionary<RecordKey, int> taken = [];

    /// <summary>The id itself, and then without end the numbered ones.</summary>
    public static IEnumerable<string> Ids(string id) =>
        Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? id : $"{id}-{number}");

    /// <inheritdoc cref="TitleIdentity.IdOf"/>
    public string IdOf(Batch batch, RecordKey key, PreparedRecord record, RecordRow own, bool isUnchanged)
    {
        var loaded = inventory.Of(record.Source.Kind);
        var barcodes = record.Items.Select(item => item.Barcode).OfType<string>().ToList();
        var hasOnlyBareCopies = barcodes.Count == 0 && record.Items.Count > 0;
        if (isUnchanged && !(hasOnlyBareCopies && loaded.WasPut(own.RowId)))
        {
            return key.Id;
        }

        foreach (var barcode in barcodes)
        {
            var holder = batch.Holder(key, barcode)?.Row;
            if (holder is { Exists: true } && holder.Key.Id.StartsWith(key.Id, StringComparison.Ordinal))
            {
                return holder.Key.Id;
            }
        }

        return FirstThatLosesNothing(batch, key, loaded, hasBarcodes: barcodes.Count > 0);
    }

    /// <summary>
    /// The first id that this run has not used, and whose title is not known by its barcodes to be another. One with
    /// barcodes goes to a record with none only if no other is left: its copies have then been withdrawn.
    /// </summary>
    private string FirstThatLosesNothing(Batch batch, RecordKey key, LoadedRows loaded, bool hasBarcodes)
    {
        string? free = null;
        string? withdrawn = null;
        var place = taken.GetValueOrDefault(key);
        foreach (var id in Ids(key.Id).Skip(place))
        {
            if (batch.Find(key with { Id = id }) is not { } row)
            {
                free ??= id;
                break;
            }

            if (loaded.WasPut(row.RowId))
            {
                if (place == taken.GetValueOrDefault(key))
                {
                    taken[key] = place + 1;
                }
            }
            else if (!row.Exists)
            {
                free ??= id;
            }
            else if (!ItemTable.Of(batch.Connection, row.RowId).Exists(IsListedWithBarcode))
            {
                return id;
            }
            else if (!hasBarcodes)
            {
                withdrawn ??= id;
            }

            place++;
        }

        return withdrawn ?? free!;
    }

    private static bool IsListedWithBarcode(StoredItem stored) => stored is { Embedded: true, Item.Barcode: not null };
}
