using System.Net;
using System.Text;
using System.Xml.Linq;

namespace Catalog.Web.Tests.Sru;

public sealed class SruTests(SruTests.Server server) : IClassFixture<SruTests.Server>
{
    private const int Fillers = 3000;
    private const int AllRecords = Fillers + 2;
    private const int MostInAResponse = 1000;
    private const string Search = "version=1.2&operation=searchRetrieve&";
    private const string Scan = "version=1.2&operation=scan&";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private HttpClient Http => server.Site.Http;

    [Theory]
    [InlineData("version=1.1&operation=searchRetrieve&", "1.1", "http://www.loc.gov/zing/srw/")]
    [InlineData("operation=searchRetrieve&", "1.2", "http://www.loc.gov/zing/srw/")]
    [InlineData("x-extension=1&recordSchema=&", "2.0", "http://docs.oasis-open.org/ns/search-ws/sruResponse")]
    public async Task Each_version_answers_in_its_namespace(string opening, string version, string space)
    {
        var answer = await Get(opening + "query=river");

        Assert.Equal(XName.Get("searchRetrieveResponse", space), answer.Name);
        Assert.Equal([version], Values(answer, "version"));
        Assert.Equal(["2"], Values(answer, "numberOfRecords"));
        Assert.Equal(["1", "2"], Values(answer, "recordPosition"));
        Assert.Empty(Values(answer, "nextRecordPosition", "uri"));
        Assert.Contains("CHECKEDOUT", Values(answer, "subfield"));
    }

    [Theory]
    [InlineData("", "application/sru+xml")]
    [InlineData("version=1.2", "text/xml")]
    [InlineData("httpAccept=application/xml", "application/xml")]
    [InlineData("version=1.2&httpAccept=application/sru+xml", "application/sru+xml")]
    public async Task The_media_type_follows_the_version_unless_one_is_asked_for(string parameters, string mediaType)
    {
        using var reply = await Http.GetAsync($"/sru?{parameters}", Cancel);

        Assert.Equal(mediaType, reply.Content.Headers.ContentType?.MediaType);
    }

    [Fact]
    public async Task A_media_type_that_is_not_offered_is_refused()
    {
        using var reply = await Http.GetAsync("/sru?httpAccept=application/json", Cancel);

        Assert.Equal(HttpStatusCode.NotAcceptable, reply.StatusCode);
    }

    [Theory]
    [InlineData(Search + "query=river+and", Diagnostic.QuerySyntaxError)]
    [InlineData(Search + "query=dc.nonsense%3Dx", Diagnostic.UnsupportedIndex)]
    [InlineData(Search + "query=dc.date%3Dsoon", Diagnostic.TermInInvalidFormat)]
    [InlineData(Search + "query=%01%3C%3C", Diagnostic.QuerySyntaxError)]
    [InlineData(Search + "query=river&recordSchema=x", Diagnostic.UnknownSchema)]
    [InlineData(Search + "query=river&recordPacking=zip", Diagnostic.UnsupportedRecordPacking)]
    [InlineData(Search + "query=river&recordXPath=/", Diagnostic.XPathUnsupported)]
    [InlineData(Search + "query=river&startRecord=3", Diagnostic.FirstRecordOutOfRange)]
    [InlineData(Search + "query=river&startRecord=99999999999", Diagnostic.FirstRecordOutOfRange)]
    [InlineData(Search + "query=river&startRecord=0", Diagnostic.UnsupportedParameterValue)]
    [InlineData(Search + "query=river&query=rock", Diagnostic.UnsupportedParameterValue)]
    [InlineData(Search + "query=river&colour=red", Diagnostic.UnsupportedParameter)]
    [InlineData(Search + "query=stem*&maximumRecords=0", Diagnostic.ValidPartialResults)]
    [InlineData(Search + "query=river&sortKeys=dc.date,,down", Diagnostic.UnsupportedParameterValue)]
    [InlineData(Search + "query=river&sortKeys=dc.date,,1,maybe", Diagnostic.UnsupportedCase)]
    [InlineData(Search + "query=river&sortKeys=dc.date,,1,0,abort", Diagnostic.UnsupportedMissingValueAction)]
    [InlineData(Search + "query=river&sortKeys=a+b+c+d+e+f+g+h+i", Diagnostic.TooManySortKeys)]
    [InlineData(Search, Diagnostic.MissingParameter)]
    [InlineData("maximumRecords=5", Diagnostic.MissingParameter)]
    [InlineData("version=3.0&query=river", Diagnostic.UnsupportedVersion)]
    [InlineData("version=1.2&operation=update", Diagnostic.UnsupportedOperation)]
    [InlineData(Scan + "scanClause=dc.title>a", Diagnostic.UnsupportedRelation)]
    [InlineData(Scan + "scanClause=a&responsePosition=30", Diagnostic.ResponsePositionOutOfRange)]
    [InlineData(Scan + "scanClause=a&maximumTerms=5000", Diagnostic.TooManyTermsRequested)]
    public async Task A_fault_has_its_own_diagnostic(string parameters, Diagnostic expected) =>
        Assert.Equal([$"info:srw/diagnostic/1/{(int)expected}"], Values(await Get(parameters), "uri"));

