using System.IO.Compression;
using System.Xml.Linq;
using Catalog.Marc;
using static Testing.Records;

namespace Catalog.Web.Tests.Oai;

public sealed class OaiTests : IDisposable
{
    private readonly TestSite site = new(
        "Oai:PageSize=2", "Bases:LAWLIB:Find=wsl=law", "Publishing:Sets:law:Base=LAWLIB", "Oai:RepositoryIdentifier=example.org");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => site.Dispose();

    [Fact]
    public void Pages_end_rightly_and_come_oldest_first()
    {
        site.Start();
        foreach (var (id,
            tokens) in new[] { ("c", "none"), ("a", "none"), ("b", "more empty"), ("d", "more empty"), ("e", "more more empty") })
        {
            site.Load(Title(id));
            Assert.Equal(
                tokens, string.Join(
                    ' ', site.Pages().Select(page =>
                        page.Named("resumptionToken").SingleOrDefault()?.Value switch { null => "none", "" => "empty", _ => "more" })));
        }

        Assert.Equal("c a b d e", site.Harvest());
        var stamps = site.Pages().SelectMany(page => page.Named("datestamp")).Select(stamp => stamp.Value).ToList();
        Assert.StartsWith("c", site.Harvest($"&from={stamps[0][..10]}&until={stamps[0][..10]}"));
        Assert.StartsWith("c", site.Harvest($"&from={stamps[0]}&until={stamps[0]}"));
    }

    [Fact]
    public void Deleting_hiding_and_a_lost_item_reach_the_next_harvest()
    {
        site.Load(Title("a", "LAW"), Title("b"), Title("c"), Title("d")).Run("items", site.Table("record,barcode,library", "c,7,MAIN"));
        Assert.Equal("a b c d", site.Start().Harvest());
        Thread.Sleep(1100);
        var from = site.Xml("/oai?verb=Identify").Named("responseDate").Single().Value;
        site.Run("delete", "a");
        site.Run("hide", "b");
        site.Run("items", site.Table("barcode,delete", "7,Y"));
        Assert.Equal(("a- b- c", "a-"), (site.Harvest($"&from={from}"), site.Harvest($"&from={from}&set=law")));
        Assert.Equal(["law", "UNICORN"], Get("a").Named("setSpec").Select(spec => spec.Value));
        Assert.Empty(Get("b").Named("metadata"));
        Assert.Single(Get("c").Named("datafield"), field => (string?)field.Attribute("tag") == "926");

        site.Run("publish", "export", "--set", "law", "--since", from, "--output", site.Folder["law.mrk"]);
        Assert.Matches(@"^=LDR  \d{5}d.*\s+=001  a\s*$", File.ReadAllText(site.Folder["law.mrk"]));
    }

    [Fact]
    public async Task Odd_ids_and_bytes_survive_every_format_and_way_of_asking()
    {
        site.Load(Book("a/b c%é", "245 00 $aTide\u001A <&>")).Start();
        Assert.Equal("a%2Fb%20c%25%C3%A9", site.Harvest());
        Assert.All(["marc21", "oai_dc", "mods"], prefix => Assert.Contains("<&>", Get("a%2Fb%20c%25%C3%A9", prefix).Value));

        var malformed = new StringContent(
            "verb=Identify", System.Net.Http.Headers.MediaTypeHeaderValue.Parse("multipart/form-data; boundary=x"));
        Assert.Contains("badArgument", await (await site.Http.PostAsync("/oai", malformed, Cancel)).Content.ReadAsStringAsync(Cancel));

        using var request = new HttpRequestMessage(HttpMethod.Post, "/oai")
        {
            Content = new FormUrlEncodedContent([new("verb", "ListSets")]),
        };
        request.Headers.AcceptEncoding.ParseAdd("gzip");
        using var response = await site.Http.SendAsync(request, Cancel);
        await using var unpacked = new GZipStream(await response.Content.ReadAsStreamAsync(Cancel), CompressionMode.Decompress);
        Assert.Equal(["law", "UNICORN", "AUTHORITY"], XElement.Load(unpacked).Named("setSpec").Select(spec => spec.Value));
    }

    [Fact]
    public void Every_fault_has_its_code()
    {
        const string List = "verb=ListRecords&metadataPrefix=marc21";
        (string Query, string Code)[] cases =
        [
            ("", "badVerb"), ("verb=Identify&verb=Identify", "badVerb"), ("verb=Identify&set=law", "badArgument"),
            ("verb=GetRecord&identifier=x", "badArgument"),
            ($"{List}&metadataPrefix=mods", "badArgument"), ($"{List}&from=yesterday", "badArgument"),
            ($"{List}&from=2027-01-02&until=2027-01-01", "badArgument"),
            ($"{List}&from=2020-01-01&until=2027-01-01T00:00:00Z", "badArgument"), ($"{List}&resumptionToken=x", "badArgument"),
            ($"{List}&set=a%20b", "badArgument"),
            ("verb=ListRecords&resumptionToken=marc21.1.2.3.gone", "badResumptionToken"),
            ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
            ("verb=ListRecords&metadataPrefix=x", "cannotDisseminateFormat"), ($"{List}&set=other", "noRecordsMatch"),
            ($"{List}&until=0001-01-01", "noRecordsMatch"),
            ($"{List}&from=9999-12-31&until=9999-12-31", "noRecordsMatch"),
            ("verb=ListMetadataFormats&identifier=oai:example.org:UNICORN-z", "idDoesNotExist"),
        ];
        site.Load(Title("a")).Start();
        Assert.All(cases, entry =>
        {
            var answer = site.Xml($"/oai?{entry.Query}");
            Assert.Equal(entry.Code, (string?)answer.Named("error").Single().Attribute("code"));
            Assert.Equal(entry.Code is not ("badVerb" or "badArgument"), answer.Named("request").Single().HasAttributes);
        });

        site.Run("profile", "import", site.Table("id,denied_library_1,denied_library_2", "ALEPH,UNICORN,AUTHORITY"));
        site.Kill();
        site.Settings.Clear();
        Assert.Equal("noSetHierarchy", (string?)site.Start().Xml("/oai?verb=ListSets").Named("error").Single().Attribute("code"));
    }

    [Fact]
    public void Perls_harvester_takes_everything()
    {
        OutsideTool.Require(OutsideTool.Run("perl", ["-MHTTP::OAI", "-e1"]).ExitCode == 0, "HTTP::OAI is not installed");
        site.Load(Title("a"), Title("b"), Title("c")).Start();
        const string Script = """
            HTTP::OAI::Harvester->new(baseURL => $ARGV[0])
                ->ListRecords(metadataPrefix => 'oai_dc', onRecord => sub { print $_[0]->identifier =~ s/.*-//r })
            """;
        Assert.Equal("abc",
            OutsideTool.Run("env", ["no_proxy=127.0.0.1", "perl", "-MHTTP::OAI", "-e", Script, $"{site.Http.BaseAddress}oai"]).Output);
    }

    private static MarcRecord Title(string id, string library = "MAIN") =>
        Book(id, "245 00 $aTides", $"926 __ $a{library}$bSTACKS$cA$dBOOK$f1");

    private XElement Get(string id, string prefix = "marc21") =>
        site.Xml($"/oai?verb=GetRecord&metadataPrefix={prefix}&identifier={Uri.EscapeDataString($"oai:example.org:UNICORN-{id}")}");
}
