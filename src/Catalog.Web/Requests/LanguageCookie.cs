using Catalog.Services.Languages;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Requests;

/// <summary>Keeps the language of a visitor who has no account in which to keep a preference.</summary>
internal static class LanguageCookie
{
    private const string Name = "bathserver.language";

    /// <summary>The language to answer in: the cookie's for an anonymous visitor, or else the profile's.</summary>
    public static Language LanguageOf(HttpContext context)
    {
        var visitor = context.Visitor();
        if (visitor.Patron is null && context.Request.Cookies[Name] is { } chosen)
        {
            return Language.Of(chosen);
        }

        return Language.Of(visitor.Profile.Language);
    }

    public static void Set(HttpResponse response, Language language) =>
        response.Cookies.Append(
            Name, language.Code, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax });
}
