using Catalog.Services.Access;
using Catalog.Services.Languages;
using Catalog.Web.Presentation;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Catalog.Web.Pages;

[NeedsNoLogin, EnableRateLimiting(SignInRateLimit.PolicyName)]
internal sealed class SignInModel(SignIn signIn, SessionCookie sessionCookie) : CataloguePage
{
    public override string UrlAfterSignIn => "/";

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

        await sessionCookie.SignInAsync(HttpContext, patron);
        return RedirectWithinSite(QueryValue("next"));
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        await sessionCookie.SignOutAsync(HttpContext);
        return Redirect("/");
    }

    /// <summary>Chooses the language of a visitor who has no account in which to keep a preference.</summary>
    public IActionResult OnGetLanguage()
    {
        LanguageCookie.Set(Response, Language.Of(QueryValue("to")));
        return RedirectWithinSite(QueryValue("next"));
    }
}
