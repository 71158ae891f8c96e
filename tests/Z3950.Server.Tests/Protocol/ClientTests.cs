using System.Text;
using System.Text.RegularExpressions;
using Z3950.Server.Protocol;
using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>What real clients send, and the faults that other servers are known for.</summary>
public sealed class ClientTests(ClientTests.Server server) : IClassFixture<ClientTests.Server>
{
    private TestSite Site => server.Site;

    [Theory]
    [InlineData("@attr 1=4 \"river the over\"", "a123")]
    [InlineData("river", "a123")]
    [InlineData("@attr 1=4 @attr 4=6 @attr 5=0 river", "a123")]
    [InlineData("@attr 1=7 @attr 4=6 @attr 5=1 0306406152", "a123")]
    [InlineData("@attr 1=7 9780306406157", "a123")]
    [InlineData("@attr 1=1007 9780306406157", "a123")]
    [InlineData("@attr 1=31 @attr 4=1 @attr 5=1 1990", "a123")]
    [InlineData("@attr 1=31 @attr 4=5 1990", "a123")]
    [InlineData("@and @attr 1=30 @attr 2=4 1989 @attr 1=30 @attr 2=2 1991", "a123")]
    [InlineData("@attr 1=31 @attr 2=104 \"1989 1991\"", "a123")]
    [InlineData("@attr 1=31 @term numeric 1990", "a123")]
    [InlineData("@attr 1=4 @term string river", "a123")]
    [InlineData("@attr 1=1211 4711", "a123")]
    [InlineData("@attr 1=16 @attr 2=3 @attr 3=1 @attr 4=1 @attr 5=1 @attr 6=1 GC301", "a123")]
    [InlineData("@attr 1=13 551.46", "a123")]
    [InlineData("@attr 1=47 history", "a123")]
    [InlineData("@attr 1=1035 rivers", "a123")]
    [InlineData("@attr 1=1016 ^C123", "a123")]
    [InlineData("@attr 1=1003 @attr 3=3 @attr 4=1 @attr 6=1 \"rivers ann\"", "a123")]
    [InlineData("@attr 1=1003 @attr 2=3 @attr 3=1 @attr 4=1 @attr 5=1 @attr 6=1 riv", "a123")]
    [InlineData("@attr 1=4 @attr 3=3 @attr 4=2 \"the river\"", "[126]")]
    [InlineData("@attr 1=4 @attr 5=2 iver", "a123")]
    [InlineData("@attr 1=4 @attr 5=3 thedra", "cathedrals")]
    [InlineData("@attr 1=4 @attr 5=102 riv.*", "[120]")]
    [InlineData("@attr 1=4 @attr 5=103 river", "[120]")]
    [InlineData("@attr 1=4 @attr 5=104 r#v?", "a123")]
    [InlineData("@attr 1=4 @attr 2=102 river", "a123")]
    [InlineData("@attr 1=7 @attr 2=103 \"\"", "a123")]
    [InlineData("@attr 1=31 @attr 2=6 1990", "cat")]
    [InlineData("@attr 1=4 @attr 2=100 river", "[117]")]
    [InlineData("@attr 1=4 @attr 2=101 river", "[117]")]
    [InlineData("@attr 1=4 @attr 3=2 river", "[119]")]
    [InlineData("@attr 1=4 @attr 3=4 river", "[119]")]
    [InlineData("@attr 1=4 @attr 4=105 \"river over\"", "a123")]
    [InlineData("@attr 1=4 @attr 4=108 \"the river\"", "a123")]
    [InlineData("@attr 1=4 @attr 6=2 river", "[122]")]
    [InlineData("@attr 1=title river", "a123")]
    [InlineData("@attr 1=colour river", "[114]")]
    [InlineData("@not @attr 1=_ALLRECORDS @attr 2=103 \"\" @attr 1=4 @attr 5=3 a", "a123")]
    [InlineData("@attr Bib-1 1=4 @attr Bib-1 4=2 river", "a123")]
    [InlineData("@attr 1=1004 rivers", "a123")]
    [InlineData("@attr 1=6 bible", "cat")]
    [InlineData("@attr 1=4 @attr 3=1 @attr 4=1 @attr 5=100 cat", "cat")]
    [InlineData("@attr 1=21 @attr 3=1 @attr 4=1 @attr 6=3 art", "cat")]
    [InlineData("@prox 0 2 1 2 k 2 @attr 1=4 over @attr 1=4 river", "a123")]
    [InlineData("@prox 0 2 1 2 k 2 @attr 1=4 river @attr 1=4 over", "")]
    [InlineData("@and @and over & river", "a123")]
    [InlineData("@attr 1=54 @attr 4=2 \"eng fre\"", "[126]")]
    [InlineData("@and river @attr 1=54 \"eng eng\"", "a123")]
    [InlineData("@attr 1=_ALLRECORDS @attr 2=6 x", "[123]")]
    [InlineData("@attr 1=4 secret", "")]
    public void A_query_gets_its_answer(string query, string expected) => Assert.Equal(expected, Site.Find(query));

