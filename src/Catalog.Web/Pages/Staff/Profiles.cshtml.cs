using Catalog.Services.Access;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class ProfilesModel(Profiles profiles) : CataloguePage
{
    private const int MostListed = 500;

    public IReadOnlyList<UserProfile> All => field ??= profiles.All();

    public IReadOnlyList<UserProfile> Listed => [.. All.OrderBy(profile => profile.Id != UserProfile.Public).Take(MostListed)];
}
