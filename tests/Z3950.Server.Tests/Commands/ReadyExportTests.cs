using static Testing.Records;

namespace Z3950.Server.Tests.Commands;

public class ReadyExportTests
{
    private const string Volume = "926 __ $aABC$bSTACKS$cQ1 .A1 v.2 no.3";

    [Fact]
    public void Ready_rows_are_laid_out_as_Z324()
    {
        using var site = new TestSite().Load(Book("123", Volume), Of("nz ", "n1", "150 __ $aTides"));
        var lines = site.Run("sdi", "export", "--ready", "--format", "aleph").Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] locations = ["ABC", "ADM", "ALL"];
        Assert.Equal(
            locations.Select((location, place) =>
                $"00000012300000000{place + 1}{"v.2",-20}{"no.3",-60}{location,-20}190001010000"),
            lines);
        Assert.StartsWith(
            "doc_number,sequence,enumeration_a,enumeration_b,enumeration_c,enumeration_d,location,date,hour\r\n"
            + "000000123,1,v.2,no.3,,,ABC,19000101,0000\r\n",
            site.Run("sdi", "export", "--ready").Output);
    }

    [Fact]
    public void A_long_enumeration_is_cut_between_letters_and_that_is_said()
    {
        using var site = new TestSite().Load(Book("1", "999 __ $aQ1$wLC$iB1$lSTACKS$mABC$vv.1 (январь-декабрь)"));
        var result = site.Run("sdi", "export", "--ready", "--format", "aleph");
        Assert.StartsWith($"000000001000000001v.1 (январь-д{"",60}ABC", result.Output);
        Assert.Contains("is cut", result.Errors);
    }

    [Fact]
    public void Ids_that_are_no_numbers_are_said_and_can_be_added()
    {
        using var site = new TestSite().Load(Book("gone", Volume)).Load(Book("new", Volume), Of("dam", "gone"));
        Assert.Contains("--with-ids", site.Run("sdi", "export", "--ready").Errors);
        var rows = site.Json("sdi", "export", "--ready", "--with-ids").EnumerateArray().ToList();
        Assert.Equal(3, rows.Count);
        Assert.All(rows, row => Assert.Matches(
            @"^000000002 new 2\d{7}$",
            $"{row.GetProperty("doc_number")} {row.GetProperty("id")} {row.GetProperty("date")}"));
    }
}