    [Theory]
    [InlineData("caf\u00C3\u00A9")]
    [InlineData("caf\u00E9")]
    [InlineData("caf\u00E2e")]
    public void A_term_may_be_in_utf8_latin1_or_marc8(string bytes) =>
        Assert.Contains("Number of hits: 1", Yaz.Say($"127.0.0.1:{Site.Port}/unicorn", Encoding.Latin1, $"find {bytes}"));

    [Theory]
    [InlineData("show 1+1|show 3+1|show 4+1", "a123 cathedrals [13]")]
    [InlineData("format none|show 1|format grs-1|show 1|format usmarc|show 2", "a123 [239] cat")]
    [InlineData("elements f|show 1|elements FI|show 1|elements b|show 1|elements T|show 1", "a123 a123 a123 [25]")]
    [InlineData("sort 1=4 >|show 1+3", "a123 cathedrals cat")]
    [InlineData("find @and @set 1 cat|show 1|delete 1|show 1+1+1", "cat [30]")]
    [InlineData("querytype cql|find dc.title = cat* sortby dc.title/sort.descending|show 1+2", "cathedrals cat")]
    [InlineData("base UNICORN AUTHORITY|find @attr 1=1003 rivers|show 1+2", "n1 a123")]
    [InlineData("base AUTHORITY|find @attr 1=1002 brooks|show 1|base NOWHERE|find a", "n1 [235]")]
    public void A_session_goes_on(string commands, string expected) =>
        Assert.Equal(expected, Yaz.Outcome(Site.Say(["find @or river @attr 1=4 @attr 5=1 cat", .. commands.Split('|')])));

    [Fact]
    public void A_scan_reads_marc8_as_a_search_does() =>
        Assert.Contains("* cafe (1)", Yaz.Say($"127.0.0.1:{Site.Port}/unicorn", Encoding.Latin1, "scan \u00E2cafe"));

    [Fact]
    public void A_scan_refuses_a_structure_that_a_search_would() => Assert.Contains("[123]", Site.Say("scan @attr 1=4 @attr 4=4 cat"));

    [Fact]
    public void A_scanned_term_survives_latin1()
    {
        var sent = TermEncoding.Latin1.EncodeExactly("été мир");
        Assert.Equal("été &#x43C;&#x438;&#x440;", Encoding.Latin1.GetString(sent));
        Assert.Equal(["été мир"], TermEncoding.Latin1.Readings(sent, prefersMarc8: false));
    }

    [Fact]
    public void A_record_is_labelled_with_a_base_that_holds_it() =>
        Assert.Contains("[UNICORN]Record", Site.Say("base RECENT UNICORN", "find river", "show 1"));

    [Fact]
    public void Each_record_has_its_own_public_copies_and_says_which_are_there()
    {
        var records = Site.Say("find @or river cat", "show 1+2").Split("\n001 ")[1..];
        Assert.Equal(
            "CHECKEDOUT MISSING", string.Join(' ', Regex.Matches(records[0], @"926 .*\$b (\w+)").Select(match => match.Groups[1].Value)));
        Assert.Equal(11, Regex.Count(records[1], @"926 .*\$c CAT"));
        Assert.Matches(@"availableNow: 0[\s\S]*itemId: 1\b", Site.Say("find river", "format opac", "show 1"));
    }

