using System.Net;
using Microsoft.Playwright;
using Cookie = Microsoft.Playwright.Cookie;

namespace Catalog.Web.Tests.Pages;

/// <summary>What a visitor does to a page, and sees of it.</summary>
internal static class Browsing
{
    private static readonly TimeSpan TimeToLoad = TimeSpan.FromSeconds(30);

    /// <summary>Goes to a page, and gives its status.</summary>
    public static async Task<HttpStatusCode> VisitAsync(this IPage page, string path)
    {
        var response = await page.GotoAsync(path);
        return (HttpStatusCode)response!.Status;
    }

    /// <summary>Presses a button, and gives the status of the page that it leads to.</summary>
    public static Task<HttpStatusCode> PressButtonAsync(this IPage page, string name) =>
        page.GoByAsync(page.Locator("main").GetByRole(AriaRole.Button, new() { Name = name, Exact = true }));

    /// <summary>Follows a link, and gives the status of the page that it leads to.</summary>
    public static Task<HttpStatusCode> FollowAsync(this IPage page, string name) =>
        page.GoByAsync(page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }));

    /// <summary>The control that has exactly that label.</summary>
    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    /// <summary>Fills in and sends the sign-in form, which the page must be showing.</summary>
    public static async Task<HttpStatusCode> SignInAsync(this IPage page, string id, string password)
    {
        await page.Field("User name").FillAsync(id);
        await page.Field("Password").FillAsync(password);
        return await page.PressButtonAsync("Sign in");
    }

    /// <summary>The browser's cookies as they are now, to be put back later.</summary>
    public static async Task<List<Cookie>> CopyCookiesAsync(this IPage page)
    {
        var cookies = await page.Context.CookiesAsync();
        return [.. cookies.Select(cookie => new Cookie { Name = cookie.Name, Value = cookie.Value, Url = page.Url })];
    }

    /// <summary>The text of each element that the selector matches, apart by |.</summary>
    public static async Task<string> TextAsync(this IPage page, string selector = "main") =>
        string.Join('|', await page.Locator(selector).AllInnerTextsAsync());

    public static Task<string> NoticeAsync(this IPage page) => page.TextAsync("[role=status]");

    public static Task<string> FaultAsync(this IPage page) => page.TextAsync("[role=alert]");

    /// <summary>The titles of the list that the page shows, apart by |.</summary>
    public static Task<string> TitlesAsync(this IPage page) => page.TextAsync(".hits h2");

    /// <summary>Goes to a page, and gives the titles of its list.</summary>
    public static async Task<string> TitlesAsync(this IPage page, string path)
    {
        await page.GotoAsync(path);
        return await page.TitlesAsync();
    }

    private static async Task<HttpStatusCode> GoByAsync(this IPage page, ILocator control)
    {
        var loaded = new TaskCompletionSource();
        page.Load += (_, _) => loaded.TrySetResult();
        var response = await page.RunAndWaitForResponseAsync(() => control.First.ClickAsync(), IsFinalPage);
        await loaded.Task.WaitAsync(TimeToLoad);
        return (HttpStatusCode)response.Status;
    }

    private static bool IsFinalPage(IResponse response) =>
        response.Request.IsNavigationRequest && response.Status != (int)HttpStatusCode.Redirect;
}
