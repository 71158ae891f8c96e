using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Z3950.Server.Tests.Operation;
using Z3950.Server.Tests.Protocol;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Sources;

/// <summary>A server whose library system is another BathServer, in which every copy has since been lent.</summary>
public sealed class LendingPair : IDisposable
{
    public LendingPair()
    {
        Ils.Load(Books(1, 12));
        var loans = Enumerable.Range(1, 12).Select(number => $"r{number},2027-07-17");
        Ils.Run("items", Ils.Table(["barcode,due_date", .. loans]));
        Ils.Start();

        // The long deadline is for a busy machine.
        Site = new TestSite($"Sources:ils:Z3950=127.0.0.1:{Ils.Port}/UNICORN", "Sources:ils:Z3950Timeout=00:00:20");
        Site.Load(Books(1, 12));
        Site.Run("items", Site.Table("barcode,hidden", "r12,Y"));
        Site.Start();
    }

    internal TestSite Ils { get; } = new();

    internal TestSite Site { get; }

    public void Dispose()
    {
        Site.Dispose();
        Ils.Dispose();
    }
}

/// <summary>Which deliveries of the real program have live copies.</summary>
public sealed class LiveCopyTests(LendingPair pair) : IClassFixture<LendingPair>
{
    private const string Lent = "CHECKEDOUT";

    [Theory]
    [InlineData(1, "find @attr 1=12 r1", "show 1")]
    [InlineData(1, "ssub 20", "lslb 21", "find @attr 1=12 r2")]
    [InlineData(1, "format opac", "find @attr 1=12 r3", "show 1")]
    [InlineData(10, "find tides", "show 1+10")]
    [InlineData(0, "find tides", "show 1+11")]
    [InlineData(0, "find @attr 1=12 r12", "show 1")]
    public void Z3950_shows_the_loans_of_up_to_ten_records_but_no_hidden_copy(int loans, params string[] commands)
    {
        var output = pair.Site.Say(commands);

        Assert.Contains("245 00", output);
        Assert.Equal(loans, Regex.Count(output, Lent));
    }

    [Theory]
    [InlineData("/sru/UNICORN?query=tides&maximumRecords=2", Lent, 2)]
    [InlineData("/sru/UNICORN?query=tides&maximumRecords=11", Lent, 0)]
    [InlineData("/oai?verb=GetRecord&metadataPrefix=marc21&identifier=oai:bathserver.localhost:UNICORN-r1", Lent, 0)]
    [InlineData("/record/UNICORN/r4", "On loan until", 1)]
    [InlineData("/search?q=tides", "On loan until", 0)]
    public async Task The_web_shows_the_loans_of_a_few_full_records_but_not_in_harvests_or_lists(
        string path, string sign, int loans)
    {
        var text = await pair.Site.Http.GetStringAsync(path, TestContext.Current.CancellationToken);

        Assert.Contains("Tides", text);
        Assert.Equal(loans, Regex.Count(text, sign));
    }

    [Fact]
    public async Task A_system_that_is_silent_holds_up_no_other_search_and_leaves_the_stored_copy()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var site = new TestSite(
            $"Sources:ils:Z3950={silent.LocalEndpoint}/x", "Sources:ils:Z3950Timeout=00:00:30");
        site.Load(Books(1, 1)).Start();
        var cancel = TestContext.Current.CancellationToken;
        var moreThanAllTurns = 4 * Environment.ProcessorCount;
        var waiting = Enumerable.Range(0, moreThanAllTurns).Select(_ => new Wire(site.Port).Open()).ToList();
        foreach (var wire in waiting)
        {
            wire.Ask(Wire.Search(Wire.Term(Wire.TitleUse, "tides")));
            wire.Stream.Write(Wire.Present(1, 1));
        }

        var page = site.Http.GetStringAsync("/record/UNICORN/r1", cancel);
        using (await silent.AcceptSocketAsync(cancel))
        {
            using var other = new Wire(site.Port).Open();
            Assert.Equal(1, other.Ask(Wire.Search(Wire.Term(Wire.TitleUse, "tides")))!.Hits);
            Assert.False(page.IsCompleted);
            silent.Stop();
        }

        Assert.All(waiting, wire => Assert.Equal(1, wire.Read()!.RecordsReturned));
        Assert.Matches("(?s)On the shelf.*could not be checked", await page);
        Assert.Contains("Sources:ils:Z3950: The stored copies are shown", site.ConditionOnce("sources", "warning"));
        waiting.ForEach(wire => wire.Dispose());
    }
}