    [Theory]
    [InlineData("usmarc")]
    [InlineData("xml")]
    [InlineData("sutrs")]
    [InlineData("opac")]
    public void Three_thousand_copies_are_shortened_to_fit(string syntax)
    {
        var logged = Site.Log.Length;
        Assert.Matches(@"shortened to fit\. \d+ of 3000", Site.Say("find @attr 1=12 many", $"format {syntax}", "show 1"));
        Assert.Contains("Z3950:MaximumRecordSize", TestSite.Eventually(() => Site.Log[logged..], log => log.Contains("shortened")));
    }

    [Fact]
    public void A_record_that_cannot_be_delivered_costs_only_its_place() =>
        Assert.Equal("n1 [17] n3", Yaz.Outcome(Site.Say("base AUTHORITY", "find @attr 1=1003 @or rivers @or huge small", "show 1+3")));

    [Fact]
    public void Zoom_as_Koha_uses_it_gets_marc8_that_converts_back()
    {
        const string Script = """
            my $link = ZOOM::Connection->new('127.0.0.1', $ARGV[0], databaseName => 'OLD', preferredRecordSyntax => 'usmarc', elementSetName => 'F', user => 'any');
            my $record = $link->search_pqf('@attr 1=7 @attr 5=1 "0306406152"')->record(0);
            print "[", substr($record->raw, 9, 1), "] ", $record->get('render; charset=marc8,utf8');
            print join ' ', $link->scan_pqf('@attr 1=4 cat')->term(0);
            """;
        Assert.Matches(@"^\[ \] [\s\S]*Montr(é|e\u0301)al œuvre[\s\S]*cat 1$", Site.Perl("ZOOM", Script));
    }

    [Fact]
    public void Catmandu_sends_cql_and_fetches_the_whole_set() => Assert.Equal("cat cathedrals ", Site.Perl(
        "Catmandu::Importer::Z3950",
        """
        Catmandu::Importer::Z3950->new(host => '127.0.0.1', port => $ARGV[0], databaseName => 'UNICORN', query => 'title = cat*')->each(sub { print "$_[0]{_id} " })
        """));

    public sealed class Server : IDisposable
    {
        public Server()
        {
            Site.Load(
                Book("a123", Fixed("1990"), "020 __ $a9780306406157 (pbk.)", "035 __ $a(OCoLC)ocm00004711", "050 00 $aGC301$b.R5",
                    "082 00 $a551.46", "100 1_ $aRivers, Ann",
                    "245 10 $aOver the river", "500 __ $aCafé Montréal œuvre", "650 _0 $aArt$xHistory"),
                Book("cat", [Fixed("2001"), "130 0_ $aBible", "245 00 $aCat", "650 _0 $aArt", .. Copies(11, "CAT")]),
                Book("cathedrals", "245 00 $aCathedrals", "650 _0 $aArt history"),
                Book("many", "245 00 $aMany"),
                Book("hidden", "245 00 $aSecret"),
                Of("nz ", "n1", "100 1_ $aRivers, Ann", "400 1_ $aBrooks, Ann"),
                Of("nz ", "n2", ["100 0_ $aHuge", .. Enumerable.Repeat($"670 __ $a{new string('x', 9000)}", 2)]),
                Of("nz ", "n3", "100 0_ $aSmall"));
            Site.Run("hide", "hidden");
            Site.Run(
                "items", Site.Table("record,barcode,library,location,due_date,status,hidden", "a123,1,MAIN,STACKS,2027-01-01,,",
                    "a123,2,MAIN,STACKS,,lost,", "a123,3,MAIN,STACKS,,,Y"));
            Site.Run(
                "items", Site.Table(["record,barcode,library", .. Enumerable.Range(100, 3000).Select(barcode => $"many,{barcode},MAIN")]));

            // Results come in the order of the last change, so the others are put behind the first again.
            Site.Run("hide", "cat", "cathedrals", "many");
            Site.Run("unhide", "cat", "cathedrals", "many");
            Site.Start();
        }

        internal TestSite Site { get; } = new("Z3950:Marc8Databases:0=OLD", "Bases:RECENT:Find=wyr=2001");

        public void Dispose() => Site.Dispose();

        private static IEnumerable<string> Copies(int count, string callNumber) =>
            Enumerable.Range(1, count).Select(copy => $"926 __ $aMAIN$bSTACKS$c{callNumber}$dBOOK$f{copy}");
    }
}
