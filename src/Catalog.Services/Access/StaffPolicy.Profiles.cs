using Catalog.Index.Queries;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

// The rules for changes to profiles: no profile of one's own may get round a locked one that it outranks.
internal sealed partial class StaffPolicy
{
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
        HashSet<(string Fallback, string Locked)> checkedPairs = [];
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
                var fallback = fallbacks[0];
                if (locked is not null && checkedPairs.Add((fallback.Id, locked.Id)))
                {
                    CheckNothingIsLifted(id, now: before ?? fallback, next: after ?? fallback, locked);
                }
            }
        }
    }

    private static string Outranks(string id, UserProfile locked) =>
        $"The profile {id} outranks {locked.Id}, which belongs to {locked.UserLibrary}";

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
        if (before is null && !Jurisdiction.Same(after.Id, UserProfile.Public))
        {
            return;
        }

        var earlierOwner = (before ?? UserProfile.BuiltIn).UserLibrary;
        var changesOwner = !earlierOwner.Equals(after.UserLibrary, StringComparison.OrdinalIgnoreCase);
        if (changesOwner && !jurisdiction.ActsFor(staff, earlierOwner))
        {
            throw new StaffRefusalException(
                $"The profile {after.Id} is shared with other libraries, so only administrators can change its owner.");
        }
    }

    /// <summary>
    /// A new profile takes its users from the profile that they had, so they must be the library's own.
    /// </summary>
    private void CheckNewUsers(Patron staff, Connection connection, string id, ProfileUsers users)
    {
        if (users.Patrons.Any(patron => !MayServe(staff, connection, patron)))
        {
            throw new StaffRefusalException($"The profile {id} would apply to a patron of another library.");
        }

        var areOurs = users.Kind != UserKind.Stations
            && users.Patrons.All(patron => jurisdiction.ActsFor(staff, PatronTable.LibraryOf(connection, patron)));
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

    /// <summary>
    /// Whether the change would show a record that the locked profile denies. Differently worded denials may cover the
    /// same records, which only counting can tell.
    /// </summary>
    private bool UncoversRecords(UserProfile now, UserProfile next, UserProfile locked)
    {
        var gained = CountVisible(next) - CountVisible(next, now);
        var gainedAndAllowed = CountVisible(next, locked) - CountVisible(next, now, locked);
        return gained != gainedAndAllowed;
    }

    /// <summary>The number of records that none of these profiles denies.</summary>
    private int CountVisible(params UserProfile[] profiles)
    {
        var view = views.For(new Restriction([.. profiles.SelectMany(profile => profile.Restriction.Denials)]));
        var count = 0;
        foreach (var database in view.Bases.Where(entry => entry.Name == entry.Database))
        {
            using var all = view.Search(view.Scope(database.Name), new AllRecords());
            count += all.Count;
        }

        return count;
    }
}
