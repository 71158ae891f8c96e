using Catalog.Index.Readiness;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Catalog.Services.Access;

/// <summary>Why a member of staff may not do what they asked. Nothing has been changed.</summary>
internal sealed class StaffRefusalException(string reason) : CatalogException(reason);

/// <summary>
/// Decides everything that staff may see and do. Administrators may do all. Other staff act for their library and its
/// sublibraries only, and whatever cannot be told to be theirs is refused. A profile that somebody may not edit is
/// called locked. The rules for uploads, and for changes to profiles, have a file each.
/// </summary>
internal sealed partial class StaffPolicy(
    Store store, DatabaseNames names, ReadyIndex ready, Jurisdiction jurisdiction, LiftableDenials liftableDenials,
    Views views, AccessSettings settings)
{
    public static bool MayReadLog(Patron staff) => staff.IsAdmin;

    public static bool MayForce(Patron staff) => staff.IsAdmin;

    /// <summary>Whether they may change single records from a Z39.50 client.</summary>
    public static bool MayUpdate(Patron staff) => staff.IsAdmin;

    /// <summary>
    /// Whether they may see the history of loads, the mail queue and clients' queries, where all libraries are mixed.
    /// </summary>
    public bool MayOversee(Patron staff) => staff.IsAdmin || names.Stored.All(database => Owns(staff, database.Name));

    /// <summary>The report of an upload is for the library that made it.</summary>
    public bool MayReadReport(Patron staff, StaffAction upload) =>
        jurisdiction.ActsFor(staff, upload.Library) || (staff.IsStaff && Jurisdiction.Same(staff.Id, upload.Who));

    /// <summary>
    /// Whether they may see a patron's special requests and course lists. All staff serve a patron of no library.
    /// </summary>
    public bool MayServe(Patron staff, Connection connection, Patron patron)
    {
        var library = PatronTable.LibraryOf(connection, patron);
        return library.Length == 0 ? staff.WorksHere : jurisdiction.ActsFor(staff, library);
    }

    public bool MayEdit(Patron staff, UserProfile profile) => jurisdiction.Covers(staff, profile);

    /// <summary>What the public is denied is no secret from staff. Other locked profiles are.</summary>
    public bool MayRead(Patron staff, UserProfile profile) =>
        MayEdit(staff, profile) || (staff.IsStaff && Jurisdiction.Same(profile.Id, UserProfile.Public));

    /// <exception cref="StaffRefusalException">The request is of another library's patron.</exception>
    public void CheckRequest(Patron staff, Connection connection, Patron requester)
    {
        if (!MayServe(staff, connection, requester))
        {
            throw new StaffRefusalException("That request is from a patron of another library.");
        }
    }

    /// <summary>Whether the settings give the whole database to a library for which they act.</summary>
    private bool Owns(Patron staff, string database) => settings.DatabaseOwners.Any(
        owner => names.Find(owner.Key)?.Name == database && jurisdiction.ActsFor(staff, owner.Value));
}
