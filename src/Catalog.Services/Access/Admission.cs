using System.Collections.Concurrent;
using System.Net;
using Catalog.Index;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>Decides who a request is from, and which profile is theirs. Every protocol asks here.</summary>
public sealed class Admission(Catalogue catalogue, AccessSettings settings, SignIn signIn)
{
    private const int MostRemembered = 20_000;

    private readonly ConcurrentDictionary<(string?, IPAddress?), Visitor> visitors = [];

    /// <summary>The public: no patron and no station, and so the ALEPH profile.</summary>
    public Visitor Public => For(null, null);

    /// <returns>Null when they are refused, which a wrong password and an unknown user are alike.</returns>
    public async ValueTask<Visitor?> AdmitAsync(IPAddress? address, string? user, string? password, CancellationToken cancel = default)
    {
        // Many clients always send some credentials, which must not shut them out of an open catalogue.
        if (string.IsNullOrWhiteSpace(user) || (!settings.RequireLogin && IsAnonymous(user.Trim())))
        {
            return settings.RequireLogin ? null : For(null, address);
        }

        return await signIn.CheckAsync(address, user, password ?? "", cancel) is { } patron ? For(patron.Id, address) : null;
    }

    /// <summary>The same visitor under today's profiles; null if their patron has gone or has another password.</summary>
    public Visitor? Again(Visitor visitor) => visitor.Signal == catalogue.Store.Signals[Signal.Access] ? visitor
        : For(visitor.Patron?.Id, visitor.Address) is var now && now.Patron?.PasswordHash == visitor.Patron?.PasswordHash ? now : null;

    /// <summary>Chooses the profile, asking for no password. An id that is no patron's is anonymous.</summary>
    public Visitor For(string? patronId, IPAddress? address)
    {
        var signal = catalogue.Store.Signals[Signal.Access];
        if (visitors.TryGetValue((patronId, address), out var known) && known.Signal == signal)
        {
            return known;
        }

        if (visitors.Count >= MostRemembered)
        {
            visitors.Clear();
        }

        return visitors[(patronId, address)] = catalogue.Store.Read(connection => Choose(connection, patronId, address)) with
        {
            Signal = signal,
        };
    }

    private bool IsAnonymous(string user) => catalogue.Store.Read(connection =>
        settings.UnknownUsersAreAnonymous
            ? PatronTable.Find(connection, user)?.HasPassword != true
            : !PatronTable.AnyHasPassword(connection));

    private Visitor Choose(Connection connection, string? patronId, IPAddress? address)
    {
        var patron = patronId is null ? null : PatronTable.Find(connection, patronId);
        var general = Station.ProfileIds(address).Where(id => PatronTable.Find(connection, id) is null)
                .Select(id => Try(id, $"the station's address starts with {id}")).FirstOrDefault(choice => choice is not null)
            ?? Try(UserProfile.Public, "no patron's or station's profile applies")
            ?? (UserProfile.BuiltIn, $"no profile applies, not even {UserProfile.Public}: the built-in default allows everything");
        var (profile, reason) = (patron is null
            ? null
            : Try(patron.Id, "it has the patron's own id") ?? Try(patron.Profile, "the patron's record names it")) ?? general;

        // Z61-BASE counts only in a station's profile and in ALEPH.
        var defaultBase = catalogue.Names.Find(general.Profile.Base) is not null ? general.Profile.Base : DatabaseNames.Bibliographic;
        var shown = patron is null ? profile : PatronTable.PreferencesOf(connection, patron.Id).Over(profile);
        return new Visitor(patron, address, shown, reason, catalogue.View(profile.Restriction), defaultBase);

        (UserProfile Profile, string Reason)? Try(string id, string why) =>
            ProfileTable.Find(connection, id) is { } found ? (found, why) : null;
    }
}
