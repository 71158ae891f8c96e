using System.Text.RegularExpressions;
using Catalog.Services.Mail;
using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class AlertPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_search_becomes_an_alert_with_a_letter_and_a_feed()
    {
        var (page, letter) = await AlertToNewTitleAsync("Volcanoes");

        var feed = await page.APIRequest.GetAsync(await page.TextAsync(".copy"));

        Assert.Contains("Volcanoes", letter);
        Assert.Contains("Volcanoes", await feed.TextAsync());
    }

    [Fact]
    public async Task A_letters_link_ends_the_alert_only_when_its_button_is_pressed()
    {
        var (page, letter) = await AlertToNewTitleAsync("Geysers");

        var anonymous = await web.OpenAsync(Regex.Match(letter, @"/unsubscribe/\w+").Value);
        await page.ReloadAsync();
        Assert.Contains("wrd~=(Geysers)", await page.TextAsync());

        await anonymous.PressButtonAsync("Unsubscribe");
        await page.ReloadAsync();
        Assert.Contains("You have no alerts", await page.TextAsync());
    }

    [Fact]
    public async Task An_alert_can_be_suspended_and_resumed()
    {
        var (page, _) = await WithAlertAsync();

        await page.PressButtonAsync("Suspend");
        Assert.Equal("Suspended", await page.TextAsync(".status"));

        await page.PressButtonAsync("Resume");
        Assert.Equal("Active", await page.TextAsync(".status"));
    }

    [Fact]
    public async Task A_refused_form_keeps_what_was_typed_and_an_expired_alert_can_be_renewed()
    {
        var (page, _) = await WithAlertAsync();
        await page.FollowAsync("Edit");
        await page.Field("FIND command").FillAsync("wti=(");
        await page.Field("Last day").FillAsync("2020-01-01");
        Assert.Equal(BadRequest, await page.PressButtonAsync("Save"));

        await page.Field("FIND command").FillAsync("wti=lava");
        await page.PressButtonAsync("Save");
        Assert.Contains("wti=lava", await page.TextAsync());
        Assert.Equal("Expired", await page.TextAsync(".status"));

        await page.PressButtonAsync("Renew for a year");
        Assert.Equal("Active", await page.TextAsync(".status"));
    }

    [Fact]
    public async Task Another_patron_cannot_open_an_alert()
    {
        await WithAlertAsync();
        var (stranger, _) = await web.SignInAsync();

        Assert.Equal(NotFound, await stranger.VisitAsync("/alerts/1"));
    }

    [Theory]
    [InlineData("/alerts/1", "A second email address", "Save")]
    [InlineData("/account", "Email address", "Save the addresses")]
    public async Task An_address_waits_until_the_button_behind_its_link_is_pressed(
        string path, string field, string button)
    {
        var (page, id) = await WithAlertAsync();
        var address = $"far-{id}@example.org";
        await page.GotoAsync(path);
        await page.Field(field).FillAsync(address);
        await page.PressButtonAsync(button);
        var link = Regex.Match(web.LetterTo($"far-{id}"), @"/confirm/\w+").Value;

        var owner = await web.LookAtAsync(link);
        await page.GotoAsync(path);
        Assert.Contains($"{address} is waiting for confirmation", await page.TextAsync());

        Assert.Equal(OK, await owner.PressButtonAsync("Confirm the address"));
        await page.GotoAsync(path);
        Assert.DoesNotContain("waiting for confirmation", await page.TextAsync());
        Assert.Equal(address, await page.Field(field).InputValueAsync());

        var log = TestSite.Eventually(() => web.Site.Log, text => text.Contains("POST /confirm"));
        Assert.Contains("POST /confirm 200", log);
        Assert.DoesNotContain(link, log);
    }

    [Fact]
    public async Task An_unknown_location_is_named_in_the_list_and_in_the_form()
    {
        var (page, _) = await WithAlertAsync();
        await page.FollowAsync("Edit");
        await page.Field("Library").FillAsync("nope");

        await page.PressButtonAsync("Save");
        Assert.Contains("NOPE", await page.FaultAsync());
        Assert.Equal("Needs attention", await page.TextAsync(".status"));

        await page.FollowAsync("Edit");
        Assert.Contains("NOPE", await page.TextAsync(".fault"));
    }

    [Fact]
    public async Task An_alert_that_was_deleted_on_the_web_returns_only_with_resubscribe()
    {
        var (page, id) = await WithAlertAsync();
        await page.PressButtonAsync("Delete");

        var plainImport = web.Site.Run("sdi", "import", AlertTable(id));
        Assert.Contains($"{id} unsubscribed", plainImport.Errors);

        var resubscribed = web.Site.Json("sdi", "import", AlertTable(id), "--resubscribe");
        Assert.Equal(1, resubscribed.GetProperty("added").GetInt32());
    }

    [Fact]
    public async Task Mailed_records_count_towards_the_limit()
    {
        var (page, _) = await web.SignInAsync();
        await page.GotoAsync("/record/UNICORN/b");
        for (var letter = 0; letter < LetterLimit.MostInAnHour; letter++)
        {
            Assert.Equal(OK, await page.PressButtonAsync("Mail to me"));
        }

        Assert.Equal(TooManyRequests, await page.PressButtonAsync("Mail to me"));
        Assert.Contains("letters an hour", await page.FaultAsync());

        await page.GotoAsync("/alerts");
        Assert.Contains("limit on letters", await page.TextAsync());
    }

    private string AlertTable(string id) => web.Site.Table("id,name,request", $"{id},Rare,wti=unheard");

    /// <summary>A new patron at the list of their alerts, of which they have one that finds nothing.</summary>
    private async Task<(IPage Page, string Id)> WithAlertAsync()
    {
        var (page, id) = await web.SignInAsync();
        web.Site.Run("sdi", "import", AlertTable(id));
        await page.GotoAsync("/alerts");
        return (page, id);
    }

    /// <summary>Loads a title, and has a new patron make an alert of the search for it.</summary>
    private async Task<(IPage Page, string Letter)> AlertToNewTitleAsync(string title)
    {
        web.Site.Load(Records.Book(title, $"245 00 $a{title}", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1"));
        var (page, id) = await web.SignInAsync();
        await page.GotoAsync($"/search?q={title}");
        await page.PressButtonAsync("Alert me to new titles");
        return (page, web.LetterTo(id));
    }
}
