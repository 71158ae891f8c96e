using System.Net;
using System.Text.RegularExpressions;
using static Testing.Records;

namespace Catalog.Web.Tests.Pages;

public sealed partial class SearchBoxTests(SearchBoxTests.Server server) : IClassFixture<SearchBoxTests.Server>
{
    [Theory]
    [InlineData("tide", "tides")]
    [InlineData("Tides by Stan Getz", "tides")]
    [InlineData("Getz, Stan", "tides")]
    [InlineData("J.R.R. Tolkien", "rings")]
    [InlineData("JRR Tolkien", "rings")]
    [InlineData("TO BE OR NOT TO BE", "hamlet")]
    [InlineData("to be or not to be", "hamlet")]
    [InlineData("pride and prejudice", "pride")]
    [InlineData("C#", "sharp")]
    [InlineData("KINGS NOT TRUST", "note")]
    [InlineData("U*S*A", "marked")]
    public async Task What_people_type_finds_the_title_first_and_needs_no_remark(string typed, string id)
    {
        var page = await SearchAsync(typed);

        Assert.Equal(id, Ids(page)[0]);
        Assert.Equal("", RemarkOf(page));
    }

    [Theory]
    [InlineData("tolkien OR austen")]
    [InlineData("TOLKIEN OR AUSTEN")]
    [InlineData("tolkien or austen")]
    public async Task Or_is_an_operator_where_it_is_no_part_of_a_title(string typed) =>
        Assert.Equal(["pride", "rings"], Ids(await SearchAsync(typed)).Order());

    [Theory]
    [InlineData("tdies getz", "tides", "These are the results for “tides getz”.")]
    [InlineData("predjudise", "pride", "These are the results for “prejudice”.")]
    [InlineData("lord kings tolkien", "rings", "These are the results for “lord rings tolkien”.")]
    [InlineData("\"prejudice pride\"", "pride", "These are the results for “prejudice pride”.")]
    [InlineData("Austen, J. (1813). Pride & prejudice. pp. 12-19.", "pride", "Left out: J. pp. 12-19.")]
    [InlineData("PR6039.O32 L6", "rings", "was taken as a call number")]
    [InlineData("TO BE OR NOT TOO BE", "hamlet", "No record matches")]
    [InlineData("tdies not getz", "note", "These are the results for “tides not getz”.")]
    [InlineData("tolkein OR xyzzy", "rings", "These are the results for “tolkien OR xyzzy”.")]
    [InlineData("tides not getz", "note", "were taken as operators")]
    [InlineData("FIC AUS", "pride", "was taken as a call number")]
    public async Task Another_reading_is_shown_with_a_remark(string typed, string id, string remark)
    {
        var page = await SearchAsync(typed);

        Assert.Equal(id, Ids(page)[0]);
        Assert.Contains(remark, RemarkOf(page));
    }

    [Theory]
    [InlineData("the xyzzy", "")]
    [InlineData("Xyzzy, J.", "")]
    [InlineData("tdies", "&as_typed=y")]
    [InlineData("wti=tdies", "")]
    [InlineData("tides", "&year=1500")]
    public async Task Nothing_else_is_searched_where_that_would_mislead(string typed, string more)
    {
        var page = await SearchAsync(typed, more);

        Assert.Empty(Ids(page));
        Assert.Equal("", RemarkOf(page));
    }

    [Theory]
    [InlineData("tide", "<mark>Tides</mark>")]
    [InlineData("lord rings", "The <mark>lord</mark> of the <mark>rings</mark>")]
    [InlineData("etranger usa", "<mark>L'étranger</mark> <b> <mark>U.S.A</mark>")]
    [InlineData("中国", "<mark>中國</mark>歷史")]
    public async Task Matched_words_are_highlighted(string typed, string marked) =>
        Assert.Contains(marked, WebUtility.HtmlDecode(await SearchAsync(typed)));

    [Fact]
    public async Task Highlighted_text_stays_text() => Assert.DoesNotContain("<b>", await SearchAsync("etranger"));

    private static List<string> Ids(string page) =>
        [.. RecordLink().Matches(page).Select(link => link.Groups["id"].Value).Distinct()];

    private static string RemarkOf(string page) => WebUtility.HtmlDecode(Remark().Match(page).Groups["text"].Value);

    private Task<string> SearchAsync(string typed, string more = "") => server.Site.Http.GetStringAsync(
        $"/search?q={Uri.EscapeDataString(typed)}{more}", TestContext.Current.CancellationToken);

    [GeneratedRegex("href=\"/record/UNICORN/(?<id>[^\"?]+)")]
    private static partial Regex RecordLink();

    [GeneratedRegex("<p class=\"message\" role=\"status\">(?<text>[^<]*)")]
    private static partial Regex Remark();

    public sealed class Server : IDisposable
    {
        public Server() => Site.Load(
        [
            Book("note", "245 00 $aKings not to be trusted", "500 __ $aWith tides, or without"),
            Book("tides", Fixed("1950"), "100 1_ $aGetz, Stan", "245 00 $aTides"),
            Book("rings", "050 00 $aPR6039.O32$bL6", "100 1_ $aTolkien, J. R. R.", "245 04 $aThe lord of the rings"),
            Book("hamlet", "245 00 $aTo be or not to be"),
            Book("pride", "099 __ $aFIC AUS", "100 1_ $aAusten, Jane", "245 00 $aPride & prejudice", "260 __ $b1813"),
            Book("sharp", "245 00 $aC# in depth"),
            Book("marked", "245 00 $aL'étranger <b> U.S.A."),
            Book("han", "245 00 $a中國歷史"),
        ]).Start();

        internal TestSite Site { get; } = new();

        public void Dispose() => Site.Dispose();
    }
}
