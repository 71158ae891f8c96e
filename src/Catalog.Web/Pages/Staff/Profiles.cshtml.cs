using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class ProfilesModel(StaffDesk desk) : CataloguePage
{
    private const int MostListed = 500;

    public IReadOnlyList<UserProfile> All => field ??= desk.ProfilesFor(Patron);

    public IReadOnlyList<UserProfile> Listed => [.. All.OrderBy(profile => profile.Id != UserProfile.Public).Take(MostListed)];
}
