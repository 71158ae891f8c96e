using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class ProfileModel(Profiles profiles, StaffPolicy policy, StaffDesk desk) : CataloguePage
{
    private const string ListPath = "/staff/profiles";

    public bool MayRead { get; private set; }

    public bool MayEdit { get; private set; }

    /// <summary>Set when the page has to ask before it deletes.</summary>
    public ProfileRemoval? Removal { get; private set; }

    public IEnumerable<(string, string)> Bases =>
        Catalogue.Names.All.Select(entry => (entry.Name, entry.Name)).Prepend(("", "—"));

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        var profile = profiles.Find(Asked("id")) ?? NewProfile(Asked("id"));
        Cells = ProfileLayout.Layout.Named(ProfileLayout.Cells(profile));
        MayRead = policy.MayRead(Patron, profile);
        MayEdit = policy.MayEdit(Patron, profile);
    }

    public IActionResult OnPost()
    {
        var remarks = desk.SaveProfile(Patron, ProfileLayout.Read(PostedRow(ProfileLayout.Layout, "id")));
        return Tell(string.Join(' ', [T["Saved."], .. remarks.Distinct()]), ListPath);
    }

    public IActionResult OnPostDelete()
    {
        var isConfirmed = Posted("confirmed") == "Y";
        if (desk.DeleteProfile(Patron, Asked("id"), evenIfInUse: isConfirmed) is not { } removal)
        {
            return Redirect(ListPath);
        }

        if (removal.IsInUse && !isConfirmed)
        {
            Removal = removal;
            return Page();
        }

        return Tell(string.Join(' ', [T["Removed."], .. removal.Describe(T)]), ListPath);
    }

    /// <summary>The form offers staff their own library as the owner, so that others cannot edit their work.</summary>
    private UserProfile NewProfile(string id)
    {
        var isCommon = Patron.IsAdmin || id.Equals(UserProfile.Public, StringComparison.OrdinalIgnoreCase);
        return new UserProfile(id) { UserLibrary = isCommon ? "" : Patron.Library };
    }
}
