using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Partners as real clients meet them, and as staff follow them up.</summary>
public sealed class PartnerTests(PartnerTests.Server server) : IClassFixture<PartnerTests.Server>
{
    private TestSite Site => server.Site;

    [Theory]
    [InlineData("127.0.0.1", "Other", 7)]
    [InlineData("127.0.0.2", "Other", 20)]
    [InlineData("127.0.0.1", "Java Z Client", 20)]
    public void A_partner_and_xbib_get_a_whole_page(string address, string client, int records)
    {
        const int ImplementationName = 111;
        using var wire = new Wire(Site.Port, from: address);
        wire.Ask(Wire.InitWith(Wire.Text(ImplementationName, client)));
        wire.Ask(Wire.Search(Wire.Term(Wire.TitleUse, "riviere")));

        Assert.Equal(records, wire.Ask(Wire.Present(start: 1, count: 20))!.RecordsReturned);
    }

    [Theory]
    [InlineData("UNICORN", "Plain", "a")]
    [InlineData("UNICORN", "Tellico", " ")]
    [InlineData("marc8", "Plain", " ")]
    public void Records_are_in_MARC8_for_a_partner_or_under_that_name(string database, string client, string coding)
    {
        var output = Zoom(database, client, "print substr($c->search_pqf('riviere')->record(0)->raw, 9, 1)");

        Assert.Equal(coding, output);
    }

    [Theory]
    [InlineData("Plain", "33")]
    [InlineData("Koha", "5")]
    public void Zoom_gets_the_subset_of_a_truncation_only_as_a_partner(string client, string expected) => Assert.Equal(
        expected,
        Zoom("UNICORN", client, "print eval { $c->search_pqf('@attr 1=4 @attr 5=1 word')->size } // $@->code"));

    [Theory]
    [InlineData("Plain", "usmarc", "926    $a MAIN $b STACKS $c Q1 $d BOOK")]
    [InlineData("ReShare", "usmarc", "952    $0 0 $1 0 $4 0 $7 0 $a MAIN $b MAIN $c STACKS $o Q1 $p B7 $y BOOK")]
    [InlineData("ReShare", "xml", "952    $0 0 $1 0 $4 0 $7 0 $a MAIN $b MAIN $c STACKS $o Q1 $p B7 $y BOOK")]
    public void A_partner_gets_the_public_part_of_the_public_copies_in_its_layout(
        string client, string syntax, string field)
    {
        var script = $"$c->option(preferredRecordSyntax => '{syntax}'); print $c->search_pqf('word7')->record(0)->raw";
        var record = Encoding.UTF8.GetBytes(Zoom("UNICORN", client, script));

        var format = syntax == "xml" ? "marcxml" : "marc";
        var lines = OutsideTool.Run("yaz-marcdump", ["-i", format, "/dev/stdin"], record).Output.Split('\n');

        Assert.Equal(field, Assert.Single(lines, line => line.StartsWith('9')));
    }

    [Fact]
    public void A_layout_that_does_not_exist_stops_the_server()
    {
        using var site = new TestSite("Partners:ill:User=ill", "Partners:ill:Holdings=kohha");

        var result = site.Try("serve", "--port", $"{site.Port}", "--http-port", $"{site.HttpPort}");

        Assert.Contains("Partners:ill:Holdings: there is no item preset \"kohha\"", result.Errors);
    }

    [Fact]
    public async Task The_staff_page_offers_a_command_that_replays_the_query()
    {
        Zoom("UNICORN", "Tellico", "$c->search_pqf(q(@and @attr 1=4 \"<b>l\\x27x $HOME\" riviere))");

        var page = await StaffPageAsync("boss");

        Assert.DoesNotContain("<b>", page);
        var command = WebUtility.HtmlDecode(Regex.Match(page, "bathserver (search[^<]*HOME[^<]*)").Groups[1].Value);
        var replay = OutsideTool.Run("sh", ["-c", $"\"$0\" --data \"$1\" {command}", TestSite.Program, Site.Data]);
        Assert.Equal("0 hits.\n", replay.Output + replay.Errors);
    }

