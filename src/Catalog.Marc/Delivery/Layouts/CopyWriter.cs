using System.Globalization;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery.Layouts;

/// <summary>
/// Writes copies in the layout that a preset reads, for a partner that expects another system's fields. It writes from
/// the public copy and not from the field that was loaded, so no price or staff note can get out.
/// Threads may share one.
/// </summary>
internal sealed class CopyWriter
{
    private const string AvailableWord = "Available";

    private readonly Dialect dialect;
    private readonly List<(Destination To, Func<Item, string?> Value)> values = [];
    private readonly Dictionary<Slot, string> constants;
    private readonly Dictionary<Standing, StatusFields> statuses;
    private readonly Destination? shelf;
    private readonly Destination? status;
    private readonly Destination? dueDate;
    private readonly string dateForm;

    private CopyWriter(ItemPreset preset, Dialect dialect, string? sitesCodes)
    {
        this.dialect = dialect;
        Tag = preset.Tag!.Trim();
        var marks = new StatusMarks(preset, dialect, Tag);
        var inverted = marks.FromInvertedTest();
        shelf = Destination.Of(preset.Location, Tag);
        status = Destination.Of(preset.Status, Tag) ?? Destination.Of(inverted?.Source, Tag);
        dueDate = Destination.Of(preset.DueDate, Tag);
        dateForm = dialect.DateForm ?? DateFormOf(preset.DateOrder);
        AddValues(preset);
        constants = marks.Meeting(dialect.Always, Standing.OnShelf);

        // Where any text in the status subfield means "in process", a copy on its shelf has none.
        var available = marks.WordFor(Standing.OnShelf, sitesCodes)
            ?? inverted?.Word
            ?? (preset.InProcess?.Contains("!=") == true ? "" : AvailableWord);
        var unavailable = marks.WordFor(Standing.Unavailable, sitesCodes);
        statuses = Enum.GetValues<Standing>().ToDictionary(standing => standing, FieldsOf);

        StatusFields FieldsOf(Standing standing)
        {
            var word = marks.WordFor(standing, sitesCodes);
            if (standing is Standing.OnShelf or Standing.Online)
            {
                return new StatusFields(Marks: [], word ?? available, Otherwise: null);
            }

            var all = marks.Meeting(dialect.WhenUnavailable, standing);
            foreach (var (slot, text) in marks.ByTest(standing))
            {
                all[slot] = text;
            }

            return new StatusFields(all, word, unavailable);
        }
    }

    public string Tag { get; }

    /// <summary>Its fields belong in UNIMARC records, and not in MARC 21.</summary>
    public bool IsForUnimarc { get; private init; }

