using System.IO.Compression;
using System.Net.Http.Headers;
using System.Xml.Linq;
using static Catalog.Web.Tests.Oai.OaiSite;

namespace Catalog.Web.Tests.Oai;

/// <summary>Requests to a repository that does not change.</summary>
public sealed class OaiTests(OaiTests.Server server) : IClassFixture<OaiTests.Server>
{
    private const string OddId = "a/b c%é";
    private const string EscapedOddId = "a%2Fb%20c%25%C3%A9";
    private const string List = "verb=ListRecords&metadataPrefix=marc21";

    private readonly TestSite site = server.Site;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void An_odd_id_is_escaped_in_its_identifier() => Assert.Equal($"a b {EscapedOddId}", site.Harvest());

    [Theory]
    [InlineData("marc21")]
    [InlineData("oai_dc")]
    [InlineData("mods")]
    public void Odd_ids_and_bytes_survive_every_format(string prefix) =>
        Assert.Contains("<&>", site.GetRecord(EscapedOddId, prefix).Value);

    [Fact]
    public void A_list_of_identifiers_has_headers_only()
    {
        var pages = site.Pages(verb: "ListIdentifiers").ToList();

        Assert.Equal(["a", "b", EscapedOddId], pages.SelectMany(page => page.Named("header")).Select(Harvester.Id));
        Assert.Empty(pages.SelectMany(page => page.Named("metadata")));
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("yyyy-MM-ddThh:mm:ssZ")]
    public void From_and_until_both_take_in_the_day_or_second_that_they_name(string granularity)
    {
        var datestamp = site.GetRecord("a").Named("datestamp").Single().Value;
        var moment = datestamp[..granularity.Length];

        Assert.StartsWith("a", site.Harvest($"&from={moment}&until={moment}"));
    }

    [Fact]
    public async Task A_malformed_form_is_a_bad_argument()
    {
        var multipart = MediaTypeHeaderValue.Parse("multipart/form-data; boundary=x");

        using var response = await site.Http.PostAsync("/oai", new StringContent("verb=Identify", multipart), Cancel);

        Assert.Contains("badArgument", await response.Content.ReadAsStringAsync(Cancel));
    }

    [Fact]
    public async Task A_request_may_be_posted_and_its_answer_compressed()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/oai")
        {
            Content = new FormUrlEncodedContent([new("verb", "ListSets")]),
        };
        request.Headers.AcceptEncoding.ParseAdd("gzip");

        using var response = await site.Http.SendAsync(request, Cancel);

        var packed = await response.Content.ReadAsStreamAsync(Cancel);
        await using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        Assert.Equal(["law", "UNICORN", "AUTHORITY"], XElement.Load(unpacked).SetSpecs());
    }

    [Theory]
    [InlineData("", "badVerb")]
    [InlineData("verb=Identify&verb=Identify", "badVerb")]
    [InlineData("verb=Identify&set=law", "badArgument")]
    [InlineData("verb=GetRecord&identifier=x", "badArgument")]
    [InlineData($"{List}&metadataPrefix=mods", "badArgument")]
    [InlineData($"{List}&from=yesterday", "badArgument")]
    [InlineData($"{List}&from=2027-01-02&until=2027-01-01", "badArgument")]
    [InlineData($"{List}&from=2020-01-01&until=2027-01-01T00:00:00Z", "badArgument")]
    [InlineData($"{List}&resumptionToken=x", "badArgument")]
    [InlineData($"{List}&set=a%20b", "badArgument")]
    public void An_illegal_request_has_its_code_and_is_not_echoed(string query, string code)
    {
        var answer = site.Xml($"/oai?{query}");

        Assert.Equal(code, answer.ErrorCode());
        Assert.False(answer.Named("request").Single().HasAttributes);
    }

    [Theory]
    [InlineData("verb=ListRecords&resumptionToken=marc21.1.2.3.gone", "badResumptionToken")]
    [InlineData("verb=ListRecords&resumptionToken=marc21.x.2.3.", "badResumptionToken")]
    [InlineData("verb=ListRecords&resumptionToken=marc21.1.2.9999999999.", "badResumptionToken")]
    [InlineData("verb=ListRecords&resumptionToken=x", "badResumptionToken")]
    [InlineData("verb=ListSets&resumptionToken=x", "badResumptionToken")]
    [InlineData("verb=ListRecords&metadataPrefix=x", "cannotDisseminateFormat")]
    [InlineData($"{List}&set=other", "noRecordsMatch")]
    [InlineData($"{List}&until=0001-01-01", "noRecordsMatch")]
    [InlineData($"{List}&from=9999-12-31&until=9999-12-31", "noRecordsMatch")]
    [InlineData("verb=ListMetadataFormats&identifier=oai:example.org:UNICORN-z", "idDoesNotExist")]
    [InlineData("verb=ListMetadataFormats&identifier=oai:example.org:UNICORN", "idDoesNotExist")]
    [InlineData("verb=ListMetadataFormats&identifier=oai:example.com:UNICORN-a", "idDoesNotExist")]
    public void A_legal_request_that_fails_has_its_code_and_is_echoed(string query, string code)
    {
        var answer = site.Xml($"/oai?{query}");

        Assert.Equal(code, answer.ErrorCode());
        Assert.True(answer.Named("request").Single().HasAttributes);
    }

    [Fact]
    public void Perls_harvester_takes_everything()
    {
        var hasModule = OutsideTool.Run("perl", ["-MHTTP::OAI", "-e1"]).ExitCode == 0;
        OutsideTool.Require(hasModule, "HTTP::OAI is not installed");
        const string Script = """
            HTTP::OAI::Harvester->new(baseURL => $ARGV[0])
                ->ListRecords(metadataPrefix => 'oai_dc', onRecord => sub { print $_[0]->identifier =~ s/.*-//r })
            """;

        var result = OutsideTool.Run(
            "env", ["no_proxy=127.0.0.1", "perl", "-MHTTP::OAI", "-e", Script, $"{site.Http.BaseAddress}oai"]);

        Assert.Equal($"ab{EscapedOddId}", result.Output);
    }

    public sealed class Server : IDisposable
    {
        internal TestSite Site { get; } = Create()
            .Load(Title("a"), Title("b"), Records.Book(OddId, "245 00 $aTide\u001A <&>"))
            .Start();

        public void Dispose() => Site.Dispose();
    }
}
