using System.Text;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Holdings;

/// <summary>A preset, checked and ready to read copies.</summary>
internal sealed class ItemLayout
{
    private readonly ValueSource? barcode, library, location, callNumber, type, copy, dueDate, note;
    private readonly ValueSource? homeLibrary, homeLocation;
    private readonly ValueTest? signature, checkedOut, missing, hidden, inProcess;
    private readonly ValueSource[] enumeration;
    private readonly string dateOrder;

    private ItemLayout(string name, ItemPreset preset)
    {
        Name = name;
        Tag = preset.Tag?.Trim() is { Length: 3 } tag
            ? tag
            : throw Fault(nameof(preset.Tag), "a tag of three characters is needed, such as 949");
        barcode = Source(preset.Barcode, nameof(preset.Barcode));
        library = Source(preset.Library, nameof(preset.Library));
        location = Source(preset.Location, nameof(preset.Location));
        homeLibrary = Source(preset.HomeLibrary ?? LastChoice(preset.Library), nameof(preset.HomeLibrary));
        homeLocation = Source(preset.HomeLocation ?? LastChoice(preset.Location), nameof(preset.HomeLocation));
        callNumber = Source(preset.CallNumber, nameof(preset.CallNumber));
        type = Source(preset.Type, nameof(preset.Type));
        copy = Source(preset.Copy, nameof(preset.Copy));
        dueDate = Source(preset.DueDate, nameof(preset.DueDate));
        note = Source(preset.Note, nameof(preset.Note));
        IdField = Source(preset.IdField, nameof(preset.IdField));
        signature = Test(preset.Signature, nameof(preset.Signature));
        checkedOut = Test(preset.CheckedOut, nameof(preset.CheckedOut));
        missing = Test(preset.Missing, nameof(preset.Missing));
        hidden = Test(preset.Hidden, nameof(preset.Hidden));
        inProcess = Test(preset.InProcess, nameof(preset.InProcess));
        RecordSignature = Test(preset.RecordSignature, nameof(preset.RecordSignature));
        Suppressed = Test(preset.Suppressed, nameof(preset.Suppressed));
        WithheldTags = preset.Withhold?.Trim() ?? "";
        Withheld = TagSet.Parse(WithheldTags, $"Items:Presets:{name}:{nameof(preset.Withhold)}");
        enumeration = [.. (preset.Enumeration ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(level => Source(level, nameof(preset.Enumeration))!)];
        dateOrder = string.IsNullOrWhiteSpace(preset.DateOrder) ? "DMY" : preset.DateOrder.Trim().ToUpperInvariant();
        if (dateOrder is not ("DMY" or "MDY" or "YMD"))
        {
            throw Fault(nameof(preset.DateOrder), $"\"{preset.DateOrder}\" is not DMY, MDY or YMD");
        }

        if (library is null && location is null && barcode is null)
        {
            throw Fault(nameof(preset.Library), "the subfield of the library, the location or the barcode is needed");
        }
    }

    public string Name { get; }

    public string Tag { get; }

    public ValueSource? IdField { get; }

    public ValueTest? RecordSignature { get; }

    public ValueTest? Suppressed { get; }

    public TagSet Withheld { get; }

    /// <summary><see cref="Withheld"/> as the preset writes it.</summary>
    public string WithheldTags { get; }

    /// <summary>Every preset: those that the site added or changed, which are tried first, and then the other built-in ones.</summary>
    public static ItemLayout[] All(ItemSettings settings)
    {
        var presets = BuiltInPresets.All.ToDictionary(row => row.Name, row => row.Preset, StringComparer.OrdinalIgnoreCase);
        foreach (var (name, own) in settings.Presets)
        {
            presets[name] = presets.TryGetValue(name, out var builtIn) ? Overlay(own, builtIn) : own;
        }

        var names = settings.Presets.Keys.Order(StringComparer.OrdinalIgnoreCase).Concat(BuiltInPresets.All.Select(row => row.Name));
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(name => new ItemLayout(name.ToLowerInvariant(), Resolve(name, 0)))];

        ItemPreset Resolve(string name, int depth) => presets[name].BasedOn?.Trim() switch
        {
            null or "" => presets[name],
            var other when !presets.ContainsKey(other) =>
                throw new CatalogException($"Items:Presets:{name}:BasedOn: there is no preset \"{other}\"."),
            _ when depth > presets.Count => throw new CatalogException($"Items:Presets:{name}:BasedOn: the preset is based on itself."),
            var other => Overlay(presets[name], Resolve(other, depth + 1)),
        };
    }

