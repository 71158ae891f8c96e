using Catalog.Marc;

namespace Z3950.Server.Tests.Protocol;

/// <summary>What yaz-client sees when an answer is cut short by a limit.</summary>
public class LimitTests
{
    [Theory]
    [InlineData(false, $"{Yaz.ValidSubset} a b")]
    [InlineData(true, "a b")]
    public void A_cut_truncation_leaves_a_usable_set(bool succeeds, string expected)
    {
        using var site = new TestSite("Z3950:TruncationLimit=2", $"Z3950:TruncationSucceeds={succeeds}");
        site.Load(Titled("a", "Tides"), Titled("b", "Tiding"), Titled("c", "Tidy")).Start();

        var output = site.Say("find @attr 1=4 @attr 5=1 tid", "show 1+2");

        Assert.Equal(expected, Yaz.Outcome(output));
    }

    [Fact]
    public void A_backward_scan_that_is_cut_keeps_the_terms_nearest_its_start()
    {
        using var site = new TestSite("Z3950:PreferredMessageSize=1024");
        site.Load(Enumerable.Range(100, 100).Select(number => Titled($"n{number}", $"w{number}"))).Start();

        var output = site.Say("scansize 100", "scanpos 101", "scan @attr 1=4 x");

        Assert.Contains("w199 (1)", output);
    }

    private static MarcRecord Titled(string id, string title) => Records.Book(id, $"245 00 $a{title}");
}
