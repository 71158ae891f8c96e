using Microsoft.Playwright;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class AccessPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_saved_order_applies_until_another_is_asked_for()
    {
        var (page, _) = await web.SignInAsync();
        await page.GetByLabel("Order of the list").SelectOptionAsync("newest");
        await page.PressButtonAsync("Save the display");
        Assert.Equal("Madd|About tides|Tides", await page.TitlesAsync("/search?q=tides"));
        await page.FollowAsync("Best match");
        Assert.Equal("Tides|About tides|Madd", await page.TitlesAsync());
    }

    [Fact]
    public async Task The_sublibrarys_holdings_are_shown_with_a_link_to_the_rest()
    {
        var (page, _) = await web.SignInAsync("bor_search_sub_library", "law");
        await page.GotoAsync("/record/UNICORN/a");
        Assert.Contains("K1", await page.TextAsync("table"));
        Assert.DoesNotContain("MAIN", await page.TextAsync("table"));

        await page.GotoAsync("/search?q=doe");
        await page.FollowAsync("Holdings of other libraries (2)");
        Assert.Matches(@"K1[\s\S]*GC301[\s\S]*v\.1-9", await page.TextAsync("table"));
    }

    [Fact]
    public async Task A_copied_cookie_is_dead_after_signing_out()
    {
        var (page, _) = await web.SignInAsync();
        var copies = (await page.Context.CookiesAsync())
            .Select(cookie => new Cookie { Name = cookie.Name, Value = cookie.Value, Url = page.Url }).ToList();
        await page.GetByRole(AriaRole.Button, new() { Name = "Sign out" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Sign in" }).WaitForAsync();

        await page.Context.AddCookiesAsync(copies);
        await page.GotoAsync("/account");
        Assert.Contains("/signin", page.Url);
    }

    [Fact]
    public async Task Deleting_a_profile_in_use_asks_first()
    {
        var (page, id) = await web.SignInAsync("856_permission", "N", standing: "Y,N,EAST");
        await page.GotoAsync($"/staff/profile?id={id}");
        await page.PressButtonAsync("Delete");
        Assert.Contains("That lifts these restrictions: 856_permission N.", await page.TextAsync());
        Assert.Contains($"\n{id},", web.Site.Run("profile", "export").Output);

        await page.PressButtonAsync("Delete");
        Assert.Contains("they get the built-in default", await page.TextAsync("[role=status]"));
        Assert.DoesNotContain($"\n{id},", web.Site.Run("profile", "export").Output);
    }

    [Fact]
    public void The_command_that_deletes_a_profile_says_who_used_it()
    {
        web.SetProfile("010003", "denied_library_1", "LAWLIB");
        var result = web.Site.Run("profile", "delete", "010003", "NONE");
        Assert.Equal("1 deleted, 1 not found.", result.Output.Trim());
        Assert.Matches("stations whose address .* restrictions: LAWLIB", result.Errors);
    }

    [Fact]
    public async Task The_form_says_where_a_denial_of_an_unknown_name_applies()
    {
        var (page, _) = await web.SignInAsync(standing: "Y,N,EAST");
        await page.GotoAsync("/staff/profile?id=EASTERN");
        await page.GetByLabel("Catalogue 1").FillAsync("RARE");
        Assert.Equal(400, await page.PressButtonAsync("Save"));
        await page.GetByLabel("FIND command 1").FillAsync("wti=rare");
        await page.PressButtonAsync("Save");
        Assert.Contains("applies to every database", await page.TextAsync("[role=status]"));
    }

    [Fact]
    public async Task A_refusal_is_explained_and_shown_to_administrators()
    {
        var (page, id) = await web.SignInAsync(standing: "Y,N,EAST");
        await page.GotoAsync("/staff/load");
        var file = web.Site.MarcFile([Records.Book("a")]);
        await page.GetByLabel("File", new() { Exact = true }).SetInputFilesAsync(file);
        Assert.Equal(403, await page.PressButtonAsync("Load"));
        Assert.Contains("whose library is MAIN", await page.TextAsync("[role=alert]"));
        Assert.Equal(403, (await page.GotoAsync("/staff/log"))!.Status);

        var (chief, _) = await web.SignInAsync(standing: "Y,Y,");
        await chief.GotoAsync("/staff/log");
        Assert.Matches($@"Refused [^|]* {id} EAST upload", await chief.TextAsync("summary"));
    }

    [Fact]
    public async Task The_staff_page_shows_the_conditions()
    {
        var (chief, _) = await web.SignInAsync(standing: "Y,Y,");

        await chief.GotoAsync("/staff");

        Assert.Matches(@"Store\s+In order\s+It can be read\.", await chief.TextAsync("table.conditions tr"));
    }
}
