using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;

namespace Catalog.Services.Access;

/// <summary>Something that an upload would add, change or delete.</summary>
/// <param name="Library">Whose it is; blank when that cannot be told.</param>
internal sealed record Stake(string What, string? Library);

/// <summary>One record or row of an upload.</summary>
/// <param name="Location">Blank except in a union database.</param>
/// <param name="Stakes">Looked up only when asked for, since they matter only in a shared database.</param>
/// <param name="MakesDatabase">It could turn a database that is still empty into one of authority records.</param>
internal sealed record UploadStep(
    string Place, string Database, string Location, Func<List<Stake>> Stakes, bool MakesDatabase = false)
{
    /// <summary>The stored title that it gives a copy or holdings, or changes them on; null when there is none.</summary>
    public Func<StoredTitle?> Title { get; init; } = () => null;
}

/// <param name="Stakes">What the title has now.</param>
internal sealed record StoredTitle(RecordKey Key, List<Stake> Stakes);

/// <summary>Reads an upload as its load will, and tells what it would touch. It changes and decides nothing.</summary>
internal sealed class UploadSurvey(Catalogue catalogue, LoadOptions options)
{
    private readonly RecordKey target = catalogue.Names.Target(options.Changes.Database, options.Changes.Location);
    private readonly HashSet<(RecordKey Part, string Preset)> presetsSeen = [];

    public IEnumerable<UploadStep> OfRecords(MarcSource source)
    {
        var preparer = new RecordPreparer(catalogue.Settings.Items, options.Items);
        var encoding = options.Encoding is null ? null : NamedEncoding.Parse(options.Encoding);
        var isEmpty = catalogue.Names.Stored.All(database => database.Name != target.Database);
        foreach (var file in source.Files(new ReadOptions { Encoding = encoding, Limits = catalogue.Settings.Loading }))
        {
            foreach (var read in file.Records())
            {
                if (read.Fault is not null || (read.Record ?? read.Remains) is not { } record)
                {
                    continue;
                }

                var part = PartFor(record.Kind);
                yield return new UploadStep(
                    $"{file.Name}, {read.Place}", part.Database, part.Location,
                    () => catalogue.Store.Read(store => StakesOf(store, part, preparer.Prepare(record))),
                    MakesDatabase: isEmpty && record.Kind == RecordKind.Authority)
                {
                    Title = () => catalogue.Store.Read(store => TitleOf(store, part, preparer.Prepare(record))),
                };
            }
        }
    }

    public IEnumerable<UploadStep> OfItems(TableReader table)
    {
        var part = PartFor(RecordKind.Bibliographic);
        foreach (var row in table.Rows().Where(row => row.IsWhole))
        {
            var place = $"{table.Name}, line {row.Line}";
            if (row.Filled(ItemTableLayout.Barcode) is { } barcode)
            {
                yield return new UploadStep(place, part.Database, part.Location,
                    () => catalogue.Store.Read(store => StakesOf(store, part, barcode, row)))
                {
                    Title = () => catalogue.Store.Read(store => TitleOf(store, part, barcode, row)),
                };
            }

            // Hiding goes to the database that was named, whichever kind of record that holds.
            if (row.Filled(ItemTableLayout.RecordHidden) is not null && row.Filled(ItemTableLayout.Record) is { } id)
            {
                yield return new UploadStep(place, target.Database, target.Location,
                    () => catalogue.Store.Read(store => StakesInTitle(store, target with { Id = id })));
            }
        }
    }

    private static StoredTitle? TitleOf(Connection store, RecordKey part, PreparedRecord record) =>
        Stored(store, RecordTable.Find(store, part with { Id = (record.LinkedId ?? record.Id).Trim() }));

    private static StoredTitle? TitleOf(Connection store, RecordKey part, string barcode, TableRow row) =>
        row.Filled(ItemTableLayout.Record) is { } id
            ? Stored(store, RecordTable.Find(store, part with { Id = id }))
            : Stored(store, RecordTable.Find(store, ItemTable.Holder(store, part, barcode)));

