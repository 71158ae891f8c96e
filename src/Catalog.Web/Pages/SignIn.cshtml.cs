using Catalog.Services.Languages;
using Catalog.Web.Hosting;
using Catalog.Web.Presentation;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Catalog.Web.Pages;

[NeedsNoLogin, EnableRateLimiting(PageHosting.SignInLimit)]
internal sealed class SignInModel(Services.Access.SignIn signIn) : CataloguePage
{
    public async Task<IActionResult> OnPostAsync()
    {
        var result = await signIn.AttemptAsync(
            Visitor.Address, Posted("user") ?? "", Posted("password") ?? "", HttpContext.RequestAborted);
        if (!result.IsHeard)
        {
            return StatusCode(StatusCodes.Status429TooManyRequests);
        }

        if (result.Patron is not { } patron)
        {
            return Refuse(T["The user name or the password is wrong."]);
        }

        await HttpContext.SignInAsync(patron);
        return Redirect(Local(Asked("next")));
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await HttpContext.EndSessionAsync();
        return Redirect("/");
    }

    /// <summary>For visitors who have no account in which to keep a preference.</summary>
    public IActionResult OnGetLanguage()
    {
        Response.Cookies.Append(
            Visitors.LanguageCookie, Language.Of(Asked("to")).Code, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax });
        return Redirect(Local(Asked("next")));
    }
}
