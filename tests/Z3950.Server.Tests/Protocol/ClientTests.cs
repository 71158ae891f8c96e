using System.Text;
using System.Text.RegularExpressions;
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
    [InlineData("@attr 1=4 @attr 5=2 iver", "a123")]
    [InlineData("@attr 1=4 @attr 5=3 thedra", "cathedrals")]
    [InlineData("@attr 1=4 @attr 5=104 r#v?", "a123")]
    [InlineData("@attr 1=4 @attr 2=102 river", "a123")]
    [InlineData("@attr 1=7 @attr 2=103 \"\"", "a123")]
    [InlineData("@attr 1=31 @attr 2=6 1990", "cat")]
    [InlineData("@attr 1=4 @attr 4=105 \"river over\"", "a123")]
    [InlineData("@attr 1=4 @attr 4=108 \"the river\"", "a123")]
    [InlineData("@attr 1=title river", "a123")]
    [InlineData("@not @attr 1=_ALLRECORDS @attr 2=103 \"\" @attr 1=4 @attr 5=3 a", "a123")]
    [InlineData("@attr Bib-1 1=4 @attr Bib-1 4=2 river", "a123")]
    [InlineData("@attr 1=1004 rivers", "a123")]
    [InlineData("@attr 1=6 bible", "cat")]
    [InlineData("@attr 1=4 @attr 3=1 @attr 4=1 @attr 5=100 cat", "cat")]
    [InlineData("@attr 1=21 @attr 3=1 @attr 4=1 @attr 6=3 art", "cat")]
    [InlineData("@prox 0 2 1 2 k 2 @attr 1=4 over @attr 1=4 river", "a123")]
    [InlineData("@prox 0 2 1 2 k 2 @attr 1=4 river @attr 1=4 over", "")]
    [InlineData("@and @and over & river", "a123")]
    [InlineData("@and river @attr 1=54 \"eng eng\"", "a123")]
    [InlineData("@attr 1=4 secret", "")]
    public void A_query_finds_its_records(string query, string ids) => Assert.Equal(ids, Site.Find(query));

    [Theory]
    [InlineData("@attr 1=4 @attr 3=3 @attr 4=2 \"the river\"", Yaz.IllegalTerm)]
    [InlineData("@attr 1=4 @attr 5=102 riv.*", Yaz.UnsupportedTruncation)]
    [InlineData("@attr 1=4 @attr 5=103 river", Yaz.UnsupportedTruncation)]
    [InlineData("@attr 1=4 @attr 2=100 river", Yaz.UnsupportedRelation)]
    [InlineData("@attr 1=4 @attr 2=101 river", Yaz.UnsupportedRelation)]
    [InlineData("@attr 1=4 @attr 3=2 river", Yaz.UnsupportedPosition)]
    [InlineData("@attr 1=4 @attr 3=4 river", Yaz.UnsupportedPosition)]
    [InlineData("@attr 1=4 @attr 6=2 river", Yaz.UnsupportedCompleteness)]
    [InlineData("@attr 1=colour river", Yaz.UnsupportedUse)]
    [InlineData("@attr 1=54 @attr 4=2 \"eng fre\"", Yaz.IllegalTerm)]
    [InlineData("@attr 1=_ALLRECORDS @attr 2=6 x", Yaz.UnsupportedCombination)]
    public void An_unsupported_query_gets_its_diagnostic(string query, string diagnostic) =>
        Assert.Equal(diagnostic, Site.Find(query));

    [Theory]
    [InlineData("caf\u00C3\u00A9")]
    [InlineData("caf\u00E9")]
    [InlineData("caf\u00E2e")]
    public void A_term_may_be_in_utf8_latin1_or_marc8(string bytes) =>
        Assert.Contains("Number of hits: 1", SayInLatin1($"find {bytes}"));

    [Fact]
    public void A_Present_past_the_end_is_refused() =>
        Assert.Equal($"a123 cathedrals {Yaz.OutOfRange}", AfterFindingThree("show 1+1", "show 3+1", "show 4+1"));

    [Fact]
    public void A_session_goes_on_after_an_unsupported_syntax() => Assert.Equal(
        $"a123 {Yaz.UnsupportedSyntax} cat",
        AfterFindingThree("format none", "show 1", "format grs-1", "show 1", "format usmarc", "show 2"));

    [Theory]
    [InlineData("f", "a123")]
    [InlineData("FI", "a123")]
    [InlineData("b", "a123")]
    [InlineData("T", Yaz.UnknownElementSet)]
    public void The_usual_element_set_names_are_known(string name, string expected) =>
        Assert.Equal(expected, AfterFindingThree($"elements {name}", "show 1"));

    [Fact]
    public void A_set_is_sorted_downwards() =>
        Assert.Equal("a123 cathedrals cat", AfterFindingThree("sort 1=4 >", "show 1+3"));

    [Fact]
    public void A_set_is_an_operand_until_it_is_deleted() => Assert.Equal(
        $"cat {Yaz.NoSuchResultSet}", AfterFindingThree("find @and @set 1 cat", "show 1", "delete 1", "show 1+1+1"));

    [Fact]
    public void A_CQL_query_may_ask_for_an_order() => Assert.Equal(
        "cathedrals cat",
        AfterFindingThree("querytype cql", "find dc.title = cat* sortby dc.title/sort.descending", "show 1+2"));

    [Fact]
    public void Two_databases_are_searched_at_once() =>
        Assert.Equal("n1 a123", AfterFindingThree("base UNICORN AUTHORITY", "find @attr 1=1003 rivers", "show 1+2"));

    [Fact]
    public void A_session_may_change_its_database_but_not_to_an_unknown_one() => Assert.Equal(
        $"n1 {Yaz.NoSuchDatabase}",
        AfterFindingThree("base AUTHORITY", "find @attr 1=1002 brooks", "show 1", "base NOWHERE", "find a"));

    [Fact]
    public void A_scan_reads_marc8_as_a_search_does() => Assert.Contains("* cafe (1)", SayInLatin1("scan \u00E2cafe"));

    [Fact]
    public void A_scan_refuses_a_structure_that_a_search_would() =>
        Assert.Contains(Yaz.UnsupportedCombination, Site.Say("scan @attr 1=4 @attr 4=4 cat"));

    [Fact]
    public void A_record_is_labelled_with_a_base_that_holds_it() =>
        Assert.Contains("[UNICORN]Record", Site.Say("base RECENT UNICORN", "find river", "show 1"));

    [Fact]
    public void A_record_has_its_public_copies_and_says_where_each_is()
    {
        var locations = Regex.Matches(TwoRecordsWithCopies()[0], @"926 .*\$b (\w+)");

        Assert.Equal(["CHECKEDOUT", "MISSING"], locations.Select(match => match.Groups[1].Value));
    }

    [Fact]
    public void The_next_record_has_its_own_copies() =>
        Assert.Equal(Server.CopiesOfCat, Regex.Count(TwoRecordsWithCopies()[1], @"926 .*\$c CAT"));

    [Fact]
    public void An_OPAC_record_says_that_a_copy_is_out() =>
        Assert.Matches(@"availableNow: 0[\s\S]*itemId: 1\b", Site.Say("find river", "format opac", "show 1"));

    [Theory]
    [InlineData("usmarc")]
    [InlineData("xml")]
    [InlineData("sutrs")]
    [InlineData("opac")]
    public void Three_thousand_copies_are_shortened_to_fit_and_the_log_names_the_remedy(string syntax)
    {
        var alreadyLogged = Site.Log.Length;

        var output = Site.Say("find @attr 1=12 many", $"format {syntax}", "show 1");

        Assert.Matches(@"shortened to fit\. \d+ of 3000", output);
        var logged = TestSite.Eventually(() => Site.Log[alreadyLogged..], log => log.Contains("shortened"));
        Assert.Contains("Z3950:MaximumRecordSize", logged);
    }

    [Fact]
    public void A_record_that_cannot_be_delivered_costs_only_its_place()
    {
        var output = Site.Say("base AUTHORITY", "find @attr 1=1003 @or rivers @or huge small", "show 1+3");

        Assert.Equal($"n1 {Yaz.OverMaximumSize} n3", Yaz.Outcome(output));
    }

    [Fact]
    public void Zoom_as_Koha_uses_it_gets_marc8_that_converts_back()
    {
        const string Script = """
            my $link = ZOOM::Connection->new('127.0.0.1', $ARGV[0],
                databaseName => 'OLD', preferredRecordSyntax => 'usmarc', elementSetName => 'F', user => 'any');
            my $record = $link->search_pqf('@attr 1=7 @attr 5=1 "0306406152"')->record(0);
            print "[", substr($record->raw, 9, 1), "] ", $record->get('render; charset=marc8,utf8');
            print join ' ', $link->scan_pqf('@attr 1=4 cat')->term(0);
            """;

        Assert.Matches(@"^\[ \] [\s\S]*Montr(é|e\u0301)al œuvre[\s\S]*cat 1$", Site.Perl("ZOOM", Script));
    }

    [Fact]
    public void Catmandu_sends_cql_and_fetches_the_whole_set()
    {
        const string Script = """
            my $importer = Catmandu::Importer::Z3950->new(
                host => '127.0.0.1', port => $ARGV[0], databaseName => 'UNICORN', query => 'title = cat*');
            $importer->each(sub { print "$_[0]{_id} " });
            """;

        Assert.Equal("cat cathedrals ", Site.Perl("Catmandu::Importer::Z3950", Script));
    }

    /// <summary>The outcome of those commands, after a search that finds a123, cat and cathedrals.</summary>
    private string AfterFindingThree(params string[] commands) =>
        Yaz.Outcome(Site.Say(["find @or river @attr 1=4 @attr 5=1 cat", .. commands]));

    private string SayInLatin1(string command) => Yaz.Say($"127.0.0.1:{Site.Port}/unicorn", Encoding.Latin1, command);

    /// <summary>The records a123 and cat, as one Present shows them.</summary>
    private string[] TwoRecordsWithCopies() => Site.Say("find @or river cat", "show 1+2").Split("\n001 ")[1..];

    public sealed class Server : IDisposable
    {
        public const int CopiesOfCat = 11;

        public Server()
        {
            LoadRecords();
            LoadItems();

            // Results come in the order of the last change, so the others are put behind the first again.
            Site.Run("hide", "cat", "cathedrals", "many");
            Site.Run("unhide", "cat", "cathedrals", "many");
            Site.Start();
        }

        internal TestSite Site { get; } = new("Z3950:Marc8Databases:0=OLD", "Bases:RECENT:Find=wyr=2001");

        public void Dispose() => Site.Dispose();

        private void LoadRecords()
        {
            const string Authority = "nz ";
            var copies = Enumerable.Range(1, CopiesOfCat).Select(copy => $"926 __ $aMAIN$bSTACKS$cCAT$dBOOK$f{copy}");
            var longNote = $"670 __ $a{new string('x', 9000)}";
            Site.Load(
                Book(
                    "a123",
                    Fixed("1990"),
                    "020 __ $a9780306406157 (pbk.)",
                    "035 __ $a(OCoLC)ocm00004711",
                    "050 00 $aGC301$b.R5",
                    "082 00 $a551.46",
                    "100 1_ $aRivers, Ann",
                    "245 10 $aOver the river",
                    "500 __ $aCafé Montréal œuvre",
                    "650 _0 $aArt$xHistory"),
                Book("cat", [Fixed("2001"), "130 0_ $aBible", "245 00 $aCat", "650 _0 $aArt", .. copies]),
                Book("cathedrals", "245 00 $aCathedrals", "650 _0 $aArt history"),
                Book("many", "245 00 $aMany"),
                Book("hidden", "245 00 $aSecret"),
                Of(Authority, "n1", "100 1_ $aRivers, Ann", "400 1_ $aBrooks, Ann"),
                Of(Authority, "n2", "100 0_ $aHuge", longNote, longNote),
                Of(Authority, "n3", "100 0_ $aSmall"));
            Site.Run("hide", "hidden");
        }

        private void LoadItems()
        {
            var onLoanLostAndHidden = Site.Table(
                "record,barcode,library,location,due_date,status,hidden",
                "a123,1,MAIN,STACKS,2027-01-01,,",
                "a123,2,MAIN,STACKS,,lost,",
                "a123,3,MAIN,STACKS,,,Y");
            Site.Run("items", onLoanLostAndHidden);

            var threeThousand = Enumerable.Range(100, 3000).Select(barcode => $"many,{barcode},MAIN");
            Site.Run("items", Site.Table(["record,barcode,library", .. threeThousand]));
        }
    }
}
