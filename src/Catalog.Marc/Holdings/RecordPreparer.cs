namespace Catalog.Marc.Holdings;

/// <summary>Takes exported records apart into description, copies and serial holdings. Threads may share one.</summary>
public sealed class RecordPreparer
{
    private const int ManyFields = 200;
    private const string HoldingsTags = "852 853 854 855 863 864 865 866 867 868 876 877 878 927";

    private static readonly TagSet Holdings = TagSet.Parse(HoldingsTags, nameof(HoldingsTags));
    private static readonly ValueTest AlephDeleted = new("DEL=Y*");

    private readonly PresetChoice choice;
    private readonly Lookalikes lookalikes;
    private readonly ValueTest[] suppressions;
    private readonly TagSet withheld;
    private readonly UnimarcPreparer unimarc;

    /// <param name="preset">
    /// A preset's name, "auto" to choose for each record by its content, or null for the site's usual choice.
    /// </param>
    public RecordPreparer(ItemSettings settings, string? preset = null)
    {
        var all = ItemLayout.All(settings);
        var layouts = Array.FindAll(all, layout => !layout.IsForUnimarc);
        var named = FindNamed(all, (preset ?? settings.Preset).Trim());
        choice = new PresetChoice(all, named);

        // Every preset's item tag and mark of suppression counts, so that a wrong choice of preset gives nothing away.
        suppressions = [.. layouts.Select(layout => layout.Suppressed).OfType<ValueTest>()];
        var itemTags = layouts.Select(layout => layout.Tag).Concat(BuiltInPresets.All.Select(row => row.Preset.Tag));
        withheld = TagSet.Parse(string.Join(' ', [settings.Withhold, HoldingsTags, .. itemTags]), "Items:Withhold");
        lookalikes = new Lookalikes(TagSet.Parse(settings.Withhold, "Items:Withhold"), layouts);
        unimarc = new UnimarcPreparer(all, named, withheld, lookalikes);
    }

    public PreparedRecord Prepare(MarcRecord record)
    {
        if (record.IsUnimarc)
        {
            return unimarc.Prepare(record);
        }

        var isTitle = record.Kind == RecordKind.Bibliographic;
        var layout = isTitle ? choice.ForCopies(record) : null;
        var system = isTitle ? choice.ForRecord(record, layout) : null;
        var stock = new RecordStock();
        var description = TakeApart(record, layout, system, stock);
        var givenId = GivenId(record, system);
        var id = givenId ?? RecordIds.Derive(record.Kind == RecordKind.Holdings ? record.Fields : description);

        // A derived id must stay what it has been, so the description is touched up only now.
        var readTag = stock.HasSummaries ? layout?.Tag : null;
        var unread = isTitle && stock.Items.Count == 0 ? lookalikes.TakeFrom(record, description, readTag) : [];
        description.RemoveAll(PrivateNotes.IsSuppressedLink);
        AddLinks(description, stock.Links);
        RecordIds.SetControlNumber(description, id);
        return new PreparedRecord
        {
            Id = id,
            IdDerived = givenId is null,
            Preset = (layout ?? system)?.Name,
            Source = record,
            Public = new MarcRecord(record.Leader, description),
            Items = stock.Items,
            Serials = stock.Serials(),
            LinkedId = record.Kind == RecordKind.Holdings ? LinkedId(record) : null,
            Suppressed = IsSuppressed(record),
            Deleted = record.Leader[LeaderPosition.Status] is 'd' or 'D' || AlephDeleted.Holds(record),
            SystemNumber = isTitle ? choice.NumberOf(record, layout) : null,
            Doubts = record.Kind == RecordKind.Holdings ? DoubtsOfHoldingsRecord(record) : stock.Doubts,
            Lookalikes = unread,
        };
    }

    private static MarcRecord Without(MarcRecord record, string? tag) =>
        new(record.Leader, record.Fields.Where(field => field.Tag != tag).ToList());

    private static string? LinkedId(MarcRecord holdings) =>
        holdings.First("004")?.Text.Trim() is { Length: > 0 } link ? link : null;

