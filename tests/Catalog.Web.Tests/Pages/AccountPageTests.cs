using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class AccountPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_saved_order_applies_until_another_is_asked_for()
    {
        var (page, _) = await web.SignInAsync();
        await page.Field("Order of the list").SelectOptionAsync("newest");
        await page.PressButtonAsync("Save the display");
        Assert.Equal("Madd|About tides|Tides", await page.TitlesAsync("/search?q=tides"));

        await page.FollowAsync("Best match");
        Assert.Equal("Tides|About tides|Madd", await page.TitlesAsync());
    }

    [Fact]
    public async Task A_patron_changes_their_display_and_gains_nothing_else()
    {
        var (page, id) = await web.SignInAsync();
        web.SetProfile(id, "denied_library_1=LAWLIB");
        await page.Field("Records on a page").FillAsync("1");

        await page.PressButtonAsync("Save the display");

        Assert.Equal("About tides", await page.TitlesAsync("/search?q=tides"));
        Assert.Equal(Forbidden, await page.VisitAsync("/staff"));
    }

    [Fact]
    public async Task The_librarys_display_is_restored_by_the_button_but_not_by_a_post_without_its_token()
    {
        var (page, _) = await web.SignInAsync();
        await page.Field("Records on a page").FillAsync("1");
        await page.PressButtonAsync("Save the display");

        var forged = await page.APIRequest.PostAsync("/account?handler=Reset");
        Assert.Equal((int)BadRequest, forged.Status);

        await page.PressButtonAsync("Use the library's choices");
        Assert.Equal("Tides|About tides|Madd", await page.TitlesAsync("/search?q=tides"));
    }

    [Fact]
    public async Task A_new_password_ends_the_old_session_and_the_old_password()
    {
        const string NewPassword = "longer still";
        var (page, id) = await web.SignInAsync();
        var oldSession = await page.CopyCookiesAsync();

        await ChangePasswordAsync(page, WebCatalogue.Password, NewPassword);

        await page.Context.AddCookiesAsync(oldSession);
        await page.GotoAsync("/account");
        Assert.Contains("/signin", page.Url);
        Assert.Equal(BadRequest, await page.SignInAsync(id, WebCatalogue.Password));
        Assert.Equal(OK, await page.SignInAsync(id, NewPassword));
    }

    [Fact]
    public async Task A_refused_change_of_password_says_why()
    {
        var (page, _) = await web.SignInAsync();

        await ChangePasswordAsync(page, WebCatalogue.Password, "short");
        Assert.StartsWith("At least", await page.FaultAsync());

        await ChangePasswordAsync(page, "a guess", "longer still");
        Assert.Equal("The present password is wrong.", await page.FaultAsync());
    }

    [Fact]
    public async Task Signing_in_never_leads_on_to_another_site()
    {
        var (page, id) = await web.SignInAsync();
        await page.GotoAsync("/signin?next=//example.org/");

        await page.SignInAsync(id, WebCatalogue.Password);

        Assert.Equal($"{web.Site.Http.BaseAddress}", page.Url);
    }

    [Fact]
    public async Task A_copied_cookie_is_dead_after_signing_out()
    {
        var (page, _) = await web.SignInAsync();
        var copies = await page.CopyCookiesAsync();

        await page.GetByRole(AriaRole.Button, new() { Name = "Sign out" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Sign in" }).WaitForAsync();

        await page.Context.AddCookiesAsync(copies);
        await page.GotoAsync("/account");
        Assert.Contains("/signin", page.Url);
    }

    [Fact]
    public async Task With_none_ticked_a_button_acts_on_the_whole_list()
    {
        var (page, _) = await web.SignInAsync();
        await page.GotoAsync("/record/UNICORN/b");
        await page.PressButtonAsync("Save to my basket");
        await page.GotoAsync("/lists");

        await page.PressButtonAsync("Remove");

        Assert.Contains("Nothing is saved here", await page.TextAsync());
    }

    private static async Task ChangePasswordAsync(IPage page, string present, string wanted)
    {
        await page.Field("Present password").FillAsync(present);
        await page.Field("New password").FillAsync(wanted);
        await page.PressButtonAsync("Change the password");
    }
}
