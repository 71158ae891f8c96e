using Catalog.Services.Access;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Catalog.Web.Pages.Staff;

[ForStaff]
internal sealed class ProfileModel(Profiles profiles) : CataloguePage
{
    public bool MayEdit { get; private set; }

    public IEnumerable<(string, string)> Bases => Catalogue.Names.All.Select(entry => (entry.Name, entry.Name)).Prepend(("", "—"));

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        var profile = profiles.Find(Asked("id")) ?? new UserProfile(Asked("id"));
        (Cells, MayEdit) = (ProfileLayout.Layout.Named(ProfileLayout.Cells(profile)), profiles.MayEdit(Patron, profile));
    }

    public IActionResult OnPost()
    {
        if (!MayEdit)
        {
            return Forbidden();
        }

        profiles.Save(ProfileLayout.Read(PostedRow(ProfileLayout.Layout, "id")));
        return Tell(T["Saved."], "/staff/profiles");
    }

    public IActionResult OnPostDelete() =>
        !MayEdit ? Forbidden() : profiles.Delete(Asked("id")) ? Tell(T["Removed."], "/staff/profiles") : Redirect("/staff/profiles");
}
