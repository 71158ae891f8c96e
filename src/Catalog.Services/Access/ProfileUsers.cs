using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The ways in which users come by a profile, in Z61's order of rank.</summary>
internal enum UserKind
{
    /// <summary>The patron whose id it has.</summary>
    Owner,

    /// <summary>Patrons whose record names it, and who have no profile of their own.</summary>
    Members,

    /// <summary>Stations whose address starts with its id.</summary>
    Stations,

    /// <summary>Whoever has no other profile.</summary>
    Public,

    /// <summary>Nobody has it yet, but any patron may come to.</summary>
    Future,
}

/// <summary>Users who come by a profile in the same way.</summary>
/// <param name="Fallbacks">
/// The profiles that it outranks for them, the best first, down to the built-in default. A patron may come from any
/// station, so patrons have one such list for each station's profile, and a last one for all other addresses.
/// </param>
internal sealed record ProfileUsers(UserKind Kind, IReadOnlyList<Patron> Patrons, List<List<UserProfile>> Fallbacks)
{
    /// <summary>Those who have the profile with that id, or would have it if it existed.</summary>
    public static List<ProfileUsers> Of(Connection connection, string id)
    {
        var stations = ProfileTable.StationIds(connection).Where(station => station != id).ToHashSet();
        var isPublic = id.Equals(UserProfile.Public, StringComparison.OrdinalIgnoreCase);
        var publicProfile = isPublic ? null : ProfileTable.Find(connection, UserProfile.Public);
        List<UserProfile> general = publicProfile is null
            ? [UserProfile.BuiltIn]
            : [publicProfile, UserProfile.BuiltIn];

        List<UserProfile> AtStation(string digits) =>
        [
            .. Station.Prefixes(digits).Where(stations.Contains).Select(each => ProfileTable.Find(connection, each)!),
            .. general,
        ];

        List<List<UserProfile>> anywhere = [.. stations.Select(AtStation), general];
        List<ProfileUsers> groups = [];
        if (PatronTable.Find(connection, id) is { } owner)
        {
            var namesItself = owner.Profile.Equals(id, StringComparison.OrdinalIgnoreCase);
            var named = namesItself ? null : ProfileTable.Find(connection, owner.Profile);
            var fallbacks = named is null ? anywhere : anywhere.ConvertAll(rest => rest.Prepend(named).ToList());
            groups.Add(new ProfileUsers(UserKind.Owner, [owner], fallbacks));
        }
        else if (Station.IsProfileId(id))
        {
            groups.Add(new ProfileUsers(UserKind.Stations, [], [AtStation(id)]));
        }

        if (PatronTable.MembersOf(connection, id) is { Count: > 0 } members)
        {
            groups.Add(new ProfileUsers(UserKind.Members, members, anywhere));
        }

        if (isPublic)
        {
            groups.Add(new ProfileUsers(UserKind.Public, [], [general]));
        }

        return groups.Count > 0 ? groups : [new ProfileUsers(UserKind.Future, [], anywhere)];
    }
}