    private static StoredTitle? Stored(Connection store, RecordRow? title) =>
        title is { IsPublic: true } ? new StoredTitle(title.Key, StakesInTitle(store, title.Key)) : null;

    private List<Stake> StakesOf(Connection store, RecordKey part, PreparedRecord record)
    {
        var key = part with { Id = record.Id.Trim() };
        var stakes = record.Source.Kind switch
        {
            RecordKind.Authority => [new Stake($"the authority record {key.Id}", null)],
            RecordKind.Holdings => StakesInHoldings(store, key, record),
            _ => StakesInTitle(store, key, record),
        };
        if (record is { Preset: { } preset, Items.Count: > 0 } && WithholdsFromStoredRecords(store, part, preset))
        {
            stakes.Add(new Stake($"records without copies, from which {preset} items would withhold fields", null));
        }

        if (record.Deleted)
        {
            return stakes;
        }

        foreach (var item in record.Items)
        {
            stakes.AddRange(StakesInItem(item, " in the file"));
            stakes.AddRange(StakesInBarcode(store, key, item.Barcode));
        }

        stakes.AddRange(StakesInSerials(record.Serials, $"serial holdings of {key.Id} in the file"));
        return stakes;
    }

    private static List<Stake> StakesOf(Connection store, RecordKey part, string barcode, TableRow row)
    {
        var stakes = StakesInBarcode(store, part, barcode);

        // Without the column, an item that exists keeps its library.
        var library = row["library"];
        var keepsLibrary = library is null && stakes.Count > 0;
        if (!keepsLibrary && !IsDeletion(row))
        {
            stakes.Add(new Stake($"the item {barcode} in the file", library));
        }

        if (row.Filled("home_library") is { } home)
        {
            stakes.Add(new Stake($"the item {barcode} in the file", home));
        }

        return stakes;
    }

    /// <summary>
    /// A description belongs to the libraries that hold the title, provided that it came with holdings of its own.
    /// A copy that is added from a table proves nothing, or any record could be claimed by adding one.
    /// </summary>
    /// <param name="successor">The record that is to replace it.</param>
    private static List<Stake> StakesInTitle(Connection store, RecordKey key, PreparedRecord? successor = null)
    {
        var holdingsRecords = store.All(
            "SELECT serials FROM holdings WHERE database = ? AND location = ? AND title_number = ?",
            row => row.Bytes(0).ToArray(), key.Database, key.Location, key.Id);
        var stakes = holdingsRecords.SelectMany(serials => StakesInHoldings(serials, key.Id)).ToList();
        if (RecordTable.Find(store, key) is not { } title)
        {
            return stakes;
        }

        // A deleted record keeps the items that came from tables, so these count too.
        var items = ItemTable.Of(store, title.RowId);
        var serials = RecordTable.OwnSerials(store, title.RowId);
        stakes.AddRange(items.SelectMany(stored => StakesInItem(stored.Item, $" of {key.Id}")));
        stakes.AddRange(StakesInSerials(serials, $"serial holdings of {key.Id}"));

        var cameWithHoldings = serials.Length > 0 || items.Any(stored => stored.Embedded);
        if (title.Exists && !cameWithHoldings && !IsRepeat(store, title, successor))
        {
            stakes.Add(new Stake($"the record {key.Id}, which came without copies", null));
        }

        return stakes;
    }

    private static bool IsRepeat(Connection store, RecordRow title, PreparedRecord? record) =>
        record is { Deleted: false, Items.Count: 0, Serials.Count: 0 }
        && RecordTable.Read(store, title.RowId)!.Marc.Span
            .SequenceEqual(PackedFields.Pack(record.Source, record.Public));

