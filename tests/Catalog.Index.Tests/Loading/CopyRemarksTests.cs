using Catalog.Index.Changes;
using Catalog.Index.Loading;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Loading;

public sealed class CopyRemarksTests : IDisposable
{
    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("500 __ $aNote", "No items were found")]
    [InlineData("945 __ $lstk$i1$sv", "does not know, served as not available: \"v\" (1)")]
    [InlineData("999 __ $iX1$kNEW$lSTACKS$mMAIN", "served as a shelf: \"NEW\" (1)")]
    [InlineData("952 __ $aCPL$p1$qsoon$yBK", "a due date that is no date")]
    [InlineData("852 __ $bA|852 __ $bB|876 __ $p1", "names none of its record's 852s")]
    [InlineData("AVA __ $bA$eavailable$f9000", "not all are served")]
    [InlineData("971 __ $bLAW$p39001000001234", """{"local-971":{"Tag":"971","Barcode":"p","Library":"b"}}""")]
    public void What_is_not_understood_is_a_warning(string lines, string expected) =>
        Assert.Contains(site.LoadRecords(Tides("a", lines.Split('|'))).Warnings, each => each.Contains(expected));

    [Theory]
    [InlineData("$q2027-01-05", "")]
    [InlineData("", "$q2027-01-05")]
    [InlineData("$11", "$10")]
    public void A_barcode_twice_in_a_record_is_named_and_not_available_if_either_is_not(string first, string second)
    {
        const string Copy = "952 __ $aMAIN$bMAIN$cST$pK2$yBK";

        var report = site.LoadRecords(Tides("ko", Copy + first, Copy + second));

        Assert.Contains(report.Warnings, warning => warning.Contains("barcode K2 in record ko"));
        Assert.Equal(1, report.Items.Values.Sum());
        Assert.False(site.OnlyItem().IsAvailable);
    }

    [Fact]
    public void Pieces_in_a_holdings_record_are_said_not_to_be_copies()
    {
        var report = site.LoadRecords(Tides("a"), Records.Of("nx ", "h", "004 a", "852 __ $bA", "876 __ $p1"));

        Assert.StartsWith("1 holdings record listed pieces", Assert.Single(report.Warnings));
    }

    [Fact]
    public void Records_without_items_are_only_noted_once_the_catalogue_has_some()
    {
        site.LoadRecords(Tides("a", "926 __ $aMAIN"));

        var report = site.LoadRecords(Tides("b"));

        Assert.Empty(report.Warnings);
        Assert.Contains("No items were found in these records.", report.Notes);
    }

    [Fact]
    public void An_export_that_tells_of_no_loans_is_pointed_out() =>
        Assert.Contains("folio read is on loan", site.LoadRecords(Tides("a", "952 ff $cMain$m1")).Notes[0]);

    [Fact]
    public void A_trial_shows_first_a_record_with_a_copy_that_is_away()
    {
        var trial = new LoadOptions { Changes = new ChangeOptions { IsTrial = true } };
        string[] manyCopies = [.. Enumerable.Repeat("926 __ $aMAIN$bSTACKS", 12)];
        var file = Iso2709(Tides("a"), Tides("b", manyCopies), Tides("c", "945 __ $lstk$i1$st"));

        var samples = site.LoadFiles(trial, file).Samples!;

        Assert.Equal(
            ["926 __ $a stk $b INTRANSIT", "and 2 more fields of holdings", "245 00 $a Tides"],
            samples.Select(lines => lines[^1]));
    }
}
