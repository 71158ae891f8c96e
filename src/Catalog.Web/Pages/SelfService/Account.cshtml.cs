using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Catalog.Web.Pages.SelfService;

[ForPatrons]
internal sealed class AccountModel(Patrons patrons, SignIn signIn, AddressConfirmations confirmations) : CataloguePage
{
    private const int LongestText = 1000;

    /// <summary>The email address that is waiting for confirmation, if one is.</summary>
    public string? Unconfirmed { get; private set; }

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        Cells = ProfileLayout.Layout.Named(ProfileLayout.Cells(Visitor.Profile));
        Cells["id"] = Patron.Id;
        Unconfirmed = confirmations.Waiting(Patron.Id, AddressConfirmations.Own);
        Cells["email"] = Unconfirmed ?? Patron.Email;
        Cells["address"] = Patron.Address;
        Cells["sort"] = Visitor.Profile.SortOrder ?? Order.BestMatch.Name;
    }

    /// <summary>Only what the patron changes becomes their own. The rest goes on following the profile.</summary>
    public IActionResult OnPostDisplay()
    {
        var wanted = ProfileLayout.Read(PostedRow(ProfileLayout.Layout));
        if (wanted.SubLibrary.Length > LongestText)
        {
            return Refuse(T["No field may have more than {0:N0} characters.", LongestText]);
        }

        var now = Visitor.Profile;
        var earlier = patrons.PreferencesOf(Patron.Id);
        var language = Language.Of(wanted.Language);
        var chosen = new Preferences
        {
            LinesPerPage = wanted.LinesPerPage == now.LinesPerPage ? earlier.LinesPerPage : wanted.LinesPerPage,
            AutoFull = wanted.AutoFull == now.AutoFull ? earlier.AutoFull : wanted.AutoFull,
            ShortFormat = wanted.ShortFormat == now.ShortFormat ? earlier.ShortFormat : wanted.ShortFormat,
            Language = wanted.Language == now.Language ? earlier.Language : language.Code,
            SubLibrary = wanted.SubLibrary == now.SubLibrary ? earlier.SubLibrary : wanted.SubLibrary,
            AuthorityNotes =
                wanted.AuthorityNotes == now.AuthorityNotes ? earlier.AuthorityNotes : wanted.AuthorityNotes,
            SortOrder = Order.Named(Posted("sort"))?.Name ?? earlier.SortOrder,
        };
        patrons.Save(Patron.Id, chosen);
        return Tell(language["Saved."], "/account");
    }

    public IActionResult OnPostReset()
    {
        patrons.Save(Patron.Id, new Preferences());
        return Redirect("/account");
    }

    public IActionResult OnPostAddress()
    {
        var (email, address) = (Posted("email")?.Trim() ?? "", Posted("address")?.Trim() ?? "");
        if (!Visitor.Profile.Allows(Permissions.UpdateAddress))
        {
            return Forbidden();
        }

        if (Math.Max(email.Length, address.Length) > LongestText)
        {
            return Refuse(T["No field may have more than {0:N0} characters.", LongestText]);
        }

        AddressConfirmations.Check("email", email);
        patrons.Change(Patron.Id, patron => patron with { Address = address });
        return confirmations.Change(Patron, AddressConfirmations.Own, Patron.Email, email, T) == AddressChange.OverLimit
            ? Tell(AddressMessages.SavedWithoutAddress(T), "/account", FaultKey)
            : Tell(T["Saved."], "/account");
    }

    public async Task<IActionResult> OnPostPasswordAsync()
    {
        if (Posted("wanted") is not { Length: >= Patrons.ShortestPassword } wanted)
        {
            return Refuse(T["At least {0} characters.", Patrons.ShortestPassword]);
        }

        if (await signIn.CheckAsync(Visitor.Address, Patron.Id, Posted("current") ?? "", HttpContext.RequestAborted) is null)
        {
            return Refuse(T["The present password is wrong."]);
        }

        // The new password ends every session, so this one starts again.
        patrons.Change(Patron.Id, patron => patron, wanted);
        await HttpContext.SignInAsync(patrons.Find(Patron.Id)!);
        return Tell(T["The password has been changed."], "/account");
    }
}
