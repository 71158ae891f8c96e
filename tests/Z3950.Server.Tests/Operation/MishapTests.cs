using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Operation;

/// <summary>What people do to a data folder while the server runs.</summary>
public sealed class MishapTests : IDisposable
{
    private readonly TestSite site = new TestSite("Api:Token=secret", "Http:MetricsFrom=127.0.0.1").Load(Books(0, 200));

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_denial_applies_after_the_locks_have_been_removed()
    {
        Assert.Equal(200, site.Start().ServedHits());

        Directory.Delete(Path.Combine(site.Data, "locks"), recursive: true);
        site.Run("profile", "import", site.Table("id,denied_library_1,denied_command_1", "ALEPH,UNICORN,sys=r1"));

        Assert.Equal(199, TestSite.Eventually(() => site.ServedHits(), hits => hits == 199));
        Assert.Contains("locks/ was removed", site.ConditionOnce("store", "warning"));
    }

    [Theory]
    [InlineData("catalog.db-wal")]
    [InlineData("catalog.db-shm")]
    [InlineData("catalog.db-wal catalog.db-shm")]
    public async Task No_confirmed_update_is_lost_with_the_write_ahead_log(string files)
    {
        site.Start();
        await DeleteByApiAsync("r0");

        Array.ForEach(files.Split(' '), file => File.Delete(Path.Combine(site.Data, file)));
        await DeleteByApiAsync("r1");
        site.Run("delete", "r2");

        Assert.Equal(197, site.ServedHits());
        site.Kill();
        site.Run("check");
        Assert.Equal(197, site.StoredHits());
    }

    [Fact]
    public async Task A_quiet_server_has_everything_in_the_stores_own_file()
    {
        site.Start();
        await DeleteByApiAsync("r0");

        var log = site.StoreFile() + "-wal";
        Assert.Equal(0, TestSite.Eventually(() => new FileInfo(log).Length, length => length == 0));
        site.Kill();
        File.Delete(site.StoreFile() + "-wal");

        Assert.Equal(199, site.StoredHits());
    }

    [Fact]
    public void Searches_stay_right_while_an_index_file_is_cut_short_and_rebuilt()
    {
        Assert.Equal(200, site.Start().ServedHits());

        var cutting = site.Shell("for file in data/index/*.terms data/index/*.postings; do : > $file; done");

        Assert.Equal(0, cutting.ExitCode);
        Assert.Equal(200, site.ServedHits());
        Assert.Contains("has been rebuilt", site.ConditionOnce("index", "warning"));
        Assert.Equal(200, site.ServedHits());
    }

    [Fact]
    public async Task A_removed_store_fails_every_view_of_the_conditions_and_takes_no_update()
    {
        site.Start();
        Assert.Equal(200, site.Health().Status);

        File.Delete(site.StoreFile());

        var (status, body) = site.Health();
        Assert.Equal(503, status);
        Assert.Contains("removed or replaced", body.GetProperty("reasons")[0].GetString());
        var metrics = await site.Http.GetStringAsync("/metrics", Cancel);
        Assert.Contains("bathserver_condition{condition=\"store\"} 2", metrics);
        await Assert.ThrowsAsync<HttpRequestException>(() => DeleteByApiAsync("r0"));
    }

    [Theory]
    [InlineData("rm data/catalog.db")]
    [InlineData(": > data/catalog.db")]
    public void A_lost_store_is_not_served_as_an_empty_one_and_a_load_says_that_it_begins_anew(string mishap)
    {
        site.Shell(mishap);

        var start = site.Try("serve", "--port", $"{site.Port}", "--http-port", $"{site.HttpPort}");
        Assert.Equal(2, start.ExitCode);
        Assert.Contains("bathserver restore", start.Errors);
        Assert.Matches("^warning: .*a new one was begun", site.Load(Book("a")).Condition("store"));
    }

    [Fact]
    public void Damage_that_was_met_once_fails_until_the_store_is_restored()
    {
        site.Run("backup", site.Folder["backup"]);
        var page = File.ReadAllBytes(site.StoreFile()).AsSpan().IndexOf("Tides"u8) / 16384;
        site.Shell($"dd if=/dev/zero of=data/catalog.db bs=16384 seek={page} count=1 conv=notrunc");

        Assert.NotEqual(0, site.Try("check").ExitCode);

        Assert.StartsWith("failing: The store is damaged", site.Condition("store"));
        site.Run("restore", site.Folder["backup"]);
        Assert.StartsWith("ok", site.Condition("store"));
    }

    [Fact]
    public void An_index_that_cannot_be_written_fails_health_and_status_until_it_can()
    {
        site.Start();

        site.Shell("rm -r data/index; touch data/index");

        Assert.Equal(503, TestSite.Eventually(() => site.Health().Status, status => status == 503));
        Assert.Contains("index: Indexing fails", site.Health().Body.GetProperty("reasons").GetRawText());
        var status = site.Try("status");
        Assert.Equal(2, status.ExitCode);
        Assert.Contains("is not a directory", status.Errors);
        File.Delete(Path.Combine(site.Data, "index"));
        Assert.Equal(200, TestSite.Eventually(() => site.Health().Status, status => status == 200));
    }

    [Theory]
    [InlineData("load missing.mrc", "missing.mrc")]
    [InlineData("items missing.csv", "missing.csv")]
    [InlineData("load - --set Nonsense=1", "no setting Nonsense")]
    public void A_load_that_cannot_run_is_the_last_load(string command, string reason)
    {
        Assert.Equal(2, site.Try(command.Split(' ')).ExitCode);

        Assert.Matches($"^warning: .*The load failed.*{reason}", site.Condition("last_load"));
    }

    [Theory]
    [InlineData("publish export --output -")]
    [InlineData("serve")]
    public void A_second_publisher_with_other_sets_is_refused(string command)
    {
        site.Start();
        site.Settings.Add("Publishing:Sets:other:Base=UNICORN");
        site.Settings.AddRange([$"Z3950:Port={Ports.Free()}", $"Http:Port={Ports.Free()}"]);

        var result = site.Try(command.Split(' '));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Publishing:Sets:other:Base", result.Errors);
    }

    [Fact]
    public void Root_leaves_only_the_owners_files_in_the_folder_and_still_reads_its_own()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Only root can give a folder away");
        site.RunWithoutCoverage();
        var input = site.MarcFile([Book("added")]);
        site.Shell($"chown -R 65534:65534 data; chmod 600 '{input}'");

        site.Run("load", input);
        site.Run("reindex");

        Assert.Equal(201, site.StoredHits());
        Assert.Equal("", site.Shell("find data ! -uid 65534").Output);
    }

    private async Task DeleteByApiAsync(string id)
    {
        using var request = new HttpRequestMessage(HttpMethod.Delete, $"/api/records/UNICORN/{id}");
        request.Headers.Authorization = new("Bearer", "secret");
        using var response = await site.Http.SendAsync(request, Cancel);
        response.EnsureSuccessStatusCode();
    }
}
