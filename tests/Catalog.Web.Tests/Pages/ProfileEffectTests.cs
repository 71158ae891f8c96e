using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

/// <summary>What the fields of a patron's profile do to the pages.</summary>
[Collection(nameof(WebCatalogue))]
public class ProfileEffectTests(WebCatalogue web)
{
    [Fact]
    public async Task The_list_has_as_many_records_to_a_page_as_the_profile_says()
    {
        var page = await SignInWithAsync("short_no_lines=2");
        Assert.Equal("Tides|About tides", await page.TitlesAsync("/search?q=tides"));

        await page.FollowAsync("Next →");
        Assert.Equal("Madd", await page.TitlesAsync());

        await page.FollowAsync("← Previous");
        Assert.Equal("Tides|About tides", await page.TitlesAsync());
    }

    [Fact]
    public async Task The_list_has_the_profiles_format_and_language_but_few_hits_are_shown_in_full()
    {
        const string CatalogueCard = "037";
        var page = await SignInWithAsync("auto_full=2", $"short_format={CatalogueCard}", "con_lng=FRE");

        await page.GotoAsync("/search?q=tides");
        Assert.Equal(3, await page.Locator(".card").CountAsync());

        await page.GotoAsync("/search?q=doe");
        Assert.Contains("Sujet", await page.TextAsync("dt"));
    }

    [Fact]
    public async Task The_sublibrarys_holdings_are_shown_with_a_link_to_the_rest()
    {
        var page = await SignInWithAsync("bor_search_sub_library=law");

        await page.GotoAsync("/record/UNICORN/a");
        Assert.Contains("K1", await page.TextAsync("table"));
        Assert.DoesNotContain("MAIN", await page.TextAsync("table"));

        await page.GotoAsync("/search?q=doe");
        Assert.Contains("K1", await page.TextAsync());

        await page.FollowAsync("Holdings of other libraries (2)");
        Assert.Matches(@"K1[\s\S]*GC301[\s\S]*v\.1-9", await page.TextAsync("table"));
    }

    [Fact]
    public async Task Notes_on_headings_are_shown_only_while_the_profile_asks_for_them()
    {
        var (page, id) = await web.SignInAsync();

        web.SetProfile(id, "scan_include_aut=Y");
        await page.GotoAsync("/browse?by=subject");
        Assert.Contains("salt water", await page.TextAsync());

        web.SetProfile(id, "scan_include_aut=N");
        await page.ReloadAsync();
        Assert.DoesNotContain("salt water", await page.TextAsync());
    }

    [Fact]
    public async Task A_denied_record_is_neither_listed_nor_shown()
    {
        var page = await SignInWithAsync("denied_library_1=UNICORN", "denied_command_1=wau=doe");

        Assert.Equal("About tides|Madd", await page.TitlesAsync("/search?q=tides"));
        Assert.Equal(NotFound, await page.VisitAsync("/record/UNICORN/a"));
    }

    [Fact]
    public async Task A_patron_whose_default_base_is_denied_starts_in_another()
    {
        var page = await SignInWithAsync("denied_library_1=UNICORN");

        Assert.Equal(OK, await page.VisitAsync("/browse"));
        Assert.Equal("", await page.TitlesAsync("/search?q=tides"));
    }

    [Fact]
    public async Task Links_are_withheld_even_among_the_tags()
    {
        const string MarcTags = "001";
        var page = await SignInWithAsync("856_permission=N");

        await page.GotoAsync($"/record/UNICORN/a?format={MarcTags}");

        Assert.DoesNotContain("example.org", await page.ContentAsync());
    }

    [Fact]
    public async Task No_more_records_are_saved_or_mailed_at_once_than_the_profile_allows()
    {
        var (page, id) = await web.SignInAsync();
        web.SetProfile(id, "max_save_mail_files=1");
        await page.GotoAsync("/search?q=tides");

        foreach (var button in new[] { "Save to my basket", "Mail to me" })
        {
            await page.Field("Select Tides").CheckAsync();
            await page.Field("Select Madd").CheckAsync();
            await page.PressButtonAsync(button);
            Assert.Contains("At most 1", await page.FaultAsync());
        }

        await page.Field("Select Madd").CheckAsync();
        await page.PressButtonAsync("Mail to me");
        Assert.Contains("Madd", web.LetterTo(id));
    }

    /// <summary>
    /// The form is opened while the permission holds and sent once it does not, so it is the server that refuses.
    /// </summary>
    [Theory]
    [InlineData("sdi_permission", "/search?q=nothing", null, "Alert me to new titles", "/alerts", "nothing")]
    [InlineData("save_permission", "/record/UNICORN/b", null, "Save to my basket", "/lists", "About tides")]
    [InlineData(
        "course_save_permission", "/record/UNICORN/b", "Course", "Add to the course list",
        "/lists?name=typed", "About tides")]
    [InlineData("new_book_permission", "/request", "Title", "Send the request", "/request", "typed")]
    [InlineData("update_addr_permission", "/account", "Postal address", "Save the addresses", "/account", "typed")]
    public async Task A_permission_is_enforced(
        string permission, string path, string? field, string button, string resultPath, string result)
    {
        var (page, id) = await web.SignInAsync();
        await FillFormAsync(page, path, field);
        web.SetProfile(id, $"{permission}=N");
        Assert.Equal(Forbidden, await page.PressButtonAsync(button));
        await page.GotoAsync(path);
        Assert.DoesNotContain(button, await page.TextAsync("button"));

        web.SetProfile(id, $"{permission}=Y");
        await FillFormAsync(page, path, field);
        Assert.Equal(OK, await page.PressButtonAsync(button));
        await page.GotoAsync(resultPath);
        Assert.Contains(result, await page.ContentAsync());
    }

    private static async Task FillFormAsync(IPage page, string path, string? field)
    {
        await page.GotoAsync(path);
        if (field is not null)
        {
            await page.Field(field).FillAsync("typed");
        }
    }

    private async Task<IPage> SignInWithAsync(params string[] profileCells)
    {
        var (page, id) = await web.SignInAsync();
        web.SetProfile(id, profileCells);
        return page;
    }
}
