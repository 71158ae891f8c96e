using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>A preset, checked and ready to read copies.</summary>
internal sealed class ItemLayout
{
    private readonly ValueSource? barcode;
    private readonly ValueSource? library;
    private readonly ValueSource? location;
    private readonly ValueSource? homeLibrary;
    private readonly ValueSource? homeLocation;
    private readonly ValueSource? callNumber;
    private readonly ValueSource? type;
    private readonly ValueSource? copy;
    private readonly ValueSource? dueDate;
    private readonly ValueSource? note;
    private readonly ValueTest? signature;
    private readonly ValueTest? checkedOut;
    private readonly ValueTest? missing;
    private readonly ValueTest? hidden;
    private readonly ValueTest? inProcess;
    private readonly ValueSource[] enumeration;
    private readonly string dateOrder;

    private ItemLayout(string name, ItemPreset preset)
    {
        Name = name;
        Tag = preset.Tag?.Trim() is { Length: MarcTag.Length } tag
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
        var levels = (preset.Enumeration ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        enumeration = Array.ConvertAll(levels, level => Source(level, nameof(preset.Enumeration))!);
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

    /// <summary>It reads UNIMARC records, and no others.</summary>
    public bool IsForUnimarc { get; private init; }

    public ValueSource? IdField { get; }

    public ValueTest? RecordSignature { get; }

    public ValueTest? Suppressed { get; }

    public TagSet Withheld { get; }

    /// <summary><see cref="Withheld"/> as the preset writes it.</summary>
    public string WithheldTags { get; }

    /// <summary>
    /// Every preset: those that the site added or changed, which are tried first, and then the other built-in ones.
    /// </summary>
    public static ItemLayout[] All(ItemSettings settings)
    {
        var presets = new SitePresets(settings);
        return [.. presets.Names.Select(Of)];

        ItemLayout Of(string name) =>
            new(name.ToLowerInvariant(), presets.Resolve(name)) { IsForUnimarc = presets.IsForUnimarc(name) };
    }

    /// <summary>Whether the field is, by its content, one of this system's copies.</summary>
    public bool Recognises(MarcRecord record, in Field field) =>
        field.HasTag(Tag) && (signature is null || signature.Holds(record, field));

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

        // Some systems put the status where the shelf would be, and then the shelf is looked for elsewhere.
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
            DueDate = ReadDueDate(record, field),
            Status = Status(isLost: !lost.IsEmpty, isLent: !lent.IsEmpty),
            ProcessStatus = inProcess is null ? null : Encoding.UTF8.GetString(inProcess.Evidence(record, field)),
            EnumerationA = Level(0, record, field),
            EnumerationB = Level(1, record, field),
            EnumerationC = Level(2, record, field),
            EnumerationD = Level(3, record, field),
            Note = note?.Read(record, field),
            Hidden = hidden?.Holds(record, field),
        };
        var isBlank = item is { Barcode: null, Library: null or "", CurrentLocation: "", CallNumber: null or "" };
        return isBlank ? null : item;
    }

    /// <summary>The last choice of a source that has several, such as the "l" of "k|l".</summary>
    private static string? LastChoice(string? rule) => rule?.Split('|') is [_, .., var last] ? last : null;

    /// <summary>
    /// A copy's home. Null for a travelling copy whose field names none, so that the one known from before is kept.
    /// </summary>
    private static string? Home(string? named, string? current, string? shelf) =>
        named is "" && Homes.IsPassingPlace(shelf) ? null : Homes.Beside(current, named);

    private string? ReadDueDate(MarcRecord record, in Field field)
    {
        if (dueDate is null)
        {
            return null;
        }

        return DueDates.Parse(dueDate.Read(record, field), dateOrder) ?? "";
    }

    private string? Status(bool isLost, bool isLent)
    {
        if (isLost)
        {
            return Item.Missing;
        }

        if (isLent)
        {
            return Item.CheckedOut;
        }

        var exportHasStatus = missing is not null || checkedOut is not null;
        return exportHasStatus ? "" : null;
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
