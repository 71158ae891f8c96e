using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Catalog.Web.Pages.Staff;

/// <summary>The form of one user profile, which need not exist yet.</summary>
[ForStaff]
internal sealed class ProfileModel(Profiles profiles, StaffPolicy policy, StaffDesk desk, DatabaseNames names)
    : CataloguePage
{
    private const string ListPath = "/staff/profiles";

    public bool MayRead { get; private set; }

    public bool MayEdit { get; private set; }

    /// <summary>Set when the page has to ask before it deletes.</summary>
    public ProfileRemoval? Removal { get; private set; }

    public IEnumerable<Base> AllBases => names.All;

    public IEnumerable<(string Value, string Text)> BaseChoices =>
        AllBases.Select(entry => (entry.Name, entry.Name)).Prepend(("", "—"));

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        var id = QueryValue("id");
        var profile = profiles.Find(id) ?? NewProfile(id);
        InitialValues = ProfileLayout.Layout.Named(ProfileLayout.Cells(profile));
        MayRead = policy.MayRead(Patron, profile);
        MayEdit = policy.MayEdit(Patron, profile);
    }

    public IActionResult OnPost()
    {
        var wanted = ProfileLayout.Read(PostedRow(ProfileLayout.Layout, "id"));
        var remarks = desk.SaveProfile(Patron, wanted);
        return RedirectWithNotice(ListPath, string.Join(' ', [T["Saved."], .. remarks.Distinct()]));
    }

    public IActionResult OnPostDelete()
    {
        var isConfirmed = IsTicked("confirmed");
        if (desk.DeleteProfile(Patron, QueryValue("id"), evenIfInUse: isConfirmed) is not { } removal)
        {
            return Redirect(ListPath);
        }

        if (removal.IsInUse && !isConfirmed)
        {
            Removal = removal;
            return Page();
        }

        return RedirectWithNotice(ListPath, string.Join(' ', [T["Removed."], .. removal.Describe(T)]));
    }

    /// <summary>A blank profile, owned by the library of whoever makes it so that others cannot edit it.</summary>
    private UserProfile NewProfile(string id)
    {
        var isCommon = Patron.IsAdmin || id.Equals(UserProfile.Public, StringComparison.OrdinalIgnoreCase);
        return new UserProfile(id) { UserLibrary = isCommon ? "" : Patron.Library };
    }
}
