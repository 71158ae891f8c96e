using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Extended Services Update, as yaz-client and Perl's ZOOM use it.</summary>
public sealed class UpdateTests(UpdateTests.Server server) : IClassFixture<UpdateTests.Server>
{
    private TestSite Site => server.Site;

    [Theory]
    [InlineData("update")]
    [InlineData("update0")]
    public void A_record_is_searchable_as_soon_as_it_is_inserted_replaced_or_deleted(string command)
    {
        var first = Site.MarcFile([Book(command, $"245 00 $a{command}first")]);
        var second = Site.MarcFile([Book(command, $"245 00 $a{command}second")]);

        var output = As(
            "boss",
            "ssub 100",
            $"{command} insert {command} <{first}",
            $"find {command}first",
            $"{command} replace {command} <{second}",
            $"find @not {command}second {command}first",
            $"{command} delete {command} <{second}",
            $"find {command}second");

        Assert.Equal($"{command} {command}", Yaz.Outcome(output));
        Assert.Contains("Number of hits: 0", output);
    }

    [Fact]
    public void Yaz_client_shows_what_was_done()
    {
        var file = Site.MarcFile([Book("shown", "245 00 $aShown")]);

        var output = As("boss", $"update update none <{file}", $"update update none <{file}");

        Assert.Matches("(?s)\nshown added\n.*\nshown unchanged\n", output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("clerk")]
    public void Only_an_administrator_may_update(string user)
    {
        var output = As(user, $"update insert none <{Site.MarcFile([Book("x", "245 00 $aForbidden")])}");

        Assert.Equal("[222]", Yaz.Outcome(output));
        Assert.Equal("", Site.Find("forbidden"));
    }

    [Fact]
    public void Update_is_off_until_it_is_set()
    {
        using var site = new TestSite().Load(Book("a", "245 00 $aTides")).Start();

        var output = site.Say("update delete a \"void\"");

        Assert.Equal("[221]", Yaz.Outcome(output));
        Assert.DoesNotContain("extendedServices", output);
    }

    [Fact]
    public void Init_offers_the_service_once_it_is_set() => Assert.Contains("extendedServices", Site.Say());

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Zoom_sees_success_and_failure_in_each_version(int version)
    {
        var insert = $"updateVersion => {version}, action => 'recordInsert', record => {Xml($"zoom{version}", "Z")}";

        var output = Zoom($"send_package('update', {insert}); send_package('update', {insert});");

        Assert.Equal(
            $"done zoom{version}\n224 There is already a record zoom{version} in UNICORN. Replace it instead.\n",
            output);
    }

    [Fact]
    public void Zooms_default_action_inserts_or_replaces_and_a_commit_is_taken()
    {
        var output = Zoom(
            $"send_package('update', record => {Xml("special", "Draft")});"
            + $"send_package('update', record => {Xml("special", "Final")});"
            + "send_package('commit');");

        Assert.Equal("done special\ndone special\ndone \n", output);
        Assert.Equal("special", Site.Find("@not final draft"));
    }

    [Fact]
    public void Zoom_deletes_by_id_alone()
    {
        var output = Zoom("send_package('update', action => 'recordDelete', recordIdOpaque => 'doomed');");

        Assert.Equal("done doomed\n", output);
        Assert.Equal("", Site.Find("doomed"));
    }

    [Fact]
    public void Zoom_may_not_drop_a_database()
    {
        Assert.StartsWith("1044 ", Zoom("send_package('drop');"));
        Assert.Equal("kept", Site.Find("kept"));
    }

    [Fact]
    public void An_update_outlives_a_crash()
    {
        using var site = Server.Create().Start();
        var file = site.MarcFile([Book("durable", "245 00 $aDurable")]);

        site.Say("auth boss/password-x", $"open 127.0.0.1:{site.Port}/UNICORN", $"update insert none <{file}");
        site.Kill();

        Assert.Equal(1, site.Json("search", "durable").GetProperty("hits").GetInt32());
    }

    [Fact]
    public void A_union_database_is_named_with_its_contributor()
    {
        var file = Site.MarcFile([Book("u1", "245 00 $aUnited")]);

        var output = As(
            "boss",
            "ssub 100",
            "base UNION",
            $"update insert none <{file}",
            "base UNION/LAW",
            $"update insert none <{file}",
            "base UNION",
            "find united");

        Assert.Equal("[224] u1", Yaz.Outcome(output));
    }

    private static string Xml(string id, string title) =>
        "'<record xmlns=\"http://www.loc.gov/MARC21/slim\"><leader>00000nam a2200000 a 4500</leader>"
        + $"<controlfield tag=\"001\">{id}</controlfield><datafield tag=\"245\" ind1=\"0\" ind2=\"0\">"
        + $"<subfield code=\"a\">{title}</subfield></datafield></record>'";

    private string As(string user, params string[] commands) => user == ""
        ? Site.Say(commands)
        : Site.Say([$"auth {user}/password-x", $"open 127.0.0.1:{Site.Port}/UNICORN", .. commands]);

    /// <summary>Runs calls of send_package, each of which prints a line with its outcome.</summary>
    private string Zoom(string calls) => Site.Perl(
        "ZOOM",
        """
        my $connection = new ZOOM::Connection(
            "127.0.0.1:$ARGV[0]/UNICORN", 0, user => 'boss', password => 'password-x');
        sub send_package {
            my ($type, %options) = @_;
            my $package = $connection->package();
            $package->option($_ => $options{$_}) for keys %options;
            eval { $package->send($type) };
            print $@ ? $@->code . ' ' . $@->addinfo : 'done ' . $package->option('targetReference'), "\n";
        }
        """ + calls);

    public sealed class Server : IDisposable
    {
        internal TestSite Site { get; } = Create().Start();

        /// <summary>A site that takes updates, with the administrator boss and the member of staff clerk.</summary>
        internal static TestSite Create()
        {
            var site = new TestSite("Z3950:Update=true", "Databases:UNION:Union=true");
            site.Load(Book("kept", "245 00 $aKept"), Book("doomed", "245 00 $aDoomed"));
            var patrons = site.Table("id,password,staff,admin", "boss,password-x,Y,Y", "clerk,password-x,Y,N");
            site.Run("patron", "import", patrons);
            return site;
        }

        public void Dispose() => Site.Dispose();
    }
}