    /// <param name="setting">The key that names the preset, for a message.</param>
    /// <exception cref="CatalogException">There is no such preset, or it cannot be written.</exception>
    public static CopyWriter Of(ItemSettings settings, string name, string setting)
    {
        var layouts = ItemLayout.All(settings);
        var layout = Array.Find(layouts, each => each.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new CatalogException(
                $"{setting}: there is no item preset \"{name}\". "
                + $"The presets are {string.Join(", ", layouts.Select(each => each.Name))}.");

        var presets = new SitePresets(settings);
        var lineage = LineageOf(layout.Name, presets).ToList();
        var dialect = lineage.Select(Dialect.ByPreset.GetValueOrDefault).FirstOrDefault(each => each is not null);
        var sitesCodes = string.Join(';', lineage.Select(each => settings.Presets.GetValueOrDefault(each)?.Statuses));
        var writer = new CopyWriter(presets.Resolve(layout.Name), dialect ?? new Dialect(), sitesCodes)
        {
            IsForUnimarc = layout.IsForUnimarc,
        };
        if (writer.shelf is null && writer.status is null)
        {
            throw new CatalogException(
                $"{setting}: the preset {layout.Name} has no subfield for Location or Status, "
                + "so a copy that is away would look available.");
        }

        return writer;
    }

    /// <summary>The copy's field. An 876 comes behind the 852 that says where it is.</summary>
    public List<Field> Write(Item copy)
    {
        Dictionary<Slot, string> subfields = [];
        foreach (var (to, value) in values)
        {
            if (value(copy) is { Length: > 0 } text)
            {
                subfields.TryAdd(to.Slot, to.Opening + text);
            }
        }

        foreach (var (slot, text) in constants)
        {
            subfields.TryAdd(slot, text);
        }

        AddStatus(copy, subfields);
        List<Field> fields =
        [
            FieldOf(Pieces.PlaceTag, subfields.Where(each => each.Key.IsInPlaceField)),
            FieldOf(Tag, subfields.Where(each => !each.Key.IsInPlaceField)),
        ];
        return fields.FindAll(field => !field.IsControl);
    }

    /// <summary>The preset's name, then that of the one that it is based on, and so on.</summary>
    private static IEnumerable<string> LineageOf(string name, SitePresets presets)
    {
        while (name is not "")
        {
            yield return name;
            var basis = presets.Resolve(name).BasedOn?.Trim() ?? "";
            name = basis.Equals(name, StringComparison.OrdinalIgnoreCase) ? "" : basis;
        }
    }

    private static string DateFormOf(string? order) => order?.Trim().ToUpperInvariant() switch
    {
        "MDY" => "MM/dd/yyyy",
        "DMY" => "dd/MM/yyyy",
        _ => "yyyy-MM-dd",
    };

    /// <summary>One level of the enumeration. The last subfield that there is takes all the lower levels too.</summary>
    private static string Level(Item copy, int level, bool isLast)
    {
        string?[] all = [copy.EnumerationA, copy.EnumerationB, copy.EnumerationC, copy.EnumerationD];
        var taken = all.Skip(level).Take(isLast ? all.Length : 1);
        return string.Join(' ', taken.Where(text => !string.IsNullOrEmpty(text)));
    }

    /// <summary>Where two values share a subfield, the earlier one has it.</summary>
    private void AddValues(ItemPreset preset)
    {
        Add(preset.Library, copy => copy.Library);
        Add(preset.Location, copy => copy.Location);
        Add(preset.CallNumber, copy => copy.CallNumber);
        Add(preset.Type, copy => copy.Type);
        Add(preset.Copy, copy => copy.Copy);
        Add(preset.Barcode, copy => copy.Barcode);
        Add(preset.Note, copy => copy.Note);

        // A copy's home is not served, and adapters expect these subfields, so they repeat where it is now.
        Add(preset.HomeLibrary ?? preset.Library?.Split('|')[^1], copy => copy.Library);
        Add(preset.HomeLocation ?? preset.Location?.Split('|')[^1], copy => copy.Location);

        var levels = (preset.Enumeration ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (level, source) in levels.Index())
        {
            Add(source, copy => Level(copy, level, isLast: level == levels.Length - 1));
        }

        void Add(string? source, Func<Item, string?> value)
        {
            if (Destination.Of(source, Tag) is { } to && !dialect.Never.Contains(to.Slot.Code))
            {
                values.Add((to, value));
            }
        }
    }

    /// <summary>A copy that cannot be borrowed must never look as if it could, whatever the layout lacks.</summary>
    private void AddStatus(Item copy, Dictionary<Slot, string> subfields)
    {
        var (marks, word, otherwise) = statuses[copy.Standing];
        foreach (var (slot, text) in marks)
        {
            subfields[slot] = text;
        }

        var hasDueDate = TryAddDueDate(copy, subfields);
        if (copy.IsAvailable)
        {
            // Symphony's subfield for the status holds the shelf of such a copy.
            if (status is not null && status.Slot != shelf?.Slot)
            {
                subfields[status.Slot] = status.Opening + word;
            }
        }
        else if (status is not null)
        {
            var isSaid = marks.ContainsKey(status.Slot) || hasDueDate;
            if ((word ?? (isSaid ? null : otherwise ?? copy.CurrentLocation)) is { } text)
            {
                subfields[status.Slot] = status.Opening + text;
            }
        }
        else if (marks.Count == 0 && !hasDueDate)
        {
            // As in 926, the status takes the place of the shelf.
            subfields[shelf!.Slot] = shelf.Opening + copy.CurrentLocation;
        }
    }

    private bool TryAddDueDate(Item copy, Dictionary<Slot, string> subfields)
    {
        if (dueDate is null || !DateOnly.TryParse(copy.DueDate, CultureInfo.InvariantCulture, out var day))
        {
            return false;
        }

        subfields[dueDate.Slot] = dueDate.Opening + day.ToString(dateForm, CultureInfo.InvariantCulture);
        return true;
    }

    /// <summary>Subfields go in the order of their codes. A second $b without a first is written twice.</summary>
    private Field FieldOf(string tag, IEnumerable<KeyValuePair<Slot, string>> subfields)
    {
        List<(char Code, string? Text)> ordered = [];
        foreach (var (slot, text) in subfields.OrderBy(each => each.Key.Code).ThenBy(each => each.Key.Occurrence))
        {
            var written = ordered.Count(each => each.Code == slot.Code);
            ordered.AddRange(Enumerable.Repeat<(char, string?)>((slot.Code, text), slot.Occurrence - written));
        }

        return Field.Of(tag, dialect.Indicators[0], dialect.Indicators[1], [.. ordered]);
    }

    /// <summary>How one standing is written.</summary>
    /// <param name="Marks">Subfields that say it by themselves.</param>
    /// <param name="Word">For the status subfield; null if the system has none for this standing.</param>
    /// <param name="Otherwise">The system's word for any copy that cannot be had.</param>
    private sealed record StatusFields(Dictionary<Slot, string> Marks, string? Word, string? Otherwise);
}
