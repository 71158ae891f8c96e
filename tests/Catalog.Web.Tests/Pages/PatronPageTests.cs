using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class PatronPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_search_becomes_an_alert_whose_letter_comes_and_can_end_it()
    {
        web.Site.Load(Records.Book("new", "245 00 $aVolcanoes", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1"));
        var (page, id) = await web.SignInAsync();
        await page.GotoAsync("/search?q=volcanoes");
        await page.PressButtonAsync("Alert me to new titles");
        var letter = web.LetterTo(id);
        Assert.Contains("Volcanoes", letter);
        Assert.Contains("Volcanoes", await (await page.APIRequest.GetAsync(await page.TextAsync(".copy"))).TextAsync());

        await page.PressButtonAsync("Suspend");
        Assert.Equal("Suspended", await page.TextAsync(".status"));
        await page.PressButtonAsync("Resume");
        await page.FollowAsync("Edit");
        await page.GetByLabel("FIND command").FillAsync("wti=(");
        await page.GetByLabel("Last day").FillAsync("2020-01-01");
        Assert.Equal(400, await page.PressButtonAsync("Save"));
        await page.GetByLabel("FIND command").FillAsync("wti=lava");
        await page.PressButtonAsync("Save");
        Assert.Equal("Expired", await page.TextAsync(".status"));
        await page.PressButtonAsync("Renew for a year");
        Assert.Equal("Active", await page.TextAsync(".status"));

        var (stranger, _) = await web.SignInAsync();
        Assert.Equal(404, (await stranger.GotoAsync("/alerts/1"))!.Status);
        var anonymous = await web.OpenAsync(Regex.Match(letter, @"/unsubscribe/\w+").Value);
        await page.ReloadAsync();
        Assert.Contains("wti=lava", await page.TextAsync());
        await anonymous.PressButtonAsync("Unsubscribe");
        await page.ReloadAsync();
        Assert.Contains("You have no alerts", await page.TextAsync());
    }

    /// <summary>The form is opened while the permission holds and sent once it does not, so it is the server that refuses.</summary>
    [Theory]
    [InlineData("sdi_permission", "/search?q=nothing", null, "Alert me to new titles", "/alerts", "nothing")]
    [InlineData("save_permission", "/record/UNICORN/b", null, "Save to my basket", "/lists", "About tides")]
    [InlineData("course_save_permission", "/record/UNICORN/b", "Course", "Add to the course list", "/lists?name=typed", "About tides")]
    [InlineData("new_book_permission", "/request", "Title", "Send the request", "/request", "typed")]
    [InlineData("update_addr_permission", "/account", "Postal address", "Save the addresses", "/account", "typed")]
    public async Task A_permission_is_enforced(
        string permission, string path, string? field, string button, string resultPath, string result)
    {
        var (page, id) = await web.SignInAsync();
        await FillAsync();
        web.SetProfile(id, permission, "N");
        Assert.Equal(403, await page.PressButtonAsync(button));
        await page.GotoAsync(path);
        Assert.DoesNotContain(button, await page.TextAsync("button"));

        web.SetProfile(id, permission, "Y");
        await FillAsync();
        Assert.Equal(200, await page.PressButtonAsync(button));
        await page.GotoAsync(resultPath);
        Assert.Contains(result, await page.ContentAsync());

        async Task FillAsync()
        {
            await page.GotoAsync(path);
            await (field is null ? Task.CompletedTask : page.GetByLabel(field, new() { Exact = true }).FillAsync("typed"));
        }
    }

    [Fact]
    public async Task Links_and_the_cap_follow_the_profile()
    {
        var (page, id) = await web.SignInAsync("856_permission,max_save_mail_files", "N,1");
        await page.GotoAsync("/record/UNICORN/a?format=001");
        Assert.DoesNotContain("example.org", await page.ContentAsync());
        await page.GotoAsync("/search?q=tides");
        foreach (var button in new[] { "Save to my basket", "Mail to me" })
        {
            await page.GetByLabel("Select Tides").CheckAsync();
            await page.GetByLabel("Select Madd").CheckAsync();
            await page.PressButtonAsync(button);
            Assert.Contains("At most 1", await page.TextAsync("[role=alert]"));
        }

        await page.GetByLabel("Select Madd").CheckAsync();
        await page.PressButtonAsync("Mail to me");
        Assert.Contains("Madd", web.LetterTo(id));
    }

    [Fact]
    public async Task A_patron_changes_their_display_and_password_and_nothing_else()
    {
        var (page, id) = await web.SignInAsync("denied_library_1", "LAWLIB");
        await page.GetByLabel("Records on a page").FillAsync("1");
        await page.PressButtonAsync("Save the display");
        Assert.Equal("About tides", await page.TitlesAsync("/search?q=tides"));
        Assert.Equal(403, (await page.GotoAsync("/staff"))!.Status);
        Assert.Equal(400, (await page.APIRequest.PostAsync("/account?handler=Reset")).Status);

        await page.GotoAsync("/account");
        var oldSession = await page.Context.CookiesAsync();
        await page.GetByLabel("Present password").FillAsync(WebCatalogue.Password);
        await page.GetByLabel("New password").FillAsync("longer still");
        await page.PressButtonAsync("Change the password");
        await page.Context.AddCookiesAsync(
            oldSession.Select(cookie => new Cookie { Name = cookie.Name, Value = cookie.Value, Url = page.Url }));
        await page.GotoAsync("/account");
        Assert.Contains("/signin", page.Url);

        await page.GotoAsync("/signin?next=//example.org/");
        foreach (var (password, status) in new[] { (WebCatalogue.Password, 400), ("longer still", 200) })
        {
            await page.GetByLabel("User name").FillAsync(id);
            await page.GetByLabel("Password").FillAsync(password);
            Assert.Equal(status, await page.PressButtonAsync("Sign in"));
        }

        Assert.Equal($"{web.Site.Http.BaseAddress}", page.Url);
    }

    [Fact]
    public async Task Staff_edit_their_librarys_profiles_and_load_files()
    {
        var (page, _) = await web.SignInAsync(standing: "Y,N,USM50");
        web.SetProfile("OURS", "user_library", "USM50");
        await page.GotoAsync("/staff/profile?id=OURS");
        await page.GetByLabel("See links").UncheckAsync();
        await page.GetByLabel("Catalogue 2").FillAsync("UNICORN");
        await page.GetByLabel("FIND command 2").FillAsync("wti=secret");
        await page.PressButtonAsync("Save");
        Assert.Matches("\nOURS,,UNICORN,.*wti=secret.*USM50,,N,Y", web.Site.Run("profile", "export").Output);
        await page.FollowAsync("OURS");
        web.SetProfile("OURS", "user_library", "OTHER");
        Assert.Equal(403, await page.PressButtonAsync("Save"));

        (string, string)[] uploads =
        [
            (web.Site.Folder.Write("x.txt", "hello"), "cannot be loaded"),
            (web.Site.MarcFile([Records.Book("up", "245 00 $aUploaded")]), "1 added"),
        ];
        foreach (var (file, message) in uploads)
        {
            await page.GotoAsync("/staff/load");
            await page.GetByLabel("File", new() { Exact = true }).SetInputFilesAsync(file);
            await page.PressButtonAsync("Load");
            Assert.Contains(message, await page.TextAsync(".message"));
        }

        Assert.Equal("Uploaded", await page.TitlesAsync("/search?q=uploaded"));
    }
}
