using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Pages;

[Collection(nameof(WebCatalogue))]
public class EveryPageTests(WebCatalogue web)
{
    private const string MissingPage = "/nowhere";

    private static readonly string[] Paths =
    [
        "/", "/search", "/search?q=tides", "/record/UNICORN/a", "/browse", "/connect", "/signin",
        "/account", "/alerts", "/alerts/1", "/lists", "/request", "/unsubscribe/x",
        "/staff", "/staff/load", "/staff/profiles", "/staff/profile?id=ALEPH", "/staff/requests", "/staff/log",
        "/staff/partners", MissingPage,
    ];

    private static readonly AxeRunOptions Wcag = new()
    {
        RunOnly = new() { Type = "tag", Values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] },
    };

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_page_passes_the_accessibility_rules_and_fits_the_screen(bool isPhone)
    {
        var (page, id) = await web.SignInAsync(Role.Admin, isPhone);
        web.Site.Run("sdi", "import", web.Site.Table("id,request,delivery_mode", $"{id},nothing,R"));

        foreach (var path in Paths)
        {
            var response = (await page.GotoAsync(path))!;
            var expected = path == MissingPage ? NotFound : OK;
            Assert.True(response.Status == (int)expected, $"{path} has the status {response.Status}");
            Assert.StartsWith("default-src 'none'", response.Headers["content-security-policy"]);

            var fits = await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth");
            Assert.True(fits, $"{path} is too wide");

            var result = await page.RunAxe(Wcag);
            Assert.Empty(result.Violations.Select(violation => $"{path} {violation.Id} {violation.Nodes[0].Html}"));
        }
    }

    [Fact]
    public async Task An_anonymous_visitor_keeps_the_language_that_they_choose()
    {
        var page = await web.OpenAsync("/search?q=madd");

        await page.FollowAsync("Français");

        Assert.Equal("Madd", await page.TitlesAsync());
        Assert.Equal("fr", await page.Locator("html").GetAttributeAsync("lang"));
    }

    [Fact]
    public async Task A_post_to_a_page_without_a_form_is_not_allowed()
    {
        const string TokenField = "__RequestVerificationToken";
        var page = await web.OpenAsync("/signin");
        var token = await page.Locator($"[name={TokenField}]").First.InputValueAsync();
        var form = page.APIRequest.CreateFormData().Set(TokenField, token);

        var response = await page.APIRequest.PostAsync("/record/UNICORN/a", new() { Form = form });

        Assert.Equal((int)MethodNotAllowed, response.Status);
    }

    [Fact]
    public async Task A_post_that_is_too_large_is_told_so()
    {
        const int TwoMegabytes = 2 * 1024 * 1024;
        using var request = new HttpRequestMessage(HttpMethod.Post, "/signin");
        request.Headers.ExpectContinue = true;
        request.Content = new ByteArrayContent(new byte[TwoMegabytes]);
        request.Content.Headers.ContentType = new("application/x-www-form-urlencoded");

        using var refusal = await web.Site.Http.SendAsync(request, Cancel);

        Assert.Equal(RequestEntityTooLarge, refusal.StatusCode);
        Assert.Contains("too large", await refusal.Content.ReadAsStringAsync(Cancel));
    }
}
