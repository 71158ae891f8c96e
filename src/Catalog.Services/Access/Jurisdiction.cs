using Catalog.Index;

namespace Catalog.Services.Access;

/// <summary>Which libraries and profiles are a member of staff's, by the settings' tree of libraries.</summary>
internal sealed class Jurisdiction(CatalogSettings settings)
{
    /// <summary>Whether two codes or ids are the same. A blank one is like no other.</summary>
    public static bool Same(string? first, string? second) =>
        !string.IsNullOrWhiteSpace(first) && first.Trim().Equals(second?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Staff act for their library and its sublibraries, and administrators for all.</summary>
    public bool ActsFor(Patron staff, string? library)
    {
        var isTheirs = Same(staff.Library, library) || Same(staff.Library, AdministrationOf(library));
        return staff.IsAdmin || (staff.IsStaff && isTheirs);
    }

    /// <summary>
    /// A profile is for the staff of its Z61-USER-LIBRARY, of the library above that, and of those below it. A blank
    /// one leaves the profile to all staff.
    /// </summary>
    public bool Covers(Patron staff, UserProfile profile)
    {
        var owner = profile.UserLibrary;
        if (ActsFor(staff, owner))
        {
            return true;
        }

        var worksUnderOwner = Same(AdministrationOf(staff.Library), owner);
        return staff.IsStaff && (owner.Length == 0 || worksUnderOwner);
    }

    private string? AdministrationOf(string? library) =>
        settings.Libraries.GetValueOrDefault(library?.Trim() ?? "")?.Administration;
}
