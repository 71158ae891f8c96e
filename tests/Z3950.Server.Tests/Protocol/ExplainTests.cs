using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Catalog.Index.AccessPoints;
using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Explain classic, as yaz-client and Perl's ZOOM read it.</summary>
public sealed class ExplainTests(ExplainTests.Server server) : IClassFixture<ExplainTests.Server>
{
    [Theory]
    [InlineData("@attr exp1 1=1 categorylist", 1)]
    [InlineData("@attrset exp1 @attr 1=1 TargetInfo", 1)]
    [InlineData("targetinfo", 1)]
    [InlineData("@attr exp1 1=4 bathserver", 1)]
    [InlineData("@attr exp1 1=1 databaseinfo", 3)]
    [InlineData("@attr exp1 1=ExplainCategory @attr 5=1 attribute", 3)]
    [InlineData("@attrset exp1 @and @attr 1=1 attributedetails @attr 1=3 recent", 1)]
    [InlineData("@attrset exp1 @and @attr 1=1 databaseinfo @attr 1=3 Default", 1)]
    [InlineData("@attrset exp1 @not @or targetinfo databaseinfo @attr 1=3 books", 3)]
    [InlineData("@attr 1=_ALLRECORDS @attr 2=103 \"\"", 8)]
    [InlineData("@attr exp1 1=3 vault", 0)]
    [InlineData("@attr exp1 1=1 sortdetails", 0)]
    public void A_query_finds_its_records(string query, int hits) =>
        Assert.Contains($"Number of hits: {hits},", Say($"find {query}"));

    [Theory]
    [InlineData("find @attr exp1 1=9 2020", Yaz.UnsupportedUse)]
    [InlineData("find @attr 2=5 targetinfo", Yaz.UnsupportedRelation)]
    [InlineData("find @attr 9=1 targetinfo", "[113]")]
    [InlineData("find @attr gils 1=1 targetinfo", "[121]")]
    [InlineData("find @prox 0 1 1 2 k 2 a b", "[110]")]
    [InlineData("querytype cql|find targetinfo", "[107]")]
    [InlineData("base IR-Explain-1 UNICORN|find targetinfo", "[23]")]
    [InlineData("base UNICORN|find tides|base IR-Explain-1|find @set 1", "[23]")]
    [InlineData("find targetinfo|base UNICORN|find @set 1", "[1025]")]
    [InlineData("find targetinfo|sort 1=4 <", "[1025]")]
    [InlineData("scan a", "[1025]")]
    [InlineData("find targetinfo|show 2", Yaz.OutOfRange)]
    [InlineData("find targetinfo|elements dc|show 1", Yaz.UnknownElementSet)]
    [InlineData("find targetinfo|format usmarc|show 1", Yaz.UnsupportedSyntax)]
    public void What_is_not_served_gets_its_diagnostic(string commands, string diagnostic) =>
        Assert.Equal(diagnostic, Yaz.Outcome(Say(commands.Split('|'))));

    [Theory]
    [InlineData("categorylist", "category 'AttributeDetails'")]
    [InlineData("targetinfo", "name 'BathServer'")]
    [InlineData("databaseinfo", "actualNumber 2")]
    [InlineData("attributedetails", "text 'Title'")]
    public void Yaz_decodes_each_category(string category, string part) =>
        Assert.Contains(part, Say($"find {category}", "show 1"));

    [Fact]
    public void A_record_may_come_with_the_search() =>
        Assert.Contains("name 'BathServer'", Say("ssub 5", "find targetinfo"));

    [Fact]
    public void A_count_leaves_out_what_the_user_is_denied() =>
        Assert.Equal("2", Xml("databaseinfo").Element("recordCount")!.Value);

    [Fact]
    public void A_database_has_its_other_names() => Assert.Equal(
        ["BOOKS", "Default"], Xml("databaseinfo").Descendants("nickname").Select(name => name.Value));

    [Fact]
    public void Every_use_attribute_is_listed()
    {
        var uses = Xml("attributedetails").Descendants("attributeValues").First().Elements();

        Assert.Equal(
            new AccessPointTable().All.SelectMany(point => point.Uses).Order(),
            uses.Select(value => (int)value.Attribute("number")!));
    }

    [Fact]
    public void A_brief_record_has_only_the_brief_elements()
    {
        var output = Say("elements B", "format sutrs", "find databaseinfo", "show 1");

        Assert.Contains("name: UNICORN", output);
        Assert.DoesNotContain("recordCount", output);
    }

    [Fact]
    public void Records_that_do_not_fit_one_message_are_left_for_the_next() =>
        Assert.Contains("nextResultSetPosition = 2", Say("format xml", "find attributedetails", "show 1+2"));

    [Fact]
    public void A_record_over_the_clients_size_is_a_diagnostic()
    {
        var output = server.Site.Perl(
            "ZOOM",
            """
            my $connection = new ZOOM::Connection("127.0.0.1:$ARGV[0]/IR-Explain-1", 0, maximumRecordSize => 2000);
            my ($number) = $connection->search_pqf('attributedetails')->record(0)->error();
            print $number;
            """);

        Assert.Equal("17", output);
    }

    /// <summary>All that yaz-client prints. It shows a record of the Explain syntax on standard error.</summary>
    private string Say(params string[] commands)
    {
        var script = Encoding.UTF8.GetBytes(string.Join('\n', ["format explain", .. commands, "quit\n"]));
        var result = OutsideTool.Run("yaz-client", [$"127.0.0.1:{server.Site.Port}/IR-Explain-1"], script);
        return result.Output + result.Errors;
    }

    private XElement Xml(string category) =>
        XElement.Parse(Regex.Match(Say("format xml", $"find {category}", "show 1"), "<.*>").Value);

    public sealed class Server : IDisposable
    {
        public Server()
        {
            Site.Load(
                Book("a", Fixed("2001"), "245 00 $aTides"), Book("b", "245 00 $aBays"), Book("c", "245 00 $aWithheld"));
            Site.Run("load", "--database", "VAULT", Site.MarcFile([Book("s", "245 00 $aSecret")]));
            var profiles = Site.Table(
                "id,denied_library_1,denied_command_1,denied_library_2", "ALEPH,BOOKS,wti=withheld,VAULT");
            Site.Run("profile", "import", profiles);
            Site.Start();
        }

        internal TestSite Site { get; } = new("Databases:UNICORN:Aliases=BOOKS", "Bases:RECENT:Find=wyr=2001");

        public void Dispose() => Site.Dispose();
    }
}