    [Theory]
    [InlineData("/sru/nowhere", "info:srw/diagnostic/1/235", "0")]
    [InlineData("/sru/unicorn", null, "2")]
    [InlineData("/sru/OLD", null, "1")]
    [InlineData("/sru", null, "2")]
    public async Task The_path_names_a_database_or_a_base(string path, string? diagnostic, string hits)
    {
        var answer = await Get("query=river", path);

        Assert.Equal(diagnostic, Values(answer, "uri").SingleOrDefault());
        Assert.Equal([hits], Values(answer, "numberOfRecords"));
    }

    [Fact]
    public async Task The_last_record_of_a_large_result_can_be_fetched()
    {
        var answer = await Get($"{Search}query=filler+sortby+dc.title&startRecord={Fillers}");

        Assert.Equal([$"{Fillers}"], Values(answer, "numberOfRecords"));
        Assert.Equal([$"{Fillers}"], Values(answer, "recordPosition"));
        Assert.Equal([$"Stem{Fillers:0000} filler"], Values(answer, "subfield"));
        Assert.Empty(Values(answer, "nextRecordPosition"));
    }

    [Fact]
    public async Task Pages_are_capped_and_together_hold_each_record_once()
    {
        List<string> ids = [];
        var next = "1";
        while (next is not null)
        {
            var page = await Get($"{Search}query=filler&maximumRecords=1000000&startRecord={next}");
            Assert.Equal(MostInAResponse, Values(page, "recordPosition").Length);
            ids.AddRange(Values(page, "controlfield"));
            next = Values(page, "nextRecordPosition").SingleOrDefault();
        }

        Assert.Equal(Fillers, ids.Count);
        Assert.Distinct(ids);
    }

    [Theory]
    [InlineData("query=river+sortby+dc.date/sort.descending")]
    [InlineData("query=river&sortKeys=dc.date,,0")]
    [InlineData("query=river&sortKeys=dc.date,,0,1")]
    public async Task Results_are_sorted(string parameters) =>
        Assert.Equal(["2004", "1992"], Values(await Get($"{Search}recordSchema=dc&{parameters}"), "date"));

    [Fact]
    public async Task Every_schema_that_explain_lists_is_delivered_as_elements_and_as_text()
    {
        var explain = await Get("");
        var names = explain.Named("schema").Select(schema => schema.Attribute("name")!.Value).ToList();
        Assert.Contains("mods", names);
        foreach (var name in names)
        {
            var asElements = await Get($"query=rock&recordSchema={name}");
            var asText = await Get($"query=rock&recordSchema={name}&recordXMLEscaping=string");

            var embedded = asElements.Named("recordData").Single().Elements().Single();
            var escaped = asText.Named("recordData").Single().Value;
            Assert.True(XNode.DeepEquals(embedded, XElement.Parse(escaped)), name);
        }
    }

    [Fact]
    public async Task Every_index_that_explain_lists_can_be_searched()
    {
        var explain = await Get("");
        var clauses = explain.Named("name").Select(name => $"{name.Attribute("set")!.Value}.{name.Value}=1992");
        var query = string.Join(" or ", clauses);
        Assert.Contains("bath.isbn=", query);

        var answer = await Get($"maximumRecords=0&query={Uri.EscapeDataString(query)}");

        Assert.Empty(Values(answer, "uri"));
        Assert.Equal([$"{AllRecords}"], Values(answer, "numberOfRecords"));
    }