    /// <summary>Whether the field is, by its content, one of this system's copies.</summary>
    public bool Recognises(MarcRecord record, in Field field) => field.Tag == Tag && (signature?.Holds(record, field) ?? true);

    public bool HasCopiesIn(MarcRecord record)
    {
        foreach (ref readonly var field in record.FieldSpan())
        {
            if (Recognises(record, field))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The copy, or null when the field names no library, shelf, call number or barcode.</summary>
    public Item? Read(MarcRecord record, in Field field)
    {
        var lost = missing is null ? [] : missing.Evidence(record, field);
        var lent = checkedOut is null ? [] : checkedOut.Evidence(record, field);
        var due = dueDate is null ? null : DueDates.Parse(dueDate.Read(record, field), dateOrder) ?? "";
        var status = lent.IsEmpty ? lost : lent;
        var holder = library?.Read(record, field);
        var shelf = location?.Read(record, field, except: status);
        var item = new Item
        {
            Barcode = barcode?.Read(record, field) is { Length: > 0 } number ? number : null,
            Library = holder,
            Location = shelf,
            HomeLibrary = Home(homeLibrary?.Read(record, field), holder, shelf),
            HomeLocation = Home(homeLocation?.Read(record, field, except: status), shelf, shelf),
            CallNumber = callNumber?.Read(record, field),
            Type = type?.Read(record, field),
            Copy = copy?.Read(record, field),
            DueDate = due,
            Status = !lost.IsEmpty ? Item.Missing : !lent.IsEmpty ? Item.CheckedOut : (missing ?? checkedOut) is null ? null : "",
            ProcessStatus = inProcess is null ? null : Encoding.UTF8.GetString(inProcess.Evidence(record, field)),
            EnumerationA = Level(0, record, field),
            EnumerationB = Level(1, record, field),
            EnumerationC = Level(2, record, field),
            EnumerationD = Level(3, record, field),
            Note = note?.Read(record, field),
            Hidden = hidden?.Holds(record, field),
        };
        return item is { Barcode: null, Library: null or "", CurrentLocation: "", CallNumber: null or "" } ? null : item;
    }

    private static string? LastChoice(string? rule) => rule?.Split('|') is [_, .., var last] ? last : null;

    // Null for a travelling copy whose field names no home, so that the one known from before is kept.
    private static string? Home(string? named, string? current, string? shelf) =>
        named is "" && Homes.IsPassingPlace(shelf) ? null : Homes.Beside(current, named);

    private static ItemPreset Overlay(ItemPreset own, ItemPreset underneath)
    {
        var merged = own with { };
        foreach (var line in typeof(ItemPreset).GetProperties())
        {
            line.SetValue(merged, line.GetValue(own) ?? line.GetValue(underneath));
        }

        return merged;
    }

    private string? Level(int level, MarcRecord record, in Field field) =>
        level < enumeration.Length ? enumeration[level].Read(record, field) : null;

    private ValueSource? Source(string? rule, string line) => Parse(rule, line, text => new ValueSource(text));

    private ValueTest? Test(string? rule, string line) => Parse(rule, line, text => new ValueTest(text));

    private T? Parse<T>(string? rule, string line, Func<string, T> parse)
    {
        try
        {
            return string.IsNullOrWhiteSpace(rule) ? default : parse(rule);
        }
        catch (FormatException fault)
        {
            throw Fault(line, fault.Message);
        }
    }

    private CatalogException Fault(string line, string cause) => new($"Items:Presets:{Name}:{line}: {cause}.");
}
