namespace Catalog.Marc.Holdings;

/// <summary>Takes exported records apart into description, copies and serial holdings. Threads may share one.</summary>
public sealed class RecordPreparer
{
    private const int ManyFields = 200;
    private const string HoldingsTags = "852 853 854 855 863 864 865 866 867 868 876 877 878 927";

    private static readonly TagSet Holdings = TagSet.Parse(HoldingsTags, nameof(HoldingsTags));
    private static readonly ValueTest AlephDeleted = new("DEL=Y*");

    private readonly ItemLayout[] layouts;
    private readonly ItemLayout? layoutOf926;

    // The layout that the user named. Null when each record's is chosen by its content.
    private readonly ItemLayout? named;

    private readonly ValueTest[] suppressions;
    private readonly TagSet withheld;
    private readonly UnimarcPreparer unimarc;

    /// <param name="preset">
    /// A preset's name, "auto" to choose for each record by its content, or null for the site's usual choice.
    /// </param>
    public RecordPreparer(ItemSettings settings, string? preset = null)
    {
        var all = ItemLayout.All(settings);
        layouts = Array.FindAll(all, layout => !layout.IsForUnimarc);
        layoutOf926 = Array.Find(layouts, layout => layout.Name == ItemField.Tag);
        var chosen = FindNamed(all, (preset ?? settings.Preset).Trim());
        named = chosen is { IsForUnimarc: false } ? chosen : null;

        // Every preset's item tag and mark of suppression counts, so that a wrong choice of preset gives nothing away.
        suppressions = [.. layouts.Select(layout => layout.Suppressed).OfType<ValueTest>()];
        var itemTags = layouts.Select(layout => layout.Tag).Concat(BuiltInPresets.All.Select(row => row.Preset.Tag));
        withheld = TagSet.Parse(string.Join(' ', [settings.Withhold, HoldingsTags, .. itemTags]), "Items:Withhold");
        unimarc = new UnimarcPreparer(all, chosen, withheld);
    }

    public PreparedRecord Prepare(MarcRecord record)
    {
        if (record.IsUnimarc)
        {
            return unimarc.Prepare(record);
        }

        var layout = record.Kind == RecordKind.Bibliographic ? Choose(record) : null;
        var (description, items, holdings) = TakeApart(record, layout);
        var givenId = GivenId(record, layout);
        var id = givenId ?? RecordIds.Derive(record.Kind == RecordKind.Holdings ? record.Fields : description);
        RecordIds.SetControlNumber(description, id);
        return new PreparedRecord
        {
            Id = id,
            IdDerived = givenId is null,
            Preset = layout?.Name,
            Source = record,
            Public = new MarcRecord(record.Leader, description),
            Items = items,
            Serials = holdings is null ? [] : HoldingsComposer.Compose(holdings, items),
            LinkedId = record.Kind == RecordKind.Holdings ? LinkedId(record) : null,
            Suppressed = IsSuppressed(record),
            Deleted = record.Leader[LeaderPosition.Status] is 'd' or 'D' || AlephDeleted.Holds(record),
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

    /// <summary>The layout that reads the record's copies, or null when the record shows no sign of any.</summary>
    private ItemLayout? Choose(MarcRecord record)
    {
        if (named is not null)
        {
            var hasOnly926 = record.First(named.Tag) is null && record.First(ItemField.Tag) is not null;
            return hasOnly926 ? layoutOf926 : named;
        }

        foreach (var layout in layouts)
        {
            if (layout.HasCopiesIn(record))
            {
                return layout;
            }
        }

        foreach (var layout in layouts)
        {
            if (layout.RecordSignature is { } signature && signature.Holds(record))
            {
                return layout;
            }
        }

        return null;
    }

    private Parts TakeApart(MarcRecord record, ItemLayout? layout)
    {
        var description = new List<Field>(record.Fields.Count);
        List<Item> items = [];
        List<Field>? holdings = null;

        // A preset may look in the rest of the record for each copy, and must not wade through all the others to do so.
        var context = record.Fields.Count > ManyFields ? Without(record, layout?.Tag) : record;
        foreach (ref readonly var field in record.FieldSpan())
        {
            var tag = MarcTag.Number(field.Tag);
            if (layout is not null && IsCopy(layout, context, field))
            {
                if (layout.Read(context, field) is { } item)
                {
                    items.Add(item);
                }
            }
            else if (Holdings.Contains(tag))
            {
                holdings ??= [];
                holdings.Add(field);
            }
            else if (PublicPart(field, tag, layout) is { } part)
            {
                description.Add(part);
            }
        }

        return new Parts(description, items, holdings);
    }

    private bool IsCopy(ItemLayout layout, MarcRecord record, in Field field)
    {
        if (!field.HasTag(layout.Tag))
        {
            return false;
        }

        // An 852 is MARC holdings unless it looks like a copy, or the user has named the preset that reads it as one.
        var mayBeHoldings = named is null && field.HasTag("852");
        return !mayBeHoldings || layout.Recognises(record, field);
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
        var id = (named ?? layout)?.IdField?.Read(record, item: default);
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

    /// <param name="Holdings">
    /// The MARC 21 holdings fields and 927s. Null when there are none, as in most records.
    /// </param>
    private readonly record struct Parts(List<Field> Description, List<Item> Items, List<Field>? Holdings);
}
