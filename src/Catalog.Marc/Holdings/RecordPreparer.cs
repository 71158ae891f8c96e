using System.IO.Hashing;
using System.Text;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Holdings;

/// <summary>Takes exported records apart into description, copies and serial holdings. Threads may share one.</summary>
public sealed class RecordPreparer
{
    private const int ManyFields = 200;
    private const string HoldingsTags = "852 853 854 855 863 864 865 866 867 868 876 877 878 927";

    private static readonly TagSet Holdings = TagSet.Parse(HoldingsTags, nameof(HoldingsTags));
    private static readonly ValueTest AlephDeleted = new("DEL=Y*");

    private readonly ItemLayout[] layouts;
    private readonly ItemLayout? named;
    private readonly ValueTest[] suppressions;
    private readonly TagSet withheld;

    /// <param name="preset">A preset's name, "auto" to choose for each record by its content, or null for the site's usual choice.</param>
    public RecordPreparer(ItemSettings settings, string? preset = null)
    {
        layouts = ItemLayout.All(settings);
        var name = (preset ?? settings.Preset).Trim();
        if (!name.Equals(ItemSettings.Automatic, StringComparison.OrdinalIgnoreCase))
        {
            named = Array.Find(layouts, layout => layout.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? Array.Find(layouts, layout => layout.Tag.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new CatalogException($"There is no item preset \"{name}\". The presets are auto, {Names()}.");
        }

        // Every preset's item tag and mark of suppression counts, so that a wrong choice of preset gives nothing away.
        suppressions = [.. layouts.Select(layout => layout.Suppressed).OfType<ValueTest>()];
        var itemTags = layouts.Select(layout => layout.Tag).Concat(BuiltInPresets.All.Select(row => row.Preset.Tag));
        withheld = TagSet.Parse(string.Join(' ', [settings.Withhold, HoldingsTags, .. itemTags]), "Items:Withhold");

        string Names() => string.Join(", ", layouts.Select(layout => layout.Name));
    }

    public PreparedRecord Prepare(MarcRecord record)
    {
        var layout = record.Kind == RecordKind.Bibliographic ? Choose(record) : null;
        var description = new List<Field>(record.Fields.Count);
        List<Item> items = [];
        List<Field>? holdings = null;

        // A preset may look in the rest of the record for each copy, and must not wade through all the others to do so.
        var context = record.Fields.Count > ManyFields ? Without(record, layout?.Tag) : record;
        foreach (ref readonly var field in record.FieldSpan())
        {
            var tag = TagSet.Number(field.Tag);
            if (IsCopy(layout, context, field))
            {
                if (layout!.Read(context, field) is { } item)
                {
                    items.Add(item);
                }
            }
            else if (Holdings.Contains(tag))
            {
                (holdings ??= []).Add(field);
            }
            else if (PublicPart(field, tag, layout) is { } part)
            {
                description.Add(part);
            }
        }

        var id = (named ?? layout)?.IdField?.Read(record, default) is { Length: > 0 } own ? own : record.ControlNumber;
        var derived = id is null;
        id ??= DeriveId(record.Kind == RecordKind.Holdings ? record.Fields : description);
        EnsureControlNumber(description, id);
        return new PreparedRecord
        {
            Id = id,
            IdDerived = derived,
            Preset = layout?.Name,
            Source = record,
            Public = new MarcRecord(record.Leader, description),
            Items = items,
            Serials = holdings is null ? [] : HoldingsComposer.Compose(holdings, items),
            LinkedId = record.Kind == RecordKind.Holdings && record.First("004")?.Text.Trim() is { Length: > 0 } link ? link : null,
            Suppressed = IsSuppressed(record),
            Deleted = record.Leader[5] is 'd' or 'D' || AlephDeleted.Holds(record),
        };
    }

    private static MarcRecord Without(MarcRecord record, string? tag) =>
        new(record.Leader, record.Fields.Where(field => field.Tag != tag).ToList());

    // 005 changes with every export of some systems, and so is no part of a record's identity.
    private static string DeriveId(IEnumerable<Field> fields)
    {
        var hash = new XxHash3();
        foreach (var field in fields.Where(field => field.Tag is not ("001" or "005")))
        {
            hash.Append(Encoding.ASCII.GetBytes(field.Tag));
            hash.Append(field.Data.Span);
        }

        return $"x{hash.GetCurrentHashAsUInt64():x16}";
    }

    // A 001 that is not the id stays searchable as a 035, which is where MARC 21 keeps another system's number.
    private static void EnsureControlNumber(List<Field> fields, string id)
    {
        var former = fields.FindIndex(field => field.Tag == "001") is >= 0 and var at ? fields[at].Text.Trim() : "";
        if (former == id)
        {
            return;
        }

        if (former.Length > 0)
        {
            var agency = fields.FindIndex(field => field.Tag == "003") is >= 0 and var place ? $"({fields[place].Text.Trim()})" : "";
            fields.Insert(fields.FindLastIndex(field => string.CompareOrdinal(field.Tag, "035") <= 0) + 1,
                Field.Of("035", ' ', ' ', ('a', agency + former)));
        }

        fields.RemoveAll(field => field.Tag == "001" || (field.Tag == "003" && former.Length > 0));
        fields.Insert(0, Field.Control("001", id));
    }

    private ItemLayout? Choose(MarcRecord record)
    {
        if (named is not null)
        {
            var hasOnly926 = record.First(named.Tag) is null && record.First(ItemField.Tag) is not null;
            return hasOnly926 ? Array.Find(layouts, layout => layout.Name == ItemField.Tag) : named;
        }

        foreach (var layout in layouts)
        {
            if (layout.HasCopiesIn(record))
            {
                return layout;
            }
        }

        return Array.Find(layouts, layout => layout.RecordSignature?.Holds(record) == true);
    }

    // An 852 is MARC holdings unless it looks like a copy, or the user has named the preset that reads it as one.
    private bool IsCopy(ItemLayout? layout, MarcRecord record, in Field field) =>
        field.Tag == layout?.Tag && (named is not null || field.Tag != "852" || layout.Recognises(record, field));

    private Field? PublicPart(in Field field, int tag, ItemLayout? layout)
    {
        tag = tag == 880 ? TagSet.Number(field.LinkedTag) : tag;
        return tag < 0 || withheld.Contains(tag) || layout?.Withheld.Contains(tag) == true ? null : PrivateNotes.PublicPart(field, tag);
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
