using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>What the clients of a Symphony server rely on, beyond the Bath Profile.</summary>
public sealed class SymphonyTests(SymphonyTests.Server server) : IClassFixture<SymphonyTests.Server>
{
    private TestSite Site => server.Site;

    [Theory]
    [InlineData("@attr 1=7 0378-5955", "serial")]
    [InlineData("@attr 1=7 @attr 5=1 03785955", "serial")]
    [InlineData("@attr 1=7 @attr 5=1 03", "book")]
    [InlineData("@attr 1=isbn 0378-5955", "")]
    public void Use_7_also_finds_a_whole_ISSN(string query, string ids) => Assert.Equal(ids, Site.Find(query));

    [Fact]
    public void A_scan_of_use_7_lists_no_ISSN()
    {
        var output = Site.Say("scan @attr 1=7 0");

        Assert.Contains("0306406152", output);
        Assert.DoesNotContain("5955", output);
    }

    [Fact]
    public void A_case_sensitive_sort_gives_the_filing_order() =>
        Assert.Equal("serial book", Yaz.Outcome(Site.Say("find @attr 1=4 tides", "sort 1=4 <s", "show 1+2")));

    public sealed class Server : IDisposable
    {
        internal TestSite Site { get; } = new TestSite().Load(
            Book("book", "020 __ $a0306406152", "245 00 $aZones of tides"),
            Of("nas", "serial", "022 __ $a0378-5955", "245 00 $aeTides and tides")).Start();

        public void Dispose() => Site.Dispose();
    }
}