    /// <summary>The layout with that name or item tag. Null for "auto".</summary>
    private static ItemLayout? FindNamed(ItemLayout[] layouts, string name)
    {
        if (IsName(ItemSettings.Automatic))
        {
            return null;
        }

        var names = string.Join(", ", layouts.Select(layout => layout.Name));
        return Array.Find(layouts, layout => IsName(layout.Name))
            ?? Array.Find(layouts, layout => IsName(layout.Tag))
            ?? throw new CatalogException($"There is no item preset \"{name}\". The presets are auto, {names}.");

        bool IsName(string candidate) => candidate.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static Doubt[] DoubtsOfHoldingsRecord(MarcRecord record) => Pieces.AreListedIn(record)
        ? [new Doubt(DoubtKind.PiecesInHoldingsRecord, Preset: "", Value: "")]
        : [];

    /// <summary>Adds an 856 for each address that the description lacks.</summary>
    private static void AddLinks(List<Field> description, List<string>? links)
    {
        if (links is null)
        {
            return;
        }

        var present = description.Where(field => field.Tag == "856").Select(field => field['u']);
        var added = links.Except(present).Select(link => Field.Of("856", '4', '0', ('u', link))).ToList();
        var place = description.FindLastIndex(field => string.CompareOrdinal(field.Tag, "856") <= 0) + 1;
        description.InsertRange(place, added);
    }

    /// <summary>Gives the stock the record's copies and holdings.</summary>
    /// <returns>The fields that may be served.</returns>
    private List<Field> TakeApart(MarcRecord record, ItemLayout? layout, ItemLayout? system, RecordStock stock)
    {
        var description = new List<Field>(record.Fields.Count);
        if (layout is { Tag: Pieces.Tag })
        {
            stock.AddPieces(layout, record);
            layout = null;
        }

        // A preset may look in the rest of the record for each copy, and must not wade through all the others to do so.
        var context = record.Fields.Count > ManyFields ? Without(record, layout?.Tag) : record;
        var fields = record.FieldSpan();
        for (var i = 0; i < fields.Length; i++)
        {
            ref readonly var field = ref fields[i];
            var tag = MarcTag.Number(field.Tag);
            if (layout is not null && IsCopy(layout, context, field))
            {
                if (stock.AddCopies(layout, context, field) is { } copy && field.HasTag(Pieces.PlaceTag))
                {
                    var statementFollows = fields[(i + 1)..] is [{ Tag: ['8', '6', _] or "853" or "854" or "855" }, ..];
                    stock.KeepPlace(copy, field, statementFollows);
                }
            }
            else if (Holdings.Contains(tag))
            {
                stock.AddHoldingsField(field);
            }
            else if (PublicPart(field, tag, system) is { } part)
            {
                description.Add(part);
            }
            else if (record.Kind == RecordKind.Bibliographic && choice.ForElectronicCopy(context, field) is { } other)
            {
                stock.AddCopies(other, context, field);
            }
        }

        return description;
    }

    private bool IsCopy(ItemLayout layout, MarcRecord record, in Field field)
    {
        if (!field.HasTag(layout.Tag) || layout.Excludes(record, field))
        {
            return false;
        }

        // An 852 is MARC holdings unless it looks like a copy, or the user has named the preset that reads it as one.
        var mayBeHoldings = choice.Named is null && field.HasTag(Pieces.PlaceTag);
        return !mayBeHoldings || layout.Recognises(record, field) || layout.HasBarcode(record, field);
    }

    /// <summary>
    /// What of the field may be served, if anything. An 880 is judged as the field that it stands for.
    /// </summary>
    private Field? PublicPart(in Field field, int ownTag, ItemLayout? layout)
    {
        var tag = field.HasTag(MarcTag.OtherScript) ? MarcTag.Number(field.LinkedTag) : ownTag;
        var isWithheldByLayout = layout is not null && layout.Withheld.Contains(tag);
        if (tag == MarcTag.NotNumeric || withheld.Contains(tag) || isWithheldByLayout)
        {
            return null;
        }

        return PrivateNotes.PublicPart(field, tag);
    }

    /// <summary>The id in the field that the preset names, or else the 001.</summary>
    private string? GivenId(MarcRecord record, ItemLayout? layout)
    {
        var id = (choice.Named ?? layout)?.IdField?.Read(record, item: default);
        return string.IsNullOrEmpty(id) ? record.ControlNumber : id;
    }

    private bool IsSuppressed(MarcRecord record)
    {
        foreach (var test in suppressions)
        {
            if (test.Holds(record))
            {
                return true;
            }
        }

        return false;
    }
}
