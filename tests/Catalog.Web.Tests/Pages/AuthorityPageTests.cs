using System.Net;
using System.Text.RegularExpressions;
using static Testing.Records;

namespace Catalog.Web.Tests.Pages;

public sealed class AuthorityPageTests(AuthorityPageTests.Server server) : IClassFixture<AuthorityPageTests.Server>
{
    [Fact]
    public async Task A_see_reference_in_the_list_leads_to_the_titles_in_order()
    {
        var list = await GetAsync("/browse?by=author");

        var authority = await FollowAsync(list[list.IndexOf("Gayetsky", StringComparison.Ordinal)..], "Getz, Stan");

        Assert.Equal(["A life", "Focus"], Titles(authority));
        Assert.Contains("Titles with this heading: 2", authority);
    }

    [Theory]
    [InlineData("LAWLIB", "A life")]
    [InlineData("AUTHORITY", "A life", "Focus")]
    [InlineData("NOSUCH", "A life", "Focus")]
    public async Task An_authoritys_page_keeps_to_a_base_of_titles(string name, params string[] titles) =>
        Assert.Equal(titles, Titles(await GetAsync($"/record/AUTHORITY/n1?base={name}")));

    [Fact]
    public async Task A_title_leads_to_its_authority_record() => Assert.Contains(
        "href=\"/record/AUTHORITY/n1\" rel=\"nofollow\">Getz, Stan<", await GetAsync("/record/UNICORN/by"));

    [Fact]
    public async Task A_related_heading_without_a_record_leads_to_a_search()
    {
        var authority = await GetAsync("/record/AUTHORITY/n1");

        Assert.Equal(["Together"], Titles(await FollowAsync(authority, "Harbour Quartet")));
    }

    [Fact]
    public async Task The_search_box_follows_a_reference_and_says_so()
    {
        var page = await GetAsync("/search?q=Gayetsky,+Stanley&sort=title");

        Assert.Equal(["A life", "Focus"], Titles(page));
        Assert.Contains("Your words also stand for: Getz, Stan", page);
    }

    [Fact]
    public async Task A_reference_that_finds_nothing_is_not_mentioned() =>
        Assert.DoesNotContain("Getz", await GetAsync("/search?q=Gayetsky,+Stanley&year=1800"));

    private static List<string> Titles(string page) =>
    [
        .. Regex.Matches(page, """<h2 dir="auto">\s*<a[^>]*>(.*?)</a>""", RegexOptions.Singleline)
            .Select(match => Regex.Replace(match.Groups[1].Value, "<.*?>", "").Trim()),
    ];

    private Task<string> FollowAsync(string page, string text)
    {
        var link = Regex.Match(page, $"href=\"([^\"]+)\"[^>]*>{text}<");
        return GetAsync(WebUtility.HtmlDecode(link.Groups[1].Value));
    }

    private Task<string> GetAsync(string address) =>
        server.Site.Http.GetStringAsync(address, TestContext.Current.CancellationToken);

    public sealed class Server : IDisposable
    {
        public Server()
        {
            Site.Load(
                Book("by", "100 1_ $aGetz, Stan", "245 00 $aFocus"),
                Book("about", "245 00 $aA life", "600 10 $aGetz, Stan$xBiography", "926 __ $aLAW$bSTACKS$cQ1$dBOOK"),
                Book("secret", "100 1_ $aGetz, Stan", "245 00 $aSecret"),
                Book("group", "110 2_ $aHarbour Quartet", "245 00 $aTogether"),
                Of("nz ", "n1", "100 1_ $aGetz, Stan", "400 1_ $aGayetsky, Stanley", "510 2_ $aHarbour Quartet"));
            var profile = Site.Table("id,denied_library_1,denied_command_1", "ALEPH,UNICORN,wti=secret");
            Site.Run("profile", "import", profile);
            Site.Start();
        }

        internal TestSite Site { get; } = new("Bases:LAWLIB:Find=wsl=law");

        public void Dispose() => Site.Dispose();
    }
}
