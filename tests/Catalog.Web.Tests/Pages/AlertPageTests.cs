using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class AlertPageTests(WebCatalogue web)
{
    [Theory]
    [InlineData("/alerts/1", "A second email address", "Save")]
    [InlineData("/account", "Email address", "Save the addresses")]
    public async Task An_address_waits_until_the_button_behind_its_link_is_pressed(
        string path, string field, string button)
    {
        var (page, id) = await WithAlertAsync();
        await page.GotoAsync(path);
        await page.GetByLabel(field, new() { Exact = true }).FillAsync($"far-{id}@example.org");
        await page.PressButtonAsync(button);
        var link = Regex.Match(web.LetterTo($"far-{id}"), @"/confirm/\w+").Value;

        var stranger = await web.OpenAsync(link);
        await page.GotoAsync(path);
        Assert.Contains($"far-{id}@example.org is waiting for confirmation", await page.TextAsync());

        Assert.Equal(200, await stranger.PressButtonAsync("Confirm the address"));
        await page.GotoAsync(path);
        Assert.DoesNotContain("waiting for confirmation", await page.TextAsync());
        Assert.Equal($"far-{id}@example.org", await page.GetByLabel(field, new() { Exact = true }).InputValueAsync());
        Assert.Contains(
            "POST /confirm 200", TestSite.Eventually(() => web.Site.Log, log => log.Contains("POST /confirm")));
        Assert.DoesNotContain(link, web.Site.Log);
    }

    [Fact]
    public async Task An_unknown_location_is_named_in_the_list_and_in_the_form()
    {
        var (page, _) = await WithAlertAsync();
        await page.GotoAsync("/alerts/1");
        await page.GetByLabel("Library", new() { Exact = true }).FillAsync("nope");
        await page.PressButtonAsync("Save");
        Assert.Contains("NOPE", await page.TextAsync("[role=alert]"));
        Assert.Equal("Needs attention", await page.TextAsync(".status"));
        await page.FollowAsync("Edit");
        Assert.Contains("NOPE", await page.TextAsync(".fault"));
    }

    [Fact]
    public async Task An_alert_that_was_deleted_on_the_web_returns_only_with_resubscribe()
    {
        var (page, id) = await WithAlertAsync();
        await page.GotoAsync("/alerts");
        await page.PressButtonAsync("Delete");
        Assert.Contains($"{id} unsubscribed", web.Site.Run("sdi", "import", Table(id)).Errors);
        Assert.Equal(1, web.Site.Json("sdi", "import", Table(id), "--resubscribe").GetProperty("added").GetInt32());
    }

    [Fact]
    public async Task Mailed_records_count_towards_the_limit()
    {
        var (page, _) = await web.SignInAsync();
        await page.GotoAsync("/record/UNICORN/b");
        for (var letter = 0; letter < Services.Mail.LetterLimit.MostInAnHour; letter++)
        {
            Assert.Equal(200, await page.PressButtonAsync("Mail to me"));
        }

        Assert.Equal(429, await page.PressButtonAsync("Mail to me"));
        Assert.Contains("letters an hour", await page.TextAsync("[role=alert]"));
        await page.GotoAsync("/alerts");
        Assert.Contains("limit on letters", await page.TextAsync());
    }

    private string Table(string id) => web.Site.Table("id,name,request", $"{id},Rare,wti=unheard");

    private async Task<(IPage Page, string Id)> WithAlertAsync()
    {
        var (page, id) = await web.SignInAsync();
        web.Site.Run("sdi", "import", Table(id));
        return (page, id);
    }
}
