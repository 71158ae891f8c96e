using Catalog.Index.Storage;
using Catalog.Services.Languages;

namespace Catalog.Services.Access;

/// <summary>What deleting a profile means for those who use it.</summary>
internal sealed record ProfileRemoval(UserProfile Profile, IReadOnlyList<ProfileUsers> Users)
{
    private const int MostNamed = 5;

    public bool IsInUse => Users.Count > 0;

    public static ProfileRemoval Of(Connection connection, UserProfile profile) =>
        new(profile, ProfileUsers.Of(connection, profile.Id).FindAll(users => users.Kind != UserKind.Future));

    /// <summary>A line for each group of users: who they are, what they get instead, and what that lifts.</summary>
    public List<string> Describe(Language words) =>
        [.. Users.Select(users => $"{Who(users, words)} {Instead(users, words)} {Lifted(users, words)}".TrimEnd())];

    /// <summary>With the profile's fields, so that it can be made again.</summary>
    public List<string> ForLog() => [.. Describe(Language.English), .. ProfileLayout.Differences(null, Profile)];

    private static string Instead(ProfileUsers users, Language words)
    {
        // The last list of fallbacks is that for an address without a station's profile.
        var usual = users.Fallbacks[^1][0];
        var name = usual.Id.Length > 0 ? usual.Id : words["the built-in default, which allows everything"];
        return users.Fallbacks.Any(fallbacks => fallbacks[0].Id != usual.Id)
            ? words["Without it they get their station's profile, or else {0}.", name]
            : words["Without it they get {0}.", name];
    }

    private string Who(ProfileUsers users, Language words)
    {
        var ids = string.Join(", ", users.Patrons.Take(MostNamed).Select(patron => patron.Id));
        var more = users.Patrons.Count > MostNamed ? ", …" : "";
        return users.Kind switch
        {
            UserKind.Owner => words["{0} is the profile of the patron with that id.", Profile.Id],
            UserKind.Members => words["{0} is the profile of the patrons who name it ({1:N0}): {2}.",
                Profile.Id, users.Patrons.Count, ids + more],
            UserKind.Stations => words["{0} is the profile of the stations whose address starts so.", Profile.Id],
            _ => words["{0} is the profile of everybody who has no other.", Profile.Id],
        };
    }

    private string Lifted(ProfileUsers users, Language words)
    {
        var lifted = users.Fallbacks.SelectMany(next => Restraints.Lifted(Profile, next[0])).Distinct().ToList();
        return lifted.Count == 0 ? "" : words["That lifts these restrictions: {0}.", string.Join("; ", lifted)];
    }
}
