using System.Net;
using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class StaffPageTests(WebCatalogue web)
{
    [Fact]
    public async Task The_first_page_shows_the_conditions()
    {
        var (admin, _) = await web.SignInAsync(Role.Admin);

        await admin.GotoAsync("/staff");

        Assert.Matches(@"Store\s+In order\s+It can be read\.", await admin.TextAsync("table.conditions tr"));
    }

    [Fact]
    public async Task Staff_edit_a_profile_only_while_it_is_their_librarys()
    {
        var (page, _) = await web.SignInAsync(Role.Staff);
        web.SetProfile("OURS", "user_library=EAST");
        await page.GotoAsync("/staff/profile?id=OURS");
        await page.Field("See links").UncheckAsync();
        await page.Field("Catalogue 2").FillAsync("UNICORN");
        await page.Field("FIND command 2").FillAsync("wti=secret");
        await page.PressButtonAsync("Save");
        Assert.Matches("\nOURS,,UNICORN,.*wti=secret.*EAST,,N,Y", web.ExportProfiles());

        await page.FollowAsync("OURS");
        web.SetProfile("OURS", "user_library=OTHER");
        Assert.Equal(Forbidden, await page.PressButtonAsync("Save"));
    }

    [Fact]
    public async Task The_form_says_where_a_denial_of_an_unknown_name_applies()
    {
        var (page, _) = await web.SignInAsync(Role.Staff);
        await page.GotoAsync("/staff/profile?id=EASTERN");
        await page.Field("Catalogue 1").FillAsync("RARE");
        Assert.Equal(BadRequest, await page.PressButtonAsync("Save"));

        await page.Field("FIND command 1").FillAsync("wti=rare");
        await page.PressButtonAsync("Save");
        Assert.Contains("applies to every database", await page.NoticeAsync());
    }

    [Fact]
    public async Task Deleting_a_profile_in_use_asks_first()
    {
        var (page, id) = await web.SignInAsync(Role.Staff);
        web.SetProfile(id, "856_permission=N");
        await page.GotoAsync($"/staff/profile?id={id}");

        await page.PressButtonAsync("Delete");
        Assert.Contains("That lifts these restrictions: 856_permission N.", await page.TextAsync());
        Assert.Contains($"\n{id},", web.ExportProfiles());

        await page.PressButtonAsync("Delete");
        Assert.Contains("they get the built-in default", await page.NoticeAsync());
        Assert.DoesNotContain($"\n{id},", web.ExportProfiles());
    }

    [Fact]
    public void The_command_that_deletes_a_profile_says_who_used_it()
    {
        const string StationProfile = "010003";
        web.SetProfile(StationProfile, "denied_library_1=LAWLIB");

        var result = web.Site.Run("profile", "delete", StationProfile, "NONE");

        Assert.Equal("1 deleted, 1 not found.", result.Output.Trim());
        Assert.Matches("stations whose address .* restrictions: LAWLIB", result.Errors);
    }

    [Fact]
    public async Task An_uploaded_record_is_found_at_once()
    {
        var (page, _) = await web.SignInAsync(Role.Staff);

        await UploadAsync(page, web.Site.MarcFile([Records.Book("up", "245 00 $aUploaded")]));

        Assert.Contains("1 added", await page.TextAsync(".message"));
        Assert.Equal("Uploaded", await page.TitlesAsync("/search?q=uploaded"));
    }

    [Fact]
    public async Task A_file_that_cannot_be_loaded_says_so()
    {
        var (page, _) = await web.SignInAsync(Role.Staff);

        await UploadAsync(page, web.Site.Folder.Write("x.txt", "hello"));

        Assert.Contains("cannot be loaded", await page.TextAsync(".message"));
    }

    [Fact]
    public async Task A_refusal_is_explained_and_shown_only_to_administrators()
    {
        var (page, id) = await web.SignInAsync(Role.Staff);

        Assert.Equal(Forbidden, await UploadAsync(page, web.Site.MarcFile([Records.Book("a")])));
        Assert.Contains("whose library is MAIN", await page.FaultAsync());
        Assert.Equal(Forbidden, await page.VisitAsync("/staff/log"));

        var (admin, _) = await web.SignInAsync(Role.Admin);
        await admin.GotoAsync("/staff/log");
        Assert.Matches($@"Refused [^|]* {id} EAST upload", await admin.TextAsync("summary"));
    }

    [Fact]
    public async Task A_special_request_is_listed_until_it_is_dealt_with()
    {
        var (admin, _) = await web.SignInAsync(Role.Admin);
        await admin.GotoAsync("/request");
        await admin.Field("Title").FillAsync("A lost play");
        await admin.PressButtonAsync("Send the request");
        await admin.GotoAsync("/staff/requests");

        var row = admin.Locator("tr", new() { HasText = "A lost play" });
        await row.GetByRole(AriaRole.Button).ClickAsync();

        await admin.GetByRole(AriaRole.Status).WaitForAsync();
        Assert.DoesNotContain("A lost play", await admin.TextAsync());
    }

    private static async Task<HttpStatusCode> UploadAsync(IPage page, string file)
    {
        await page.GotoAsync("/staff/load");
        await page.Field("File").SetInputFilesAsync(file);
        return await page.PressButtonAsync("Load");
    }
}
