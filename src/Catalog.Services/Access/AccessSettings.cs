namespace Catalog.Services.Access;

public sealed class AccessSettings
{
    /// <summary>Shuts anonymous users out of every protocol and page.</summary>
    public bool RequireLogin { get; set; }

    /// <summary>A user name that is no patron's with a password is let in as anonymous, and not refused.</summary>
    public bool UnknownUsersAreAnonymous { get; set; }

    /// <summary>For each database that is all one library's, that library's code.</summary>
    public Dictionary<string, string> DatabaseOwners { get; } = new(StringComparer.OrdinalIgnoreCase);
}