    [Fact]
    public async Task The_staff_page_shows_a_refusal_with_its_user_and_cure()
    {
        Site.Say("auth clerk/password-x", $"open 127.0.0.1:{Site.Port}/NOWHERE", "find tides");

        var page = await StaffPageAsync("boss");

        Assert.Matches("(?s)clerk.*NOWHERE.*tides.*Refused.*Databases:UNICORN:Aliases", page);
    }

    [Fact]
    public async Task The_staff_page_is_not_for_staff_of_one_library() =>
        Assert.DoesNotContain("xbib", await StaffPageAsync("clerk"));

    [Theory]
    [InlineData("@and @attr 1=4 word7 @attr 1=4 riviere", "UNICORN", 1)]
    [InlineData("@attr 1=4 \"rivi\\xE1ere\"", "MARC8", 20)]
    [InlineData("cql:dc.title = word7", "Default+UNICORN", 1)]
    public void A_logged_query_is_replayed(string query, string database, int hits) =>
        Assert.Equal(hits, Site.Json("search", "--pqf", query, "--database", database).GetProperty("hits").GetInt32());

    [Fact]
    public void A_replay_says_where_the_truncation_limit_cuts() =>
        Assert.Contains("only the first 5 terms", Site.Run("search", "--pqf", "@attr 1=4 @attr 5=1 word").Errors);

    [Theory]
    [InlineData("@attr 1=9999 a", "diagnostic 114, unsupported use (9999)")]
    [InlineData("@set 1", "Put the set's query in its place")]
    [InlineData("@and a", "no PQF")]
    public void A_replay_that_fails_says_why(string query, string reason)
    {
        var result = Site.Try("search", "--pqf", query);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Errors);
    }

    [Fact]
    public void A_partner_that_matches_nobody_is_warned_of() =>
        Assert.Contains("Partners:nobody has no User, Address or Client", Site.Log);

    private string Zoom(string database, string client, string script) => Site.Perl(
        "ZOOM",
        $"""
        my $c = new ZOOM::Connection("127.0.0.1:$ARGV[0]/{database}", 0, implementationName => '{client}');
        {script}
        """);

    private async Task<string> StaffPageAsync(string user)
    {
        var cancel = TestContext.Current.CancellationToken;
        using var request = new HttpRequestMessage(HttpMethod.Get, "/staff/partners");
        var credentials = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:password-x"));
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", credentials);
        using var response = await Site.Http.SendAsync(request, cancel);
        return await response.Content.ReadAsStringAsync(cancel);
    }

    public sealed class Server : IDisposable
    {
        public Server()
        {
            Site.Load(Enumerable.Range(0, 20).Select(number => Book(
                $"r{number}",
                $"245 00 $aRivière word{number}",
                $"500 __ $a{new string('x', 2000)}",
                $"952 __ $aMAIN$bMAIN$cSTACKS$oQ1$yBOOK$pB{number}$g9.99$xFor staff",
                $"952 __ $01$aMAIN$bMAIN$cSTACKS$oQ1$yBOOK$pWITHDRAWN{number}")));
            var patrons = Site.Table("id,password,staff,admin", "boss,password-x,Y,Y", "clerk,password-x,Y,N");
            Site.Run("patron", "import", patrons);
            Site.Start();
        }

        internal TestSite Site { get; } = new(
            "Z3950:TruncationLimit=5",
            "Partners:ill:Address=127.0.0.2",
            "Partners:ill:MessageSize=1000000",
            "Partners:old:Client=tellico",
            "Partners:old:RecordEncoding=marc-8",
            "Partners:koha:Client=Koha",
            "Partners:koha:TruncationSucceeds=true",
            "Partners:sharing:Client=ReShare",
            "Partners:sharing:Holdings=koha",
            "Partners:nobody:MessageSize=20000");

        public void Dispose() => Site.Dispose();
    }
}
