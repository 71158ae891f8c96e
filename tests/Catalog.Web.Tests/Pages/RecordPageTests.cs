using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class RecordPageTests(WebCatalogue web)
{
    [Fact]
    public async Task A_record_shows_its_holdings_and_its_text_stays_text()
    {
        var page = await web.LookAtAsync("/record/unicorn/a");

        Assert.Matches(
            @"A <script>note</script>[\s\S]*On loan[\s\S]*On the shelf[\s\S]*v\.1-9", await page.TextAsync());
    }

    [Fact]
    public async Task Only_a_web_address_becomes_a_link()
    {
        var page = await web.LookAtAsync("/record/UNICORN/a");

        Assert.Equal("https://example.org/a", await page.TextAsync("main a:not([href^='/'])"));
    }

    [Fact]
    public async Task A_record_can_be_shown_with_its_tags()
    {
        var page = await web.LookAtAsync("/record/UNICORN/a");

        await page.FollowAsync("MARC tags");

        Assert.Contains("245 10", await page.TextAsync());
    }

    [Theory]
    [InlineData("marc", "\u001D")] // The record terminator of ISO 2709.
    [InlineData("text", "\n")]
    public async Task A_record_can_be_downloaded(string kind, string ending)
    {
        var file = await web.Site.Http.GetStringAsync(
            $"/record/UNICORN/a?download={kind}", TestContext.Current.CancellationToken);

        Assert.Contains("Tides", file);
        Assert.EndsWith(ending, file, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_with_a_slash_in_its_id_is_reached_from_the_list()
    {
        var page = await web.LookAtAsync("/search?q=madd");

        Assert.Equal(OK, await page.FollowAsync("Madd"));
    }

    [Fact]
    public async Task Arabic_runs_from_right_to_left()
    {
        var page = await web.LookAtAsync("/record/UNICORN/c%2F1");

        var line = page.Locator("dd", new() { HasText = "المد" });

        Assert.Equal("rtl", await line.EvaluateAsync<string>("line => getComputedStyle(line).direction"));
    }

    [Theory]
    [InlineData("/record/UNICORN/none")]
    [InlineData("/record/NOWHERE/a")]
    public async Task An_unknown_record_is_not_found(string path)
    {
        var page = await web.LookAtAsync("/");

        Assert.Equal(NotFound, await page.VisitAsync(path));
    }
}
