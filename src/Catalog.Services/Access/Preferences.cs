namespace Catalog.Services.Access;

/// <summary>The part of a profile that patrons may choose for themselves. Null follows the profile.</summary>
public sealed record Preferences(
    int? LinesPerPage = null,
    int? AutoFull = null,
    int? ShortFormat = null,
    string? Language = null,
    string? SubLibrary = null,
    bool? AuthorityNotes = null)
{
    /// <summary>The name of one of the search page's orders.</summary>
    internal string? SortOrder { get; init; }

    public UserProfile Over(UserProfile profile) => profile with
    {
        LinesPerPage = LinesPerPage ?? profile.LinesPerPage,
        AutoFull = AutoFull ?? profile.AutoFull,
        ShortFormat = ShortFormat ?? profile.ShortFormat,
        Language = Language ?? profile.Language,
        SubLibrary = SubLibrary ?? profile.SubLibrary,
        AuthorityNotes = AuthorityNotes ?? profile.AuthorityNotes,
        SortOrder = SortOrder ?? profile.SortOrder,
    };
}