    [Theory]
    [InlineData("scanClause=dc.title%3Driver", "river|2|rock|1")]
    [InlineData("scanClause=dc.title%3Driver&responsePosition=2", "over|2|river|2")]
    [InlineData("scanClause=dc.title%3D%3D%22%22", "over the wide river to montreal|1|river over rock|1")]
    [InlineData("scanClause=dc.title%3Dzzz", "")]
    public async Task Scan_lists_words_or_headings(string parameters, string termsAndCounts)
    {
        var answer = await Get($"{Scan}maximumTerms=2&{parameters}");

        Assert.Empty(Values(answer, "uri"));
        Assert.Equal(termsAndCounts, string.Join('|', Values(answer, "value", "numberOfRecords")));
    }

    [Theory]
    [InlineData("query=Montr%C3%A9al")]
    [InlineData("query=Montr%E9al")]
    [InlineData("queryType=searchTerms&query=Montréal+(wide)?")]
    public async Task A_form_may_be_posted_in_either_encoding(string form)
    {
        using var reply = await Http.PostAsync(
            "/sru/UNICORN", new StringContent(form, Encoding.UTF8, "application/x-www-form-urlencoded"), Cancel);

        Assert.Equal(["1"], Values(XElement.Parse(await reply.Content.ReadAsStringAsync(Cancel)), "numberOfRecords"));
    }

    [Theory]
    [InlineData("application/json", "{}", 1, HttpStatusCode.UnsupportedMediaType)]
    [InlineData("text/xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", 1, HttpStatusCode.BadRequest)]
    [InlineData("text/xml", "<a/>", 1, HttpStatusCode.BadRequest)]
    [InlineData("application/x-www-form-urlencoded", "query=a&", 200_000, HttpStatusCode.RequestEntityTooLarge)]
    public async Task A_body_that_is_no_request_is_refused(
        string type, string text, int repeats, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/sru/UNICORN")
        {
            Content = new StringContent(string.Concat(Enumerable.Repeat(text, repeats)), Encoding.UTF8, type),
            Headers = { ExpectContinue = true },
        };
        using var reply = await Http.SendAsync(request, Cancel);

        Assert.Equal(expected, reply.StatusCode);
    }

    [Theory]
    [InlineData("get", "1.1")]
    [InlineData("get", "2.0")]
    [InlineData("post", "1.2")]
    [InlineData("post", "2.0")]
    [InlineData("soap", "1.2")]
    public void Yaz_searches_and_scans(string method, string version)
    {
        var result = OutsideTool.Run("zoomsh",
        [
            $"set sru {method}",
            $"set sru_version {version}",
            $"connect http://127.0.0.1:{server.Site.HttpPort}/sru/UNICORN",
            "search cql:dc.title=rock",
            "show 0 1",
            "scan cql:dc.title=river",
            "search cql:dc.nonsense=x",
            "quit",
        ]);

        Assert.All([": 1 hits", "River over rock", "river 2", "info:srw/diagnostic/1:16"],
            wanted => Assert.Contains(wanted, result.Output + result.Errors));
    }

    /// <summary>The text of the elements that have any of those names, in the order of the document.</summary>
    private static string[] Values(XElement answer, params string[] names) =>
        answer.Descendants()
            .Where(element => names.Contains(element.Name.LocalName))
            .Select(element => element.Value)
            .ToArray();

    private async Task<XElement> Get(string parameters, string path = "/sru/UNICORN") =>
        XElement.Parse(await Http.GetStringAsync($"{path}?{parameters}", Cancel));

    public sealed class Server : IDisposable
    {
        public Server()
        {
            var river = Records.Book(
                "a",
                Records.Fixed("1992"),
                "245 10 $aOver the wide river to Montréal",
                "926 __ $aQEII$bCHECKEDOUT$cJC 355");
            var rock = Records.Book(
                "b", Records.Fixed("2004"), "245 00 $aRiver over rock", "926 __ $aLAW$bSTACKS$cK <1>");
            var fillers = Enumerable.Range(1, Fillers)
                .Select(number => Records.Book($"f{number}", $"245 00 $aStem{number:0000} filler"));
            Site.Load([river, rock, .. fillers]);
            Site.Start();
        }

        internal TestSite Site { get; } = new("Sru:TruncationLimit=300", "Bases:OLD:Find=wyr=1992");

        public void Dispose() => Site.Dispose();
    }
}
