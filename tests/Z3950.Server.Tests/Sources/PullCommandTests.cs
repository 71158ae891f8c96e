using System.Diagnostics;
using Z3950.Server.Tests.Operation;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Sources;

/// <summary>The real program pulls from another BathServer, from Perl's HTTP::OAI and from a stand-in.</summary>
public sealed class PullCommandTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Another_BathServers_records_copies_and_deletions_arrive()
    {
        using var source = new TestSite("Oai:PageSize=3").Load(Books(0, 10)).Start();
        site.Settings.Add($"Sources:home:Oai={source.Http.BaseAddress}oai");
        TestSite.Eventually(() => source.Harvest().Split(' ').Length, count => count == 10);
        site.Run("pull");
        source.Run("delete", "r0");
        source.Run("items", source.Table("barcode,due_date", "r1,2027-07-17"));

        site.Start();
        string Served(TestSite server) => string.Join(
            '\n', server.Xml("/sru/UNICORN?query=tides").Named("recordData").Select(record => record.Value).Order());
        string PullAndServe()
        {
            site.Run("pull");
            return Served(site);
        }

        var pulled = TestSite.Eventually(PullAndServe, Served(source).Equals);

        Assert.Equal(Served(source), pulled);
        Assert.Contains("CHECKEDOUT", pulled);
    }

    [Fact]
    public void Perls_provider_is_followed_through_its_pages_and_deletions()
    {
        var isInstalled = OutsideTool.Run("perl", ["-MHTTP::OAI", "-e1"]).ExitCode == 0;
        OutsideTool.Require(isInstalled, "Perl's HTTP::OAI is not installed");
        using var records = new TemporaryFolder();
        foreach (var number in Enumerable.Range(1, 5))
        {
            records.Write($"{number}", StandInProvider.Xml(Book($"r{number}", "Tides & rivière")));
        }

        var port = Ports.Free();
        var script = Path.Combine(AppContext.BaseDirectory, "Sources", "provider.pl");
        using var provider = new BackgroundTool("perl", port, script, $"{port}", records.Path);
        site.Settings.Add($"Sources:perl:Oai=http://127.0.0.1:{port}/");

        var first = site.Json("pull");
        records.Write("2", "");
        var second = site.Json("pull", "PERL");

        Assert.Equal((5, 1), (first.GetProperty("added").GetInt32(), second.GetProperty("deleted").GetInt32()));
        Assert.Equal(4, site.StoredHits("riviere"));
    }

    [Fact]
    public void The_server_pulls_by_itself_and_shows_a_failure_without_the_secrets()
    {
        using var provider = ProviderOf(3);
        var root = provider.Root.Replace("//", "//ann:SECRET1@");
        site.Settings.AddRange([$"Sources:home:Oai={root}/SECRET2?key=SECRET3", "Sources:home:Every=00:00:01"]);
        site.Start();
        Assert.Equal(3, TestSite.Eventually(() => site.ServedHits(), hits => hits == 3));

        provider.Quirk = asked => new WebReply($"No entry to {asked.Address}", 403);

        Assert.Matches("^warning: home, .*HTTP 403.*last whole pull was at", site.ConditionOnce("sources", "warning"));
        Assert.Equal(200, site.Health().Status);
        Assert.Contains("HTTP 403", TestSite.Eventually(() => site.Log, log => log.Contains("HTTP 403")));
        site.Terminate();
        Assert.DoesNotContain("SECRET", site.Log + File.ReadAllText(site.StoreFile()));
    }

    [Fact]
    public void A_pull_that_is_killed_goes_on_with_the_page_that_it_was_waiting_for()
    {
        using var provider = ProviderOf(5);
        var killed = new TaskCompletionSource<WebReply?>();
        provider.Quirk = asked => asked.Token == "at4" ? killed.Task.Result : null;
        site.Settings.Add($"Sources:home:Oai={provider.Root}");
        using (var pull = Process.Start(TestSite.Program, site.Arguments("pull")))
        {
            TestSite.Eventually(() => provider.Lists.Count, count => count == 3);
            pull.Kill();
            pull.WaitForExit();
            killed.SetResult(null);
        }

        var report = site.Json("pull");

        Assert.Equal((1, 5), (report.GetProperty("read").GetInt32(), site.StoredHits()));
    }

    [Fact]
    public void A_restore_takes_the_place_back_so_that_the_next_pull_brings_what_the_backup_lacks()
    {
        using var provider = ProviderOf(3);
        site.Settings.Add($"Sources:home:Oai={provider.Root}");
        site.Run("pull");
        site.Run("backup", site.Folder["copy"]);
        provider.Put("oai:x:1", record: null, "2027-01-10T00:00:00Z");
        provider.Put("oai:x:7", Book("r7", "Later"), "2027-01-11T00:00:00Z");
        provider.Put("oai:x:8", Book("r8", "Later"), "2027-02-01T00:00:00Z");
        site.Run("pull");

        site.Run("restore", site.Folder["copy"]);
        site.Run("pull");

        Assert.Equal((2, 2), (site.StoredHits(), site.StoredHits("later")));
    }

    [Fact]
    public void One_source_that_fails_does_not_stop_the_others()
    {
        using var broken = new StandInProvider { Quirk = _ => new WebReply("", 404) };
        using var provider = ProviderOf(1);
        site.Settings.AddRange([$"Sources:a:Oai={broken.Root}", $"Sources:b:Oai={provider.Root}"]);

        var result = site.Try("pull");

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("a: The pull failed", result.Errors);
        Assert.StartsWith("b: 1 record read", result.Output);
    }

    [Fact]
    public async Task The_staff_page_shows_a_failed_pull_as_text()
    {
        using var broken = new StandInProvider();
        broken.Quirk = _ => broken.Error("badVerb", "&lt;b&gt;Off");
        site.Settings.Add($"Sources:home:Oai={broken.Root}");
        site.Run("patron", "import", site.Table("id,password,staff,admin", "boss,password-x,Y,Y"));
        site.Start().ConditionOnce("sources", "warning");
        site.Http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String("boss:password-x"u8));

        var page = await site.Http.GetStringAsync("/staff", TestContext.Current.CancellationToken);

        Assert.Matches("(?s)Library systems.*Warning.*The pull failed: .* badVerb &lt;b&gt;Off", page);
    }

    [Theory]
    [InlineData("Oai=opac.example.org/SECRET", "Sources:home:Oai must be an address")]
    [InlineData("Z3950=SECRET", "Sources:home:Z3950 must be host:port/database")]
    public void The_server_does_not_start_with_a_malformed_address(string setting, string reason)
    {
        var result = site.Try(
            "serve", "--port", $"{site.Port}", "--http-port", $"{site.HttpPort}", "--set", $"Sources:home:{setting}");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(reason, result.Errors);
        Assert.DoesNotMatch(@"SECRET|\n +at ", result.Output + result.Errors);
    }

    [Fact]
    public void A_source_that_has_left_the_settings_is_no_longer_shown_once_the_server_has_started()
    {
        using var broken = new StandInProvider { Quirk = _ => new WebReply("", 404) };
        site.Try("pull", "--set", $"Sources:old:Oai={broken.Root}");
        Assert.StartsWith("warning: old", site.Condition("sources"));

        site.Start();

        Assert.Equal("ok: Nothing has been pulled.", site.ConditionOnce("sources", "ok"));
    }

    [Theory]
    [InlineData("", "There is no source to pull")]
    [InlineData("nope --set Sources:home:Oai=http://127.0.0.1:9", "There is no source nope to pull. There are: home.")]
    [InlineData("--force --set Sources:home:Oai=http://127.0.0.1:9", "--force does nothing without --full")]
    public void A_pull_that_cannot_run_says_why_and_makes_no_folder(string arguments, string reason)
    {
        var result = site.Try(["pull", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal((2, false), (result.ExitCode, Directory.Exists(site.Data)));
        Assert.Contains(reason, result.Errors);
    }

    private static StandInProvider ProviderOf(int count)
    {
        var provider = new StandInProvider();
        foreach (var number in Enumerable.Range(1, count))
        {
            provider.Put($"oai:x:{number}", Book($"r{number}"));
        }

        return provider;
    }
}
