using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Queries;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Access;

/// <summary>Why a member of staff may not do what they asked. Nothing has been changed.</summary>
internal sealed class StaffRefusalException(string reason) : CatalogException(reason);

/// <summary>
/// Decides everything that staff may see and do. Administrators may do all. Other staff act for their library and its
/// sublibraries only, and whatever cannot be told to be theirs is refused.
/// </summary>
internal sealed class StaffPolicy(Catalogue catalogue, AccessSettings settings)
{
    public static bool MayReadLog(Patron staff) => staff.IsAdmin;

    public static bool MayForce(Patron staff) => staff.IsAdmin;

    /// <summary>The history of loads, the mail queue and clients' queries, where all libraries are mixed.</summary>
    public bool MayOversee(Patron staff) =>
        staff.IsAdmin || catalogue.Names.Stored.All(database => Owns(staff, database.Name));

    /// <summary>The report of an upload is for the library that made it.</summary>
    public bool MayReadReport(Patron staff, StaffAction upload) =>
        ActsFor(staff, upload.Library) || (staff.IsStaff && Same(staff.Id, upload.Who));

    /// <summary>A patron's special requests and course lists. A patron of no library is served by all staff.</summary>
    public bool MayServe(Patron staff, Connection connection, Patron patron)
    {
        var library = PatronTable.LibraryOf(connection, patron);
        return library.Length == 0 ? staff.WorksHere : ActsFor(staff, library);
    }

    /// <summary>Z61-USER-LIBRARY. A blank one leaves the profile to all staff.</summary>
    public bool MayEdit(Patron staff, UserProfile profile)
    {
        var owner = profile.UserLibrary;
        var worksUnderOwner = Same(AdministrationOf(staff.Library), owner);
        return ActsFor(staff, owner) || (staff.IsStaff && (owner.Length == 0 || worksUnderOwner));
    }

    /// <summary>What the public is denied is no secret from staff. Other locked profiles are.</summary>
    public bool MayRead(Patron staff, UserProfile profile) =>
        MayEdit(staff, profile) || (staff.IsStaff && Same(profile.Id, UserProfile.Public));

    /// <exception cref="StaffRefusalException">The request is of another library's patron.</exception>
    public void CheckRequest(Patron staff, Connection connection, Patron requester)
    {
        if (!MayServe(staff, connection, requester))
        {
            throw new StaffRefusalException("That request is from a patron of another library.");
        }
    }

    /// <summary>What can be decided before the file is read.</summary>
    /// <exception cref="StaffRefusalException">An option is for administrators.</exception>
    public void CheckUpload(Patron staff, LoadOptions options)
    {
        if (options.Force && !MayForce(staff))
        {
            throw new StaffRefusalException("Only administrators can force a load.");
        }

        if (!staff.IsAdmin && options.Changes.Database is { } name && catalogue.Names.Find(name) is null)
        {
            throw new StaffRefusalException($"There is no database {name}, and only administrators can make one.");
        }
    }

    /// <exception cref="StaffRefusalException">A record or row reaches beyond the library's part.</exception>
    public void CheckUpload(Patron staff, LoadOptions options, IEnumerable<UploadStep> steps, CancellationToken cancel)
    {
        if (staff.IsAdmin)
        {
            return;
        }

        var guarded = ViewUnderLiftableDenials(staff);
        foreach (var step in steps)
        {
            cancel.ThrowIfCancellationRequested();
            if ((Objection(staff, options, step) ?? ObjectionToLifting(staff, step, guarded)) is { } objection)
            {
                throw new StaffRefusalException($"Nothing was loaded. {step.Place}: {objection}");
            }
        }
    }

