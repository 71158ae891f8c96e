using static Testing.Wire;

namespace Z3950.Server.Tests.Protocol;

public class LimitTests
{
    private const int Resources = 4, ProtocolError = 6, LackOfActivity = 7;

    [Fact]
    public void A_request_past_a_limit_is_refused_and_others_go_on()
    {
        using var site = Serve("Z3950:MaxOperands=1000", "Z3950:MaxResultSets=2");
        using var wire = new Wire(site.Port).Open();
        Assert.Equal(1, wire.Ask(Search(Alternatives(1000)))!.Hits);
        Assert.Equal(6, wire.Ask(Search(Alternatives(1001)))!.Diagnostic);
        Assert.Equal(11, wire.Ask(Search(Term(4, new string('a', 10_001))))!.Diagnostic);
        Assert.All(["1", "2", "3"], name => Assert.Equal(1, wire.Ask(Search(Term(4, "tides"), name))!.Hits));
        Assert.Equal(27, wire.Ask(Present(1, 1, "1"))!.Diagnostic);

        foreach (var bytes in new[] { Search(Alternatives(2200)), [0xB6, 0x84, 0x7F, 0xFF, 0xFF, 0xFF],
            "GET / HTTP/1.1\r\n\r\n"u8.ToArray(), Present(1, 1) })
        {
            using var other = new Wire(site.Port);
            Assert.Equal(ProtocolError, other.Ask(bytes)!.CloseReason);
            Assert.Null(other.Read());
        }

        Assert.Equal(1, wire.Ask(Present(1, int.MaxValue, "3"))![24]);
    }

    [Theory]
    [InlineData("InitTimeout", false, 0)]
    [InlineData("IdleTimeout", true, 0)]
    [InlineData("RequestTimeout", true, 5)]
    public void A_slow_client_is_told_why_it_is_closed(string limit, bool opens, int bytes)
    {
        using var site = Serve($"Z3950:{limit}=00:00:05");
        using var wire = opens ? new Wire(site.Port).Open() : new Wire(site.Port);
        Assert.Equal(LackOfActivity, wire.Ask(Present(1, 1)[..bytes])!.CloseReason);
    }

    [Theory]
    [InlineData("MaxConnections")]
    [InlineData("MaxConnectionsPerAddress")]
    public void A_connection_too_many_is_closed(string limit)
    {
        using var site = Serve($"Z3950:{limit}=1");
        using var first = new Wire(site.Port).Open();
        using var second = new Wire(site.Port);
        Assert.Equal(Resources, second.Read()!.CloseReason);
    }

    [Fact]
    public async Task A_client_that_never_reads_is_no_longer_read_and_holds_up_nobody()
    {
        using var site = Serve();
        using var deaf = new Wire(site.Port).Open();
        deaf.Ask(Search(Term(4, "tides")));
        byte[] flood = [.. Enumerable.Repeat(Present(1, 1), 2_000_000).SelectMany(request => request)];
        var writing = deaf.Stream.WriteAsync(flood, TestContext.Current.CancellationToken).AsTask();
        await Assert.ThrowsAsync<TimeoutException>(() => writing.WaitAsync(TimeSpan.FromSeconds(3), TestContext.Current.CancellationToken));
        using var other = new Wire(site.Port).Open();
        Assert.Equal(1, other.Ask(Search(Term(4, "tides")))!.Hits);
    }

    [Fact]
    public void A_client_that_stops_sending_gets_all_its_answers_and_is_then_closed()
    {
        using var site = Serve();
        using var wire = new Wire(site.Port);
        byte[] requests = [.. Init, .. Search(Alternatives(50)), .. Present(1, 1), .. Present(1, 1)[..5]];
        wire.Stream.Write(requests);
        wire.EndSending();
        Assert.NotEqual(0, wire.Read()![12]);
        Assert.Equal(1, wire.Read()!.Hits);
        Assert.Equal(1, wire.Read()![24]);
        Assert.Null(wire.Read());
    }

    [Fact]
    public void The_log_has_a_line_for_a_request_and_none_for_a_probe_or_a_password()
    {
        using var site = Serve("Log:Format=Json");
        for (var i = 0; i < 100; i++)
        {
            new Wire(site.Port).Dispose();
        }

        site.Say("auth someone sesame", $"open 127.0.0.1:{site.Port}/UNICORN", "find @attr 1=4 tides");
        var lines = TestSite.Eventually(() => site.Log, log => log.Contains("\"Hits\":1")).Split('\n')
            .Where(line => line.Contains("\"Client\"")).ToList();
        Assert.Equal(3, lines.Count);
        Assert.Equal("@attr 1=4 tides", System.Text.Json.JsonElement.Parse(lines[2]).GetProperty("Query").GetString());
        Assert.DoesNotContain("sesame", site.Log);
    }

    [Theory]
    [InlineData(false, "[33] a b")]
    [InlineData(true, "a b")]
    public void A_cut_truncation_leaves_a_usable_set(bool succeeds, string expected)
    {
        using var site = Serve("Z3950:TruncationLimit=2", $"Z3950:TruncationSucceeds={succeeds}");
        site.Load(Records.Book("b", "245 00 $aTiding"), Records.Book("c", "245 00 $aTidy"));
        Assert.Equal(expected, Yaz.Outcome(site.Say("find @attr 1=4 @attr 5=1 tid", "show 1+2")));
    }

    [Fact]
    public void A_backward_scan_that_is_cut_keeps_the_terms_nearest_its_start()
    {
        using var site = Serve("Z3950:PreferredMessageSize=1024");
        site.Load(Enumerable.Range(100, 100).Select(number => Records.Book($"n{number}", $"245 00 $aw{number}")));
        Assert.Matches(@"w199 \(1\)", site.Say("scansize 100", "scanpos 101", "scan @attr 1=4 x"));
    }

    [Fact]
    public void The_time_limit_is_for_the_whole_request()
    {
        using var site = Serve("Z3950:SearchTimeout=00:00:00.001");
        using var wire = new Wire(site.Port).Open();
        var ambiguous = Group(0, Group(102, Group(44), Value(45, [0xE2, (byte)'e'])));
        Assert.Equal(31, wire.Ask(Search(Enumerable.Repeat(ambiguous, 2000).Aggregate(Or)))!.Diagnostic);
    }

    private static TestSite Serve(params string[] settings) => new TestSite(settings).Load(Records.Book("a", "245 00 $aTides")).Start();

    private static byte[] Alternatives(int count) =>
        Enumerable.Range(1, count - 1).Aggregate(Term(4, "tides"), (all, number) => Or(all, Term(4, $"w{number}")));
}
