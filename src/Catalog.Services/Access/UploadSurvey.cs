using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Services.Access;

/// <summary>
/// Reads an upload as its load will, and tells what it would touch. It changes and decides nothing. A part is a
/// database, or one location of a union database, written as a key without an id.
/// </summary>
internal sealed class UploadSurvey(
    Store store, DatabaseNames names, ReadyIndex ready, CatalogSettings settings, LoadOptions options)
{
    private readonly RecordKey target = names.Target(options.Changes.Database, options.Changes.Location);
    private readonly HashSet<(RecordKey Part, string Preset)> presetsSeen = [];

    public IEnumerable<UploadStep> OfRecords(MarcSource source)
    {
        var preparer = new RecordPreparer(settings.Items, options.Items);
        var isEmpty = names.Stored.All(database => database.Name != target.Database);
        foreach (var file in source.Files(options.Reading(settings)))
        {
            foreach (var read in file.Records())
            {
                var record = read.Record ?? read.Remains;
                if (read.Fault is not null || record is null)
                {
                    continue;
                }

                var part = PartFor(record.Kind);
                yield return new UploadStep(
                    Place: $"{file.Name}, {read.Place}",
                    part.Database,
                    part.Location,
                    Stakes: () => store.Read(connection => StakesInRecord(connection, part, preparer.Prepare(record))),
                    MakesDatabase: isEmpty && record.Kind == RecordKind.Authority)
                {
                    Title = () => store.Read(connection => TitleOfRecord(connection, part, preparer.Prepare(record))),
                };
            }
        }
    }

    public IEnumerable<UploadStep> OfItems(TableReader table)
    {
        var part = PartFor(RecordKind.Bibliographic);
        var barcodes = new BarcodeSpellings(
            spellings => store.Read(connection => ItemTable.Held(connection, part, spellings)));
        foreach (var row in table.Rows().Where(row => row.IsWhole))
        {
            var place = $"{table.Name}, line {row.Line}";
            foreach (var barcode in BarcodesAtStake(row, barcodes))
            {
                yield return new UploadStep(
                    place,
                    part.Database,
                    part.Location,
                    Stakes: () => store.Read(connection => Stakes.InItemRow(connection, part, barcode, row)))
                {
                    Title = () => store.Read(connection => TitleOfRow(connection, part, barcode, row)),
                };
            }

            // Hiding goes to the database that was named, whichever kind of record that holds.
            if (row.Filled(ItemTableLayout.RecordHidden) is not null && row.Filled(ItemTableLayout.Record) is { } id)
            {
                yield return new UploadStep(
                    place,
                    target.Database,
                    target.Location,
                    Stakes: () => store.Read(connection => Stakes.InTitle(connection, target with { Id = id })));
            }
        }
    }

    /// <summary>The barcodes of the items that the load may change or add for the row.</summary>
    private static List<string> BarcodesAtStake(TableRow row, BarcodeSpellings spellings)
    {
        if (row.Filled(ItemTableLayout.Barcode) is not { } given)
        {
            return [];
        }

        // One that still has its zeros may be a new item of the record that the row names.
        var alike = spellings.Alike(given).ConvertAll(held => held.Barcode);
        var mayBeNew = given.StartsWith('0') && row.Filled(ItemTableLayout.Record) is not null;
        return alike.Count == 0 || mayBeNew ? [given, .. alike] : alike;
    }

    private static StoredTitle? TitleOfRecord(Connection connection, RecordKey part, PreparedRecord record)
    {
        var named = record.LinkedId is { } id ? RecordTable.Find(connection, part with { Id = id }) : null;
        return WithStakes(connection, named ?? RecordTable.Find(connection, part with { Id = record.Id.Trim() }));
    }

    private static StoredTitle? TitleOfRow(Connection connection, RecordKey part, string barcode, TableRow row)
    {
        var title = row.Filled(ItemTableLayout.Record) is { } id
            ? RecordTable.Find(connection, part with { Id = id })
            : RecordTable.Find(connection, ItemTable.Holder(connection, part, barcode));
        return WithStakes(connection, title);
    }

    private static StoredTitle? WithStakes(Connection connection, RecordRow? title) =>
        title is { IsPublic: true } ? new StoredTitle(title.Key, Stakes.InTitle(connection, title.Key)) : null;

    private List<Stake> StakesInRecord(Connection connection, RecordKey part, PreparedRecord record)
    {
        var key = part with { Id = record.Id.Trim() };
        var stakes = record.Source.Kind switch
        {
            RecordKind.Authority => [new Stake($"the authority record {key.Id}", Library: null)],
            RecordKind.Holdings => Stakes.InHoldingsRecord(connection, key, record),
            _ => Stakes.InTitle(connection, key, record),
        };
        if (record.Source.Kind == RecordKind.Bibliographic)
        {
            foreach (var other in TitleIdentity.OthersInReach(connection, key, record))
            {
                stakes.AddRange(Stakes.InTitle(connection, other.Key, record.Under(other.Key.Id)));
            }
        }

        if (record is { Preset: { } preset, Items.Count: > 0 } && WithholdsFromStoredRecords(connection, part, preset))
        {
            var what = $"records without copies, from which {preset} items would withhold fields";
            stakes.Add(new Stake(what, Library: null));
        }

        if (record.Deleted)
        {
            return stakes;
        }

        foreach (var item in record.Items)
        {
            stakes.AddRange(Stakes.InItem(item, " in the file"));
            stakes.AddRange(Stakes.InBarcode(connection, key, item.Barcode));
        }

        stakes.AddRange(Stakes.InSerials(record.Serials, $"serial holdings of {key.Id} in the file"));
        return stakes;
    }

    /// <summary>
    /// Whether the load would take fields from stored records that have no items. The first items that a preset finds
    /// in a database make it withhold its staff fields there.
    /// </summary>
    private bool WithholdsFromStoredRecords(Connection connection, RecordKey part, string preset)
    {
        if (!presetsSeen.Add((part, preset)) || FoundPresetTable.IsApplied(connection, part, preset))
        {
            return false;
        }

        var layout = ItemLayout.All(settings.Items).First(each => each.Name == preset);
        return layout.WithheldTags.Length > 0
            && FoundPresetTable.RecordsWithoutItems(connection, part, after: 0, most: int.MaxValue)
                .Select(rowId => PackedFields.Record(RecordTable.Read(connection, rowId)!.Marc, Audience.Public))
                .Any(served => served.Fields.Any(layout.Withheld.Covers));
    }

    /// <summary>The part that was named, unless it is for the other kind of record. Then it is the usual one.</summary>
    private RecordKey PartFor(RecordKind kind)
    {
        var isAuthority = kind == RecordKind.Authority;
        if (isAuthority == names.Find(target.Database)?.IsAuthority)
        {
            return target;
        }

        var usual = isAuthority ? DatabaseNames.Authority : DatabaseNames.Bibliographic;
        var location = ready.Rules.IsUnion(usual) ? target.Location : "";
        return new RecordKey(usual, location, "");
    }
}
