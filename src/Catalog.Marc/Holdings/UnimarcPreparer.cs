using Catalog.Marc.Unimarc;

namespace Catalog.Marc.Holdings;

/// <summary>Takes UNIMARC records apart, and derives the MARC 21 that is searched and served for them.</summary>
internal sealed class UnimarcPreparer
{
    // The presets that may read UNIMARC, in the order in which they are tried.
    private readonly ItemLayout[] layouts;

    // Null when each record's layout is chosen by its content.
    private readonly ItemLayout? named;

    private readonly TagSet withheld;
    private readonly TagSet itemTags;
    private readonly Lookalikes lookalikes;

    /// <param name="named">The preset that the user named, which counts unless it is a MARC 21 system's.</param>
    /// <param name="withheld">The tags that no record serves.</param>
    public UnimarcPreparer(ItemLayout[] all, ItemLayout? named, TagSet withheld, Lookalikes lookalikes)
    {
        // A site's own preset may be meant for either format, and so may a 926.
        layouts = Array.FindAll(
            all, layout => layout.IsForUnimarc || layout.Name == ItemField.Tag || IsOwn(layout.Name));
        this.named = layouts.Contains(named) ? named : null;
        this.withheld = withheld;
        this.lookalikes = lookalikes;
        var tags = layouts.Select(layout => $"{layout.Tag} {layout.WithheldTags}");
        itemTags = TagSet.Parse(string.Join(' ', tags), "Items:Presets");

        static bool IsOwn(string name) => BuiltInPresets.All.All(row => row.Name != name);
    }

    public PreparedRecord Prepare(MarcRecord record)
    {
        var layout = named ?? Array.Find(layouts, each => each.HasCopiesIn(record));
        List<Doubt> doubts = [];
        var copies = layout is null ? [] : Copies(record, layout, doubts);
        var served = UnimarcParts.PublicFields(record, IsWithheld);
        var unread = copies.Count == 0 ? lookalikes.TakeFrom(WithoutSerials(record), served, readTag: null) : [];
        var givenId = GivenId(record, layout);
        var id = givenId ?? DerivedId(record, layout);
        var derived = Crosswalk.ToMarc21(new MarcRecord(record.Leader, served));
        var description = derived.Fields.ToList();
        RecordIds.SetControlNumber(description, id);
        if (record.ControlNumber is null)
        {
            served.Insert(0, Field.Control("001", id));
        }

        return new PreparedRecord
        {
            Id = id,
            IdDerived = givenId is null,
            Preset = layout?.Name,
            Source = record,
            Public = new MarcRecord(derived.Leader, description),
            PublicUnimarc = new MarcRecord(record.Leader, served),
            Items = copies,
            Lookalikes = unread,
            Doubts = doubts,
            SystemNumber = NumberOf(record),
            Serials = UnimarcSerials.Compose(record),
            Suppressed = Array.Exists(layouts, each => each.Suppressed?.Holds(record) == true),
            Deleted = record.Leader[LeaderPosition.Status] is 'd' or 'D',
        };
    }

    private static List<Item> Copies(MarcRecord record, ItemLayout layout, List<Doubt> doubts) =>
    [
        .. record.All(layout.Tag)
            .Select(field => layout.Read(record, UnimarcParts.WithBarcode(field, record), doubts))
            .OfType<Item>(),
    ];

    private static string? GivenId(MarcRecord record, ItemLayout? layout)
    {
        var id = layout?.IdField?.Read(record, item: default);
        return string.IsNullOrEmpty(id) ? record.ControlNumber : id;
    }

    private static MarcRecord WithoutSerials(MarcRecord record) =>
        new(record.Leader, [.. record.Fields.Where(field => !UnimarcSerials.Includes(field))]);

    /// <summary>
    /// It is made from the fields that an earlier release served, so that such a record keeps its id. Copies are left
    /// out, since they change with every loan.
    /// </summary>
    private string DerivedId(MarcRecord record, ItemLayout? layout) => RecordIds.Derive(
        record.Fields.Where(field => field.Tag != layout?.Tag && !withheld.Covers(field)));

    /// <summary>UNIMARC leaves 002 undefined. Systems that put a union catalogue's number in 001 use it.</summary>
    private SystemNumber? NumberOf(MarcRecord record) =>
        layouts.Select(layout => layout.NumberOf(record)).FirstOrDefault(number => number is not null)
        ?? (record.First("002")?.Text.Trim() is { Length: > 0 } own ? new SystemNumber("002", own) : null);

    private bool IsWithheld(int tag) => withheld.Contains(tag) || itemTags.Contains(tag);
}
