using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

[Flags]
public enum Permissions
{
    None = 0,
    Links = 1,
    Save = 2,
    CourseSave = 4,
    Alerts = 8,
    SpecialRequest = 16,
    UpdateAddress = 32,
    All = 63,
}

/// <summary>
/// Aleph's Z61: what a user may see and do, and how it is shown. As constructed, it allows everything.
/// </summary>
public sealed record UserProfile(string Id)
{
    /// <summary>The id of the profile for those who have no other.</summary>
    public const string Public = "ALEPH";

    public const int DenialPlaces = 8;

    private const int UsualLines = 20;

    /// <summary>What applies when not even <see cref="Public"/> exists.</summary>
    internal static UserProfile BuiltIn { get; } = new("");

    /// <summary>By place, from 1 to <see cref="DenialPlaces"/>.</summary>
    public IReadOnlyList<(int Place, Denial Denial)> Denials { get; init; } = [];

    public int LinesPerPage { get; init; } = UsualLines;

    /// <summary>With fewer hits than this, the full view comes at once.</summary>
    public int AutoFull { get; init; }

    /// <summary>A print format for the result list. Any other number is the brief list.</summary>
    public int ShortFormat { get; init; }

    /// <summary>Aleph does not use it; it is kept so that an export gives it back.</summary>
    public string ShortTags { get; init; } = "";

    public string Base { get; init; } = "";

    public string Language { get; init; } = "ENG";

    /// <summary>The administrative library whose staff may change the profile; blank for all staff.</summary>
    public string UserLibrary { get; init; } = "";

    /// <summary>The library whose copies are shown. The others are behind a link.</summary>
    public string SubLibrary { get; init; } = "";

    public Permissions Permissions { get; init; } = Permissions.All;

    /// <summary>The most records saved or mailed at once.</summary>
    public int MostSaved { get; init; } = 999_999;

    /// <summary>Browse lists show the notes of authority records.</summary>
    public bool AuthorityNotes { get; init; }

    /// <summary>Aleph's files have 00 where nobody chose.</summary>
    public int PageSize => LinesPerPage > 0 ? LinesPerPage : UsualLines;

    public Restriction Restriction => new([.. Denials.Select(pair => pair.Denial)], Allows(Permissions.Links));

    /// <summary>The order of result lists that the patron has saved. Z61 has no column for it.</summary>
    internal string? SortOrder { get; init; }

    public bool Allows(Permissions permission) => Permissions.HasFlag(permission);
}
