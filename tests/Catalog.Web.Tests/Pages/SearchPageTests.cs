using Deque.AxeCore.Playwright;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class SearchPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_search_is_ranked_sorted_and_narrowed()
    {
        var page = await web.OpenAsync("/");
        await page.GetByLabel("Words or a FIND command").FillAsync("tides");
        await page.PressButtonAsync("Search");
        Assert.Equal("Tides|About tides|Madd", await page.TitlesAsync());
        Assert.Matches(@"1 of 2 on the shelf[\s\S]*GC301[\s\S]*المد والجزر", await page.TextAsync());
        await page.FollowAsync("Newest");
        Assert.Equal("Madd|About tides|Tides", await page.TitlesAsync());
        await page.FollowAsync("French");
        Assert.Equal("About tides", await page.TitlesAsync());

        Assert.Equal("Tides", await page.TitlesAsync("/search?q=tides&base=lawlib&library=MAIN&format=book&year=1990"));
        Assert.Equal("To be or not to be", await page.TitlesAsync("/search?q=To be or not to be?"));
        Assert.Equal("Madd|About tides", await page.TitlesAsync("/search?q=madd or about"));
        Assert.Equal("Madd", await page.TitlesAsync("/search?q=wsu=tides"));
        Assert.Equal("About tides", await page.TitlesAsync("/search?q=\"about tid*\""));
        Assert.Equal(400, (await page.GotoAsync("/search?q=wti=(tides"))!.Status);
        Assert.Contains("never closed", await page.TextAsync("[role=alert]"));
    }

    [Fact]
    public async Task A_post_that_a_page_cannot_take_gets_its_own_status()
    {
        var (page, _) = await web.SignInAsync();
        var token = await page.Locator("[name=__RequestVerificationToken]").First.InputValueAsync();
        var form = page.APIRequest.CreateFormData().Set("__RequestVerificationToken", token);
        Assert.Equal(405, (await page.APIRequest.PostAsync("/record/UNICORN/a", new() { Form = form })).Status);

        using var large = new HttpRequestMessage(HttpMethod.Post, "/signin") { Content = new ByteArrayContent(new byte[2 << 20]) };
        (large.Headers.ExpectContinue, large.Content.Headers.ContentType) = (true, new("application/x-www-form-urlencoded"));
        using var refusal = await web.Site.Http.SendAsync(large, TestContext.Current.CancellationToken);
        Assert.Equal(413, (int)refusal.StatusCode);
        Assert.Contains("too large", await refusal.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_patron_whose_default_base_is_denied_starts_in_another()
    {
        var (page, _) = await web.SignInAsync("denied_library_1", "UNICORN");
        Assert.Equal(200, (await page.GotoAsync("/browse"))!.Status);
        Assert.Equal("", await page.TitlesAsync("/search?q=tides"));
    }

    [Fact]
    public async Task A_record_shows_its_formats_and_holdings_and_text_stays_text()
    {
        var page = await web.OpenAsync("/record/unicorn/a");
        Assert.Matches(@"A <script>note</script>[\s\S]*On loan[\s\S]*On the shelf[\s\S]*v\.1-9", await page.TextAsync());
        Assert.Equal("https://example.org/a", await page.TextAsync("main a:not([href^='/'])"));
        await page.FollowAsync("MARC tags");
        Assert.Contains("245 10", await page.TextAsync());
        var download = await page.APIRequest.GetAsync("/record/UNICORN/a?download=marc");
        Assert.Equal(0x1D, (await download.BodyAsync())[^1]);

        await page.GotoAsync("/search?q=madd");
        Assert.Equal(200, await page.FollowAsync("Madd"));
        Assert.Equal(
            "rtl", await page.Locator("dd", new() { HasText = "المد" }).EvaluateAsync<string>("line => getComputedStyle(line).direction"));
        Assert.Equal(404, (await page.GotoAsync("/record/UNICORN/none"))!.Status);
    }

    [Fact]
    public async Task Every_display_field_and_denial_takes_effect()
    {
        var (page, id) = await web.SignInAsync("short_no_lines,bor_search_sub_library,scan_include_aut", "2,law,Y");
        Assert.Equal("Tides|About tides", await page.TitlesAsync("/search?q=tides"));
        Assert.Contains("K1", await page.TextAsync());
        await page.FollowAsync("Next →");
        Assert.Equal("Madd", await page.TitlesAsync());
        await page.GotoAsync("/browse?by=subject");
        Assert.Contains("salt water", await page.TextAsync());
        await page.FollowAsync("Sea");
        Assert.Equal("About tides|Tides", await page.TitlesAsync());

        web.SetProfile(id, "auto_full,short_format,con_lng", "2,037,FRE");
        await page.GotoAsync("/search?q=doe");
        Assert.Contains("Sujet", await page.TextAsync("dt"));
        await page.GotoAsync("/search?q=tides");
        Assert.Equal(3, await page.Locator(".card").CountAsync());

        web.SetProfile(id, "denied_library_1,denied_command_1", "UNICORN,wau=doe");
        Assert.Equal("About tides|Madd", await page.TitlesAsync("/search?q=tides"));
        Assert.Equal(404, (await page.GotoAsync("/record/UNICORN/a"))!.Status);
        await page.GotoAsync("/browse?by=subject");
        Assert.DoesNotContain("salt water", await page.TextAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_page_passes_the_accessibility_rules_and_fits_the_screen(bool isPhone)
    {
        var (page, id) = await web.SignInAsync(standing: "Y,Y,", isPhone: isPhone);
        web.Site.Run("sdi", "import", web.Site.Table("id,request,delivery_mode", $"{id},nothing,R"));
        string[] paths =
        [
            "/", "/search", "/search?q=tides", "/record/UNICORN/a", "/browse", "/connect", "/signin", "/account", "/alerts", "/alerts/1",
            "/lists", "/request",
            "/unsubscribe/x", "/staff", "/staff/load", "/staff/profiles", "/staff/profile?id=ALEPH", "/staff/requests",
            "/staff/log", "/nowhere",
        ];
        foreach (var path in paths)
        {
            var response = (await page.GotoAsync(path))!;
            Assert.Equal((path, path is "/nowhere" ? 404 : 200), (path, response.Status));
            Assert.StartsWith("default-src 'none'", response.Headers["content-security-policy"]);
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{path} is too wide");
            var result = await page.RunAxe(
                new() { RunOnly = new() { Type = "tag", Values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] } });
            Assert.Empty(result.Violations.Select(violation => $"{path} {violation.Id} {violation.Nodes[0].Html}"));
        }
    }
}
