using System.Xml.Linq;

namespace Catalog.Web.Tests.Sru;

public sealed class SruFacetTests(FacetSite server) : IClassFixture<FacetSite>
{
    private static readonly XNamespace Facets = "http://docs.oasis-open.org/ns/search-ws/facetedResults";

    [Theory]
    [InlineData("facetLimit=1:dc.subject", "Oceans 2")]
    [InlineData("facetLimit=1:dc.date,5:local.decade", "1990 1|1990-1999 2|2010-2019 1")]
    [InlineData("facetLimit=-1:dc.date&facetStart=3", "2010 1")]
    [InlineData("facetLimit=2:dc.subject&facetStart=2:dc.subject&facetSort=alphanumeric", "Oceans 2|Oceans -- Maps 1")]
    [InlineData("facetLimit=0,1:library&facetSort=recordCount,descending", "LAW 2")]
    [InlineData("facetLimit=1", "Oceans 2|Quay, Bo 1|1990 1|1990-1999 2|book 2|eng 2|LAW 2|available 2")]
    [InlineData("maximumRecords=1", "")]
    public async Task The_parameters_choose_facets_and_terms(string parameters, string expected)
    {
        var terms = Terms(await SearchAsync("tides", parameters));

        Assert.Equal(expected, string.Join('|', terms.Select(term => $"{term.Text} {term.Count}")));
    }

    [Theory]
    [InlineData("tides")]
    [InlineData("one or two or dc.title = sortby sortby dc.date/sort.descending")]
    public async Task Each_terms_query_finds_its_count(string query)
    {
        var terms = Terms(await SearchAsync(query, "facetLimit=10"));

        Assert.NotEmpty(terms);
        foreach (var (text, count, narrowed) in terms)
        {
            var found = Value(await SearchAsync(narrowed, "maximumRecords=0"), "numberOfRecords");
            Assert.Equal((text, count), (text, found));
        }
    }

    [Theory]
    [InlineData("facetLimit=5:dc.title", "6", "dc.title is no facet")]
    [InlineData("facetLimit=many", "6", "whole numbers")]
    [InlineData("facetLimit=5&facetStart=0", "6", "from 1 up")]
    [InlineData("facetLimit=5&facetSort=alphanumeric,descending", "6", "which is ascending")]
    [InlineData("facetLimit=5&version=1.2", "8", "needs version 2.0")]
    [InlineData("facetLimit=-1:dc.subject", "59", "1000 terms at a time")]
    public async Task What_cannot_be_given_has_a_diagnostic(string parameters, string number, string message)
    {
        var answer = await SearchAsync("filler", parameters);

        Assert.Equal($"info:srw/diagnostic/1/{number}", Value(answer, "uri"));
        Assert.Contains(message, Value(answer, "message"));
    }

    private static string Value(XElement answer, string name) =>
        answer.Descendants().First(element => element.Name.LocalName == name).Value;

    private static List<(string Text, string Count, string Query)> Terms(XElement answer) =>
    [
        .. answer.Descendants(Facets + "term")
            .Select(term => (Value(term, "actualTerm"), Value(term, "count"), Value(term, "query"))),
    ];

    private async Task<XElement> SearchAsync(string query, string parameters)
    {
        var address = $"/sru?query={Uri.EscapeDataString(query)}&{parameters}";
        return XElement.Parse(await server.Site.Http.GetStringAsync(address, TestContext.Current.CancellationToken));
    }
}
