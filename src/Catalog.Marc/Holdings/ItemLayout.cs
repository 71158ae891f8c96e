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
    private readonly ValueSource? note;
    private readonly ValueSource? systemNumber;
    private readonly ValueSource[] enumeration;
    private readonly ValueTest? signature;
    private readonly ValueTest? notACopy;
    private readonly StatusLayout statuses;

    private ItemLayout(string name, ItemPreset preset)
    {
        var lines = new PresetLines(name);
        Name = name;
        Tag = preset.Tag?.Trim() is { Length: MarcTag.Length } tag
            ? tag
            : throw lines.Fault(nameof(preset.Tag), "a tag of three characters is needed, such as 949");
        barcode = lines.Source(preset.Barcode);
        library = lines.Source(preset.Library);
        location = lines.Source(preset.Location);
        homeLibrary = lines.Source(preset.HomeLibrary ?? LastChoice(preset.Library), nameof(preset.HomeLibrary));
        homeLocation = lines.Source(preset.HomeLocation ?? LastChoice(preset.Location), nameof(preset.HomeLocation));
        callNumber = lines.Source(preset.CallNumber);
        type = lines.Source(preset.Type);
        copy = lines.Source(preset.Copy);
        note = lines.Source(preset.Note);
        signature = lines.Test(preset.Signature);
        notACopy = lines.Test(preset.NotACopy);
        statuses = new StatusLayout(preset, lines);
        HoldingOnly = lines.Test(preset.HoldingOnly);
        Summary = lines.Source(preset.Summary);
        Copies = lines.Source(preset.Copies);
        CopiesOut = lines.Source(preset.CopiesOut);
        Link = lines.Source(preset.Link);
        IdField = lines.Source(preset.IdField);
        systemNumber = lines.Source(preset.SystemNumber);
        NumberSignature = lines.Test(preset.NumberSignature);
        RecordSignature = lines.Test(preset.RecordSignature);
        Suppressed = lines.Test(preset.Suppressed);
        WithheldTags = preset.Withhold?.Trim() ?? "";
        Withheld = TagSet.Parse(WithheldTags, $"Items:Presets:{name}:{nameof(preset.Withhold)}");
        var levels = (preset.Enumeration ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        enumeration = Array.ConvertAll(levels, level => lines.Source(level, nameof(preset.Enumeration))!);
        TellsOnlyOfCopies = CopyPresets.Has(name) && IdField is null && WithheldTags is "";
        if (library is null && location is null && barcode is null)
        {
            const string Cause = "the subfield of the library, the location or the barcode is needed";
            throw lines.Fault(nameof(preset.Library), Cause);
        }
    }

    public string Name { get; }

    public string Tag { get; }

    /// <summary>It reads UNIMARC records, and no others.</summary>
    public bool IsForUnimarc { get; private init; }

    public ValueTest? HoldingOnly { get; }

    public ValueSource? Summary { get; }

    public ValueSource? Copies { get; }

    public ValueSource? CopiesOut { get; }

    public ValueSource? Link { get; }

    public ValueSource? IdField { get; }

    public ValueTest? NumberSignature { get; }

    public ValueTest? RecordSignature { get; }

    public ValueTest? Suppressed { get; }

    public TagSet Withheld { get; }

    /// <summary><see cref="Withheld"/> as the preset writes it.</summary>
    public string WithheldTags { get; }

    /// <summary>It has no say in a record's id or staff fields, so another preset's record signature may.</summary>
    public bool TellsOnlyOfCopies { get; }

    /// <inheritdoc cref="StatusLayout.TellsOfLoans"/>
    public bool TellsOfLoans => statuses.TellsOfLoans;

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
        field.HasTag(Tag) && (signature is null || signature.Holds(record, field)) && !Excludes(record, field);

    /// <summary>Whether the field only resembles one of this system's copies.</summary>
    public bool Excludes(MarcRecord record, in Field field) => notACopy is not null && notACopy.Holds(record, field);

    public bool HasBarcode(MarcRecord record, in Field field) => barcode?.Read(record, field) is { Length: > 0 };

    public SystemNumber? NumberOf(MarcRecord record) =>
        systemNumber?.Read(record, item: default) is { Length: > 0 } number ? new(systemNumber.Rule, number) : null;

    public bool HasCopiesIn(MarcRecord record)
    {
        foreach (ref readonly var field in record.FieldSpan())
        {
            if (field.HasTag(Tag) && Recognises(record, field))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The copy, or null when the field says too little to be one.</summary>
    /// <param name="doubts">Takes what was not understood.</param>
    public Item? Read(MarcRecord record, in Field field, List<Doubt> doubts)
    {
        // Where a status stands in the place of the shelf, the shelf is looked for elsewhere.
        var statusText = statuses.LentOrLost(record, field, out var mark);
        var holder = library?.Read(record, field);
        var shelf = location?.Read(record, field, except: statusText);
        var number = barcode?.Read(record, field) is { Length: > 0 } text ? text : null;
        var shelfMark = callNumber?.Read(record, field);
        var saysWhere = (number ?? mark) is not null || !string.IsNullOrEmpty(holder) || !string.IsNullOrEmpty(shelf);

        // Any text at all can pass for a call number, so that alone makes a copy only with the preset's signature.
        if (!saysWhere && (string.IsNullOrEmpty(shelfMark) || !Recognises(record, field)))
        {
            return null;
        }

        var status = statuses.Read(record, field, mark, shelf, doubts);
        return new Item
        {
            Barcode = number,
            Library = holder,
            Location = shelf,
            HomeLibrary = Home(homeLibrary?.Read(record, field), holder, shelf),
            HomeLocation = Home(homeLocation?.Read(record, field, except: statusText), shelf, shelf),
            CallNumber = shelfMark,
            Type = type?.Read(record, field),
            Copy = copy?.Read(record, field),
            DueDate = status.DueDate,
            Status = status.Status,
            ProcessStatus = status.ProcessStatus,
            EnumerationA = Level(0, record, field),
            EnumerationB = Level(1, record, field),
            EnumerationC = Level(2, record, field),
            EnumerationD = Level(3, record, field),
            Note = note?.Read(record, field),
            Hidden = status.Hidden,
        };
    }

    /// <summary>The last choice of a source that has several, such as the "l" of "k|l".</summary>
    private static string? LastChoice(string? rule) => rule?.Split('|') is [_, .., var last] ? last : null;

    /// <summary>
    /// A copy's home. Null for a travelling copy whose field names none, so that the one known from before is kept.
    /// </summary>
    private static string? Home(string? named, string? current, string? shelf) =>
        named is "" && Homes.IsPassingPlace(shelf) ? null : Homes.Beside(current, named);

    private string? Level(int level, MarcRecord record, in Field field) =>
        level < enumeration.Length ? enumeration[level].Read(record, field) : null;
}
