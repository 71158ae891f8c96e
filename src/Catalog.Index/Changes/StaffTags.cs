using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Writing;

namespace Catalog.Index.Changes;

/// <summary>What a run withheld from records without items, because presets had found items beside them.</summary>
/// <param name="Records">Those that the run put.</param>
/// <param name="EarlierRecords">Those that were stored before the preset was known.</param>
internal sealed record StaffTagsWithheld(IReadOnlyList<string> Presets, string Tags, long Records, long EarlierRecords);

/// <summary>
/// A record without items does not show which system it comes from, yet it has that system's staff fields. So each
/// database remembers the presets that have found items in it, and withholds their tags from its records without items.
/// One serves one run.
/// </summary>
internal sealed class StaffTags(ItemSettings settings, Batches batches)
{
    private const int RecordsAtATime = 1000;

    private readonly HashSet<(RecordKey Place, string Preset)> noted = [];
    private readonly SortedSet<string> presetsUsed = [];
    private readonly Dictionary<RecordKey, ItemLayout[]> layoutsByPlace = [];
    private ItemLayout[]? allLayouts;
    private Batch? layoutsReadIn;
    private long records;
    private long earlierRecords;

    /// <summary>Null when nothing was withheld.</summary>
    public StaffTagsWithheld? Summary()
    {
        if (presetsUsed.Count == 0)
        {
            return null;
        }

        var tags = Layouts(presetsUsed).Select(layout => layout.WithheldTags);
        return new StaffTagsWithheld([.. presetsUsed], string.Join(' ', tags), records, earlierRecords);
    }

    /// <summary>The record as it is to be served in the place of that key.</summary>
    public PreparedRecord WithholdFrom(PreparedRecord record, Batch batch, RecordKey key)
    {
        if (record is not { Items.Count: 0, Deleted: false } || Without(record.Public, batch, key) is not { } served)
        {
            return record;
        }

        records++;
        return record with { Public = served };
    }

    /// <summary>
    /// Notes that a preset has found items. The first time, it goes through the records already there.
    /// </summary>
    public void NoteItems(RecordKey key, string preset)
    {
        var place = key with { Id = "" };
        if (!noted.Add((place, preset)) || !batches.Do(batch => Remember(batch, place, preset)))
        {
            return;
        }

        int? after = Layouts([preset]).Length > 0 ? 0 : null;
        while (after is { } rowId)
        {
            after = batches.Do(batch => WithholdFromStored(batch, place, rowId));
        }

        // Only now, so that the next load finishes the work of one that was stopped.
        batches.Do(batch =>
        {
            FoundPresetTable.Save(batch.Connection, place, preset, applied: true);
            return 0;
        });
    }

    /// <returns>Whether the records already there have yet to be gone through.</returns>
    private bool Remember(Batch batch, RecordKey place, string preset)
    {
        if (FoundPresetTable.IsApplied(batch.Connection, place, preset))
        {
            return false;
        }

        FoundPresetTable.Save(batch.Connection, place, preset, applied: false);
        layoutsByPlace.Remove(place);
        return true;
    }

    /// <returns>The last row that it looked at, or null when none is left.</returns>
    private int? WithholdFromStored(Batch batch, RecordKey place, int after)
    {
        batch.WritePending();
        var rowIds = FoundPresetTable.RecordsWithoutItems(batch.Connection, place, after, RecordsAtATime);
        foreach (var rowId in rowIds)
        {
            var stored = RecordTable.Read(batch.Connection, rowId)!;
            if (Without(PackedFields.Record(stored.Marc, Audience.Public), batch, place) is { } served)
            {
                Rewrite(batch, stored, served);
            }
        }

        return rowIds.Count == RecordsAtATime ? rowIds[^1] : null;
    }

    // The record gets the fingerprint that its next load will give it, so that this counts as unchanged.
    private void Rewrite(Batch batch, StoredRecord stored, MarcRecord served)
    {
        var title = batch.Open(stored.Row);
        var marc = PackedFields.Pack(PackedFields.Record(stored.Marc, Audience.Export), served);

        // The row does not tell what the export said, since a command may have shown a suppressed record.
        var suppressed = Hash(stored.Marc.Span, suppressed: true) == stored.Row.Hash;
        if (Hash(stored.Marc.Span, suppressed) != stored.Row.Hash)
        {
            // It lists items after all, which tables or other records have taken. So it has a preset of its own.
            return;
        }

        title.Redescribe(marc, Hash(marc, suppressed));
        batch.Write(title);
        earlierRecords++;

        long Hash(ReadOnlySpan<byte> packed, bool suppressed) =>
            RecordTable.StorableHash(Fingerprint.Of(packed, suppressed, items: [], title.OwnSerials));
    }

    /// <returns>Null when the record has none of the tags.</returns>
    private MarcRecord? Without(MarcRecord record, Batch batch, RecordKey key)
    {
        MarcRecord? served = null;
        foreach (var layout in LayoutsFoundIn(batch, key with { Id = "" }))
        {
            if (layout.Withheld.CoversAny(record.FieldSpan()))
            {
                var fields = (served ?? record).Fields;
                served = new MarcRecord(record.Leader, fields.Where(field => !layout.Withheld.Covers(field)).ToList());
                presetsUsed.Add(layout.Name);
            }
        }

        return served;
    }

    // Read anew in each transaction, since another load may have found a preset meanwhile.
    private ItemLayout[] LayoutsFoundIn(Batch batch, RecordKey place)
    {
        if (layoutsReadIn != batch)
        {
            layoutsByPlace.Clear();
            layoutsReadIn = batch;
        }

        if (!layoutsByPlace.TryGetValue(place, out var layouts))
        {
            layouts = Layouts(FoundPresetTable.All(batch.Connection, place));
            layoutsByPlace[place] = layouts;
        }

        return layouts;
    }

    /// <summary>Those of the presets that withhold anything.</summary>
    private ItemLayout[] Layouts(ICollection<string> presets)
    {
        allLayouts ??= ItemLayout.All(settings);
        return Array.FindAll(allLayouts, layout => layout.WithheldTags.Length > 0 && presets.Contains(layout.Name));
    }
}
