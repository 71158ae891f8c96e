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

    // A place is a key without an id: a database and, in a union, a location.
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
        // UNIMARC records have lost the tags of all their presets already.
        if (record.Items.Count > 0 || record.Deleted || record.PublicUnimarc is not null)
        {
            return record;
        }

        if (WithoutStaffTags(record.Public, batch, key) is not { } served)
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
        if (noted.Add((place, preset)))
        {
            ApplyPreset(place, preset);
        }
    }

    private static long HashWithoutItems(ReadOnlySpan<byte> marc, bool suppressed, Title title) =>
        RecordTable.StorableHash(Fingerprint.Of(marc, suppressed, items: [], title.OwnSerials));

    /// <summary>Withholds a preset's tags from the stored records, unless an earlier run has done that.</summary>
    private void ApplyPreset(RecordKey place, string preset)
    {
        var isDue = batches.Do(batch => Remember(batch, place, preset));
        if (!isDue)
        {
            return;
        }

        var withholdsAnything = Layouts([preset]).Length > 0;
        if (withholdsAnything)
        {
            int? lastRowId = 0;
            while (lastRowId is { } after)
            {
                lastRowId = batches.Do(batch => WithholdFromStored(batch, place, after));
            }
        }

        // Only now, so that the next load finishes the work of one that was stopped.
        batches.Do(batch => FoundPresetTable.Save(batch.Connection, place, preset, applied: true));
    }

    /// <summary>Stores that the preset has found items in that place.</summary>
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

    /// <summary>Goes through the next stored records without items.</summary>
    /// <returns>The last row that it looked at, or null when none is left.</returns>
    private int? WithholdFromStored(Batch batch, RecordKey place, int after)
    {
        batch.WritePending();
        var rowIds = FoundPresetTable.RecordsWithoutItems(batch.Connection, place, after, RecordsAtATime);
        foreach (var rowId in rowIds)
        {
            var stored = RecordTable.Read(batch.Connection, rowId)!;
            if (PackedFields.IsUnimarc(stored.Marc.Span))
            {
                continue;
            }

            if (WithoutStaffTags(PackedFields.Record(stored.Marc, Audience.Public), batch, place) is { } served)
            {
                Rewrite(batch, stored, served);
            }
        }

        return rowIds.Count == RecordsAtATime ? rowIds[^1] : null;
    }

    /// <summary>
    /// Stores a record with fewer fields served. It gets the fingerprint that its next load will give it, so that
    /// this load counts it as unchanged.
    /// </summary>
    private void Rewrite(Batch batch, StoredRecord stored, MarcRecord served)
    {
        var title = batch.Open(stored.Row);

        // Only the hash tells whether the export suppressed it, since a command may have shown it since.
        var suppressed = HashWithoutItems(stored.Marc.Span, suppressed: true, title) == stored.Row.Hash;
        if (HashWithoutItems(stored.Marc.Span, suppressed, title) != stored.Row.Hash)
        {
            // It lists items after all, which tables or other records have taken. So it has a preset of its own.
            return;
        }

        var marc = PackedFields.Pack(PackedFields.Record(stored.Marc, Audience.Export), served);
        title.Redescribe(marc, HashWithoutItems(marc, suppressed, title));
        batch.Write(title);
        earlierRecords++;
    }

    /// <returns>Null when the record has none of the tags.</returns>
    private MarcRecord? WithoutStaffTags(MarcRecord record, Batch batch, RecordKey key)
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

    /// <summary>
    /// The presets that withhold tags in a place. They are read anew in each transaction, since another load may have
    /// found one meanwhile.
    /// </summary>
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
