using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;

namespace Catalog.Web.Pages.Staff;

/// <summary>The list of the user profiles that a member of staff may read.</summary>
[ForStaff]
internal sealed class ProfilesModel(StaffDesk desk) : CataloguePage
{
    private const int MostListed = 500;

    public IReadOnlyList<UserProfile> All => field ??= desk.ProfilesFor(Patron);

    /// <summary>The first of them, with the public's profile at the top.</summary>
    public IReadOnlyList<UserProfile> Listed =>
        [.. All.OrderBy(profile => profile.Id != UserProfile.Public).Take(MostListed)];
}
