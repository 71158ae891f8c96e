using System.Text.RegularExpressions;

namespace Z3950.Server.Tests.Protocol;

public sealed class FacetTests(FacetSite server) : IClassFixture<FacetSite>
{
    private TestSite Site => server.Site;

    [Theory]
    [InlineData("@attr 1=21 @attr 3=1", "Oceans (2)")]
    [InlineData("@attr 1=author", "Quay, Bo (1)|Quay, Bo, 1950- (1)")]
    [InlineData("@attr 1=dc.date @attr 2=1 @attr 4=2", "1995 (1)|2010 (1)")]
    [InlineData("@attr 1=decade", "1990-1999 (2)|2010-2019 (1)")]
    [InlineData("@attr 1=1031,@attr 1=54", "book (2)|map (1)|eng (2)|fre (1)")]
    [InlineData("@attr 1=1044,@attr 1=availability", "LAW (2)|LAW LIBRARY (1)|available (2)|unavailable (1)")]
    public void Yaz_gets_the_facets_that_it_asks_for(string facets, string terms) =>
        Assert.Equal(terms, Terms(Site.Say($"facets {facets}", "find tides")));

    [Fact]
    public void Records_and_facets_come_in_one_response()
    {
        var output = Site.Say("ssub 100", "lslb 101", "facets @attr 1=21 @attr 3=1", "find tides");

        Assert.Equal("a b c", Yaz.Outcome(output));
        Assert.Equal("Oceans (2)", Terms(output));
    }

    [Theory]
    [InlineData("@attr 1=colour", "tides", "There is no facet \"colour\"")]
    [InlineData("@attr 1=21 @attr 2=7", "tides", "The facet 21 takes attribute 2")]
    [InlineData("@attr 1=21 @attr 3=5000", "filler", "gives 1000 terms at a time")]
    public void A_facet_that_cannot_be_given_is_explained_and_the_others_come(string facet, string word, string remark)
    {
        var messages = Site.Folder[$"{Guid.NewGuid()}.log"];

        var output = Site.Say($"set_apdufile {messages}", $"facets {facet},@attr 1=format", $"find {word}");

        Assert.Contains(remark, File.ReadAllText(messages));
        Assert.Contains("book (", Terms(output));
    }

    [Fact]
    public void A_term_narrows_the_search_to_its_count() =>
        Assert.Equal("a", Site.Find("@and tides @attr 1=author-facet @attr 6=3 \"Quay, Bo\""));

    private static string Terms(string output)
    {
        var lines = Regex.Matches(output, @"^    (?<term>\S.* \(\d+\))$", RegexOptions.Multiline);
        return string.Join('|', lines.Select(line => line.Groups["term"].Value));
    }
}
