namespace Catalog.Marc.Holdings;

/// <summary>
/// One copy. Null means that the source has no such column; an empty string, that the column is blank.
/// </summary>
public sealed record Item
{
    public const string CheckedOut = "CHECKEDOUT";
    public const string Missing = "MISSING";

    public string? Barcode { get; init; }

    public string? Library { get; init; }

    /// <summary>The shelf.</summary>
    public string? Location { get; init; }

    public string? CallNumber { get; init; }

    public string? Type { get; init; }

    public string? Copy { get; init; }

    /// <summary>As yyyy-MM-dd.</summary>
    public string? DueDate { get; init; }

    /// <summary><see cref="CheckedOut"/>, <see cref="Missing"/> or another of our statuses, if one is given.</summary>
    public string? Status { get; init; }

    /// <summary>Not blank while the item is on order or in cataloguing, and so has not yet arrived.</summary>
    public string? ProcessStatus { get; init; }

    public string? EnumerationA { get; init; }

    public string? EnumerationB { get; init; }

    public string? EnumerationC { get; init; }

    public string? EnumerationD { get; init; }

    /// <summary>A note for the public.</summary>
    public string? Note { get; init; }

    /// <summary>Hidden or withdrawn.</summary>
    public bool? Hidden { get; init; }

    /// <summary>What 926 $b shows: the shelf of a copy that can be borrowed from it, and otherwise a status.</summary>
    public string CurrentLocation => this switch
    {
        { Status: { Length: > 0 } and not Availability.NotForLoan } => Status,
        { DueDate.Length: > 0 } => CheckedOut,
        { ProcessStatus.Length: > 0 } when !LocationIsAway => Availability.StatusInProcess(ProcessStatus),
        { Status: Availability.NotForLoan } when !LocationIsAway => Status,
        _ => Location ?? "",
    };

    /// <summary>It can be borrowed now, or read online.</summary>
    public bool IsAvailable => Standing is Standing.OnShelf or Standing.Online;

    /// <summary>The levels of enumeration as one text, such as "v.3 no.2".</summary>
    public string Enumeration => Spaced(Spaced(EnumerationA, EnumerationB), Spaced(EnumerationC, EnumerationD));

    internal Standing Standing => Availability.Of(CurrentLocation);

    /// <summary>The status to show beside the shelf. Null for a copy that can be borrowed from it.</summary>
    internal string? ShownStatus => Standing == Standing.OnShelf ? null : CurrentLocation;

    /// <summary>It is on order or in cataloguing, and so is no news yet.</summary>
    internal bool IsYetToArrive =>
        !string.IsNullOrWhiteSpace(ProcessStatus) || Status is Availability.OnOrder or Availability.InProcess;

    /// <summary>The library that owns the copy, while another has it. It is searched, but not served.</summary>
    internal string? HomeLibrary { get; init; }

    /// <summary>The shelf where the copy belongs, while it is elsewhere. It is searched, but not served.</summary>
    internal string? HomeLocation { get; init; }

    /// <summary>In a row of a table: it is <see cref="Hidden"/> whatever its record says.</summary>
    internal bool IsHiddenByTable { get; init; }

    /// <summary>Its location is itself a status, as in Symphony.</summary>
    private bool LocationIsAway =>
        Availability.Of(Location) is not (Standing.OnShelf or Standing.Online or Standing.NotForLoan);

    /// <summary>This item after a later write, which wins in each column that it has.</summary>
    public Item OverwrittenBy(Item later) => new()
    {
        Barcode = later.Barcode ?? Barcode,
        Library = later.Library ?? Library,
        Location = later.Location ?? Location,
        CallNumber = later.CallNumber ?? CallNumber,
        Type = later.Type ?? Type,
        Copy = later.Copy ?? Copy,
        DueDate = later.DueDate ?? (later.Status == "" ? null : DueDate),
        Status = later.Status ?? (StatusIsOutdatedBy(later) ? null : Status),
        ProcessStatus = later.ProcessStatus ?? ProcessStatus,
        EnumerationA = later.EnumerationA ?? EnumerationA,
        EnumerationB = later.EnumerationB ?? EnumerationB,
        EnumerationC = later.EnumerationC ?? EnumerationC,
        EnumerationD = later.EnumerationD ?? EnumerationD,
        Note = later.Note ?? Note,
        Hidden = later.Hidden ?? Hidden,
        HomeLibrary = Homes.LibraryAfter(this, later),
        HomeLocation = Homes.LocationAfter(this, later),
    };

    private static string Spaced(string? first, string? second) =>
        string.IsNullOrEmpty(first) || string.IsNullOrEmpty(second) ? first + second : $"{first} {second}";

    /// <summary>Whether a later write that gives no status shows that this item's no longer holds.</summary>
    private bool StatusIsOutdatedBy(Item later)
    {
        // A due date, given or cleared, settles a loan.
        if (Status == CheckedOut)
        {
            return later.DueDate is not null;
        }

        // These are what the copy is, and not where.
        if (Status is Availability.NotForLoan or Availability.Online)
        {
            return false;
        }

        // A copy that was missing or away is back when it is lent or shelved.
        return !string.IsNullOrEmpty(later.DueDate) || !string.IsNullOrEmpty(later.Location);
    }
}