    /// <param name="before">Null when the profile is made.</param>
    /// <param name="after">Null when it is deleted.</param>
    /// <exception cref="StaffRefusalException">The change reaches beyond what they may edit.</exception>
    public void CheckProfileChange(Patron staff, Connection connection, UserProfile? before, UserProfile? after)
    {
        if (staff.IsAdmin)
        {
            return;
        }

        CheckOwner(staff, before, after);
        var id = (before ?? after)!.Id;
        HashSet<(string, string)> tried = [];
        foreach (var users in ProfileUsers.Of(connection, id))
        {
            if (before is null)
            {
                CheckNewUsers(staff, connection, id, users);
            }

            foreach (var fallbacks in users.Fallbacks)
            {
                // Locked profiles further down are outranked by the first, which is not this person's doing.
                var locked = fallbacks.Find(profile => !MayEdit(staff, profile));
                if (locked is not null && tried.Add((fallbacks[0].Id, locked.Id)))
                {
                    CheckNothingIsLifted(id, before ?? fallbacks[0], after ?? fallbacks[0], locked);
                }
            }
        }
    }

    private static bool Same(string? first, string? second) =>
        !string.IsNullOrWhiteSpace(first) && first.Trim().Equals(second?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static string Outranks(string id, UserProfile locked) =>
        $"The profile {id} outranks {locked.Id}, which belongs to {locked.UserLibrary}";

    private string? AdministrationOf(string? library) =>
        catalogue.Settings.Libraries.GetValueOrDefault(library?.Trim() ?? "")?.Administration;

    private bool ActsFor(Patron staff, string? library) =>
        staff.IsAdmin
        || (staff.IsStaff && (Same(staff.Library, library) || Same(staff.Library, AdministrationOf(library))));

    private bool Owns(Patron staff, string database) => settings.DatabaseOwners.Any(
        owner => catalogue.Names.Find(owner.Key)?.Name == database && ActsFor(staff, owner.Value));

    /// <returns>Null when there is none.</returns>
    private string? Objection(Patron staff, LoadOptions options, UploadStep step)
    {
        if (string.IsNullOrWhiteSpace(staff.Library))
        {
            return "your account names no library. An administrator can give it one, or load the file.";
        }

        if (step.MakesDatabase)
        {
            return "only administrators can load authority records into a database that is still empty.";
        }

        if (step.Location.Length > 0)
        {
            return ActsFor(staff, step.Location)
                ? null
                : $"it would go to the location {step.Location}, and you work for {staff.Library}.";
        }

        if (Owns(staff, step.Database))
        {
            return null;
        }

        return catalogue.Ready.Rules.IsUnion(step.Database)
            ? $"{step.Database} is a union database. Give your library's code, {staff.Library}, as the contributor."
            : ObjectionInSharedDatabase(staff, options, step);
    }

    private string? ObjectionInSharedDatabase(Patron staff, LoadOptions options, UploadStep step)
    {
        var remedy = $"An administrator can load the file or, if all of {step.Database} is your library's, "
            + $"set Access:DatabaseOwners:{step.Database} to {staff.Library}.";
        if (options.Replace)
        {
            return $"a full export would delete other libraries' records from {step.Database}. {remedy}";
        }

        var foreign = step.Stakes().Find(stake => !ActsFor(staff, stake.Library));
        if (foreign is null)
        {
            return null;
        }

        var owner = string.IsNullOrWhiteSpace(foreign.Library)
            ? "whose library cannot be told"
            : $"whose library is {foreign.Library}";
        return $"it would touch {foreign.What}, {owner}. You work for {staff.Library}. {remedy}";
    }

    /// <returns>Null when no profile that is locked to them has a denial that a copy can lift.</returns>
    private View? ViewUnderLiftableDenials(Patron staff)
    {
        var denials = catalogue.Store.Read(ProfileTable.All)
            .Where(profile => !MayEdit(staff, profile))
            .SelectMany(profile => profile.Restriction.Denials)
            .Distinct()
            .Where(denial => LiftableDenials.Includes(denial, catalogue))
            .ToList();
        return denials.Count == 0 ? null : catalogue.View(new Restriction(denials));
    }

    /// <summary>Their own copy is theirs to add, but not where it could uncover a title that is not theirs alone.</summary>
    private string? ObjectionToLifting(Patron staff, UploadStep step, View? guarded)
    {
        if (guarded is null || step.Location.Length > 0 || Owns(staff, step.Database) || step.Title() is not { } title)
        {
            return null;
        }

        var isTheirs = title.Stakes.TrueForAll(stake => ActsFor(staff, stake.Library));
        return isTheirs || guarded.Fetch(title.Key) is not null
            ? null
            : $"its copy could lift another library's denial of the record {title.Key.Id}. An administrator can load the file.";
    }

    private void CheckOwner(Patron staff, UserProfile? before, UserProfile? after)
    {
        if (before is not null && !MayEdit(staff, before))
        {
            throw new StaffRefusalException(
                $"Only staff of {before.UserLibrary}, and administrators, can change the profile {before.Id}.");
        }

        if (after is null)
        {
            return;
        }

        if (!MayEdit(staff, after))
        {
            throw new StaffRefusalException($"Only administrators can give a profile to {after.UserLibrary}.");
        }

        // Until ALEPH is made, the built-in default stands in its place, and that is common to all libraries.
        var earlier = before ?? (Same(after.Id, UserProfile.Public) ? UserProfile.BuiltIn : null);
        var changesOwner = earlier?.UserLibrary.Equals(after.UserLibrary, StringComparison.OrdinalIgnoreCase) == false;
        if (changesOwner && !ActsFor(staff, earlier!.UserLibrary))
        {
            throw new StaffRefusalException(
                $"The profile {after.Id} is shared with other libraries, so only administrators can change its owner.");
        }
    }

    /// <summary>A new profile takes its users from the profile that they had.</summary>
    private void CheckNewUsers(Patron staff, Connection connection, string id, ProfileUsers users)
    {
        if (users.Patrons.Any(patron => !MayServe(staff, connection, patron)))
        {
            throw new StaffRefusalException($"The profile {id} would apply to a patron of another library.");
        }

        var areOurs = users.Kind != UserKind.Stations
            && users.Patrons.All(patron => ActsFor(staff, PatronTable.LibraryOf(connection, patron)));
        var locked = users.Fallbacks.Select(fallbacks => fallbacks[0]).FirstOrDefault(next => !MayEdit(staff, next));
        if (!areOurs && locked is not null)
        {
            throw new StaffRefusalException(
                $"{Outranks(id, locked)}, and its users cannot be told to be your library's. "
                + "An administrator can make it.");
        }
    }

    /// <summary>What users are withheld now, and a locked profile beneath theirs withholds too, must stay so.</summary>
    private void CheckNothingIsLifted(string id, UserProfile now, UserProfile next, UserProfile locked)
    {
        var lifted = Restraints.Lifted(Restraints.Common(now, locked), next);
        if (lifted.Count > 0)
        {
            throw new StaffRefusalException(
                $"{Outranks(id, locked)}, so it must keep these restrictions: {string.Join("; ", lifted)}.");
        }

        if (Restraints.LiftedDenials(now, next).Count > 0 && UncoversRecords(now, next, locked))
        {
            throw new StaffRefusalException(
                $"{Outranks(id, locked)}, and this change would show records that {locked.Id} denies.");
        }
    }

    /// <summary>Differently worded denials may cover the same records, which only counting can tell.</summary>
    private bool UncoversRecords(UserProfile now, UserProfile next, UserProfile locked)
    {
        var gained = CountVisible(next) - CountVisible(next, now);
        var gainedAndAllowed = CountVisible(next, locked) - CountVisible(next, now, locked);
        return gained != gainedAndAllowed;
    }

    /// <summary>The number of records that none of these profiles denies.</summary>
    private int CountVisible(params UserProfile[] profiles)
    {
        var view = catalogue.View(new Restriction([.. profiles.SelectMany(profile => profile.Restriction.Denials)]));
        var count = 0;
        foreach (var database in view.Bases.Where(entry => entry.Name == entry.Database))
        {
            using var all = view.Search(view.Scope(database.Name), new AllRecords());
            count += all.Count;
        }

        return count;
    }
}