    private static List<Stake> StakesInHoldings(Connection store, RecordKey key, PreparedRecord record)
    {
        var earlier = store.All(
            "SELECT serials FROM holdings WHERE database = ? AND location = ? AND control_number = ?",
            row => row.Bytes(0).ToArray(), key.Database, key.Location, key.Id);
        var stakes = earlier.SelectMany(serials => StakesInHoldings(serials, key.Id)).ToList();
        if (record is { Deleted: false, Serials.Count: 0 })
        {
            stakes.Add(new Stake($"the holdings record {key.Id} in the file", null));
        }

        return stakes;
    }

    // A suppressed holdings record is stored without the fields that name its library.
    private static List<Stake> StakesInHoldings(byte[] packedSerials, string id) => packedSerials.Length == 0
        ? [new Stake($"a holdings record of {id}", null)]
        : StakesInSerials(PackedFields.Fields(packedSerials), $"a holdings record of {id}");

    private static List<Stake> StakesInSerials(IEnumerable<Field> serials, string what) =>
    [
        .. SerialHoldings.Read(serials)
            .Select(serial => new Stake(what, serial.Library == SerialHoldings.UnknownLibrary ? null : serial.Library)),
    ];

    /// <summary>Naming a barcode changes its item, or takes it from the record that has it.</summary>
    private static List<Stake> StakesInBarcode(Connection store, RecordKey part, string? barcode)
    {
        if (string.IsNullOrEmpty(barcode))
        {
            return [];
        }

        var stakes = ItemTable.Of(store, ItemTable.Holder(store, part, barcode))
            .Where(stored => stored.Item.Barcode == barcode)
            .SelectMany(stored => StakesInItem(stored.Item, "")).ToList();
        if (stakes.Count == 0 && HiddenBarcodeTable.Contains(store, part, barcode))
        {
            stakes.Add(new Stake($"the barcode {barcode} of a hidden item that has gone", null));
        }

        return stakes;
    }

    /// <summary>A copy that has travelled concerns the library that has it, and the one that owns it.</summary>
    private static List<Stake> StakesInItem(Item item, string where)
    {
        var what = string.IsNullOrEmpty(item.Barcode) ? $"a copy{where}" : $"the item {item.Barcode}{where}";
        return string.IsNullOrEmpty(item.HomeLibrary)
            ? [new Stake(what, item.Library)]
            : [new Stake(what, item.Library), new Stake(what, item.HomeLibrary)];
    }

    private static bool IsDeletion(TableRow row)
    {
        try
        {
            return row.Flag(ItemTableLayout.Delete) == true;
        }
        catch (RowException)
        {
            // The load rejects such a row, and says why.
            return false;
        }
    }

    /// <summary>The first items that a preset finds in a database make it withhold its staff fields there.</summary>
    private bool WithholdsFromStoredRecords(Connection store, RecordKey part, string preset)
    {
        if (!presetsSeen.Add((part, preset)) || FoundPresetTable.IsApplied(store, part, preset))
        {
            return false;
        }

        var layout = ItemLayout.All(catalogue.Settings.Items).First(each => each.Name == preset);
        return layout.WithheldTags.Length > 0
            && FoundPresetTable.RecordsWithoutItems(store, part, after: 0, most: int.MaxValue)
                .Select(rowId => PackedFields.Record(RecordTable.Read(store, rowId)!.Marc, Audience.Public))
                .Any(served => served.Fields.Any(layout.Withheld.Covers));
    }

    /// <summary>A record of the other kind goes to its usual database, not to the one that was named.</summary>
    private RecordKey PartFor(RecordKind kind)
    {
        var isAuthority = kind == RecordKind.Authority;
        if (isAuthority == catalogue.Names.Find(target.Database)?.IsAuthority)
        {
            return target;
        }

        var usual = isAuthority ? DatabaseNames.Authority : DatabaseNames.Bibliographic;
        return new RecordKey(usual, catalogue.Ready.Rules.IsUnion(usual) ? target.Location : "", "");
    }
}
