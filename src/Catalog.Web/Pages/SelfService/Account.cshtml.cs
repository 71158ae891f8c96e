using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Catalog.Web.Pages.SelfService;

/// <summary>A patron's own display preferences, addresses and password.</summary>
[ForPatrons]
internal sealed class AccountModel(
    Patrons patrons, SignIn signIn, SessionCookie sessionCookie, AddressConfirmations confirmations) : CataloguePage
{
    private const int LongestText = 1000;

    /// <summary>The email address that is waiting for confirmation, if one is.</summary>
    public string? Unconfirmed { get; private set; }

    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        InitialValues = ProfileLayout.Layout.Named(ProfileLayout.Cells(Visitor.Profile));
        InitialValues["id"] = Patron.Id;
        Unconfirmed = confirmations.Waiting(Patron.Id, AddressConfirmations.Own);
        InitialValues["email"] = Unconfirmed ?? Patron.Email;
        InitialValues["address"] = Patron.Address;
        InitialValues["sort"] = Visitor.Profile.SortOrder ?? Order.BestMatch.Name;
    }

    /// <summary>
    /// Saves the display preferences. Only what the patron has changed becomes their own; the rest goes on following
    /// the profile.
    /// </summary>
    public IActionResult OnPostDisplay()
    {
        var wanted = ProfileLayout.Read(PostedRow(ProfileLayout.Layout));
        if (wanted.SubLibrary.Length > LongestText)
        {
            return Refuse(T["No field may have more than {0:N0} characters.", LongestText]);
        }

        var shown = Visitor.Profile;
        var earlier = patrons.PreferencesOf(Patron.Id);
        var language = Language.Of(wanted.Language);
        var chosen = new Preferences
        {
            LinesPerPage = wanted.LinesPerPage == shown.LinesPerPage ? earlier.LinesPerPage : wanted.LinesPerPage,
            AutoFull = wanted.AutoFull == shown.AutoFull ? earlier.AutoFull : wanted.AutoFull,
            ShortFormat = wanted.ShortFormat == shown.ShortFormat ? earlier.ShortFormat : wanted.ShortFormat,
            Language = wanted.Language == shown.Language ? earlier.Language : language.Code,
            SubLibrary = wanted.SubLibrary == shown.SubLibrary ? earlier.SubLibrary : wanted.SubLibrary,
            AuthorityNotes =
                wanted.AuthorityNotes == shown.AuthorityNotes ? earlier.AuthorityNotes : wanted.AuthorityNotes,
            SortOrder = Order.Named(Posted("sort"))?.Name ?? earlier.SortOrder,
        };
        patrons.Save(Patron.Id, chosen);
        return RedirectWithNotice("/account", language["Saved."]);
    }

    public IActionResult OnPostReset()
    {
        patrons.Save(Patron.Id, new Preferences());
        return Redirect("/account");
    }

    public IActionResult OnPostAddress()
    {
        if (!Visitor.Profile.Allows(Permissions.UpdateAddress))
        {
            return Forbidden();
        }

        var email = PostedTrimmed("email");
        var address = PostedTrimmed("address");
        if (email.Length > LongestText || address.Length > LongestText)
        {
            return Refuse(T["No field may have more than {0:N0} characters.", LongestText]);
        }

        AddressConfirmations.Check("email", email);
        patrons.Change(Patron.Id, patron => patron with { Address = address });
        var emailChange = confirmations.Change(Patron, AddressConfirmations.Own, Patron.Email, email, T);
        if (emailChange == AddressChange.OverLimit)
        {
            return RedirectWithFault("/account", AddressMessages.SavedWithoutAddress(T));
        }

        return RedirectWithNotice("/account", T["Saved."]);
    }

    public async Task<IActionResult> OnPostPasswordAsync()
    {
        if (Posted("wanted") is not { Length: >= Patrons.ShortestPassword } wanted)
        {
            return Refuse(T["At least {0} characters.", Patrons.ShortestPassword]);
        }

        var current = Posted("current") ?? "";
        if (await signIn.CheckAsync(Visitor.Address, Patron.Id, current, HttpContext.RequestAborted) is null)
        {
            return Refuse(T["The present password is wrong."]);
        }

        // The new password ends every session, so this one starts again.
        patrons.Change(Patron.Id, patron => patron, wanted);
        await sessionCookie.SignInAsync(HttpContext, patrons.Find(Patron.Id)!);
        return RedirectWithNotice("/account", T["The password has been changed."]);
    }
}
