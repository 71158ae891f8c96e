using System.Net;
using System.Text.RegularExpressions;

namespace Catalog.Web.Tests.Pages;

public sealed partial class FacetPageTests(FacetSite server) : IClassFixture<FacetSite>
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_page_lists_each_facets_values()
    {
        string[] expected =
        [
            "On the shelf", "Not on the shelf", "LAW", "LAW LIBRARY", "Book", "Map",
            "Oceans", "Marées & <ports> -- Why? \"Stars*\"", "Oceans -- Maps", "The Times",
            "Quay, Bo", "Quay, Bo, 1950-", "English", "French", "2010", "1995", "1990",
        ];

        Assert.Equal(expected, Links(await GetAsync("/search?q=tides")).Select(link => link.Text));
    }

    [Theory]
    [InlineData("q=tides")]
    [InlineData("q=tides&subject=Oceans")]
    [InlineData("q=filler")]
    [InlineData("q=filler&year_from=1945&year_to=1972")]
    [InlineData("q=filler&year=1950-1959&sort=title&start=21")]
    public async Task Each_link_finds_its_count(string parameters)
    {
        var links = Links(await GetAsync($"/search?{parameters}"));

        Assert.NotEmpty(links);
        foreach (var (text, url, count) in links)
        {
            Assert.Equal((text, count), (text, Total(await GetAsync(url))));
        }
    }

    [Fact]
    public async Task Many_years_are_listed_by_decades_within_the_chosen_range()
    {
        var links = Links(await GetAsync("/search?q=filler&year=1945-1962"));

        Assert.Equal(["1960–1962", "1950–1959", "1945–1949"], links.Select(link => link.Text).TakeLast(3));
    }

    [Theory]
    [InlineData("year=1995-", "2")]
    [InlineData("year_to=1995", "2")]
    [InlineData("year=-2000&year_from=1991", "1")]
    [InlineData("subject=Oceans&subject=times", "1")]
    public async Task A_hit_has_all_the_chosen_values(string parameters, string total) =>
        Assert.Equal(total, Total(await GetAsync($"/search?q=tides&{parameters}")));

    [Fact]
    public async Task A_chosen_heading_is_shown_as_catalogued_and_can_be_undone_alone()
    {
        var page = await GetAsync("/search?q=tides&subject=Oceans&subject=Oceans+--+Maps");

        Assert.Matches("""Maps</strong>\s*<a rel="nofollow" href="/search\?q=tides&amp;subject=Oceans">""", page);
    }

    [Fact]
    public async Task More_lists_more_values()
    {
        var links = Links(await GetAsync("/search?q=filler&more=subject"));

        Assert.Equal(50, links.Count(link => link.Text.StartsWith("Topic", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("year=soon", "Give a year as digits")]
    [InlineData("year_from=2000&year_to=1990", "The first year is after the last.")]
    public async Task Bad_years_are_explained(string parameters, string message)
    {
        using var response = await server.Site.Http.GetAsync($"/search?q=tides&{parameters}", Cancel);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(message, await response.Content.ReadAsStringAsync(Cancel));
    }

    private static string Total(string page) => Regex.Match(page, @"<h1>([\d,]+) record").Groups[1].Value;

    private static List<(string Text, string Url, string Count)> Links(string page)
    {
        var links = Link().Matches(page[page.IndexOf("<aside", StringComparison.Ordinal)..]);
        return [.. links.Select(link => (Part(link, "text"), Part(link, "url"), Part(link, "count")))];

        static string Part(Match link, string name) => WebUtility.HtmlDecode(link.Groups[name].Value);
    }

    [GeneratedRegex("""href="(?<url>[^"]+)">(?<text>[^<]+)</a>\s*<small>(?<count>[\d,]+)<""")]
    private static partial Regex Link();

    private Task<string> GetAsync(string address) => server.Site.Http.GetStringAsync(address, Cancel);
}
