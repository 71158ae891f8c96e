using System.Collections.Concurrent;
using System.Net;
using Catalog.Index;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>Decides who a request is from, and which profile is theirs. Every protocol asks here.</summary>
public sealed class Admission
{
    private const int MostRemembered = 20_000;

    private readonly Store store;
    private readonly DatabaseNames names;
    private readonly Views views;
    private readonly AccessSettings settings;
    private readonly SignIn signIn;
    private readonly ConcurrentDictionary<(string? PatronId, IPAddress? Address), Visitor> visitors = [];

    public Admission(Catalogue catalogue, AccessSettings settings, SignIn signIn)
    {
        store = catalogue.Store;
        names = catalogue.Names;
        views = catalogue.Views;
        this.settings = settings;
        this.signIn = signIn;
    }

    /// <summary>The public: no patron and no station, and so the ALEPH profile.</summary>
    public Visitor Public => For(null, null);

    /// <returns>Null when they are refused, which a wrong password and an unknown user are alike.</returns>
    public async ValueTask<Visitor?> AdmitAsync(
        IPAddress? address, string? user, string? password, CancellationToken cancel = default)
    {
        if (string.IsNullOrWhiteSpace(user))
        {
            return settings.RequireLogin ? null : For(null, address);
        }

        // Many clients always send some credentials, which must not shut them out of an open catalogue.
        if (!settings.RequireLogin && CountsAsAnonymous(user.Trim()))
        {
            return For(null, address);
        }

        var patron = await signIn.CheckAsync(address, user, password ?? "", cancel);
        return patron is null ? null : For(patron.Id, address);
    }

    /// <summary>
    /// The same visitor under today's profiles; null if their patron has gone or has another password.
    /// </summary>
    public Visitor? Again(Visitor visitor)
    {
        if (visitor.Signal == store.Signals[Signal.Access])
        {
            return visitor;
        }

        var current = For(visitor.Patron?.Id, visitor.Address);
        return current.Patron?.PasswordHash == visitor.Patron?.PasswordHash ? current : null;
    }

    /// <summary>Chooses the profile, asking for no password. An id that is no patron's is anonymous.</summary>
    public Visitor For(string? patronId, IPAddress? address)
    {
        var signal = store.Signals[Signal.Access];
        if (visitors.TryGetValue((patronId, address), out var known) && known.Signal == signal)
        {
            return known;
        }

        if (visitors.Count >= MostRemembered)
        {
            visitors.Clear();
        }

        var visitor = store.Read(connection => Identify(connection, patronId, address)) with { Signal = signal };
        visitors[(patronId, address)] = visitor;
        return visitor;
    }

    /// <summary>The profile with the patron's own id, else the one that their record names, else null.</summary>
    private static Choice? ChooseForPatron(Connection connection, Patron? patron)
    {
        if (patron is null)
        {
            return null;
        }

        return ChooseIfExists(connection, patron.Id, "it has the patron's own id")
            ?? ChooseIfExists(connection, patron.Profile, "the patron's record names it");
    }

    /// <summary>The station's profile, else ALEPH, else the built-in default.</summary>
    private static Choice ChooseForStation(Connection connection, IPAddress? address)
    {
        foreach (var id in Station.ProfileIds(address))
        {
            var isPatronsId = PatronTable.Find(connection, id) is not null;
            if (!isPatronsId && ProfileTable.Find(connection, id) is { } profile)
            {
                return new Choice(profile, $"the station's address starts with {id}");
            }
        }

        const string NoneApplies =
            $"no profile applies, not even {UserProfile.Public}: the built-in default allows everything";
        return ChooseIfExists(connection, UserProfile.Public, "no patron's or station's profile applies")
            ?? new Choice(UserProfile.BuiltIn, NoneApplies);
    }

    private static Choice? ChooseIfExists(Connection connection, string id, string reason) =>
        ProfileTable.Find(connection, id) is { } profile ? new Choice(profile, reason) : null;

    private bool CountsAsAnonymous(string user)
    {
        if (settings.UnknownUsersAreAnonymous)
        {
            return store.Read(connection => PatronTable.Find(connection, user)) is not { HasPassword: true };
        }

        return !store.Read(PatronTable.AnyHasPassword);
    }

    private Visitor Identify(Connection connection, string? patronId, IPAddress? address)
    {
        var patron = patronId is null ? null : PatronTable.Find(connection, patronId);
        var ofStation = ChooseForStation(connection, address);
        var (profile, reason) = ChooseForPatron(connection, patron) ?? ofStation;

        // Z61-BASE counts only in a station's profile and in ALEPH.
        var wantedBase = ofStation.Profile.Base;
        var defaultBase = names.Find(wantedBase) is null ? DatabaseNames.Bibliographic : wantedBase;
        var shown = patron is null ? profile : PatronTable.PreferencesOf(connection, patron.Id).Over(profile);
        return new Visitor(patron, address, shown, reason, views.For(profile.Restriction), defaultBase);
    }

    private sealed record Choice(UserProfile Profile, string Reason);
}
