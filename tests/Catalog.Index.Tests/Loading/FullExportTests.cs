using System.Buffers;
using System.Text;
using Catalog.Index.Loading;
using Catalog.Marc;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Loading;

/// <summary>What a load with --replace deletes, and when it holds back.</summary>
public sealed class FullExportTests : IDisposable
{
    private static readonly LoadOptions Replace = new() { Replace = true };
    private static readonly LoadOptions ReplaceByForce = Replace with { Force = true };

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void It_deletes_only_within_the_kinds_that_the_files_hold()
    {
        site.LoadFile([.. FileOf("a b c"), .. Iso2709(Records.Of("nz ", "n", "150 __ $aTides"))]);

        var report = site.LoadFiles(Replace, FileOf("a"), FileOf("c"));

        Assert.Equal(2, report.Unchanged);
        Assert.Equal(1, report.Deleted);
        Assert.Equal("a c", site.Find("wti=tides"));
        Assert.Equal("n", site.Find("sys=n", database: "AUTHORITY"));
    }

    [Fact]
    public void It_deletes_holdings_records_that_the_files_lack()
    {
        static MarcRecord Holdings(string id) => Records.Of("ny ", id, "004 a", $"852 __ $b{id}");
        site.LoadRecords(Tides("a"), Holdings("east"), Holdings("west"));

        var report = site.LoadFiles(Replace, Iso2709(Holdings("east")));

        Assert.Equal(1, report.Deleted);
        Assert.Equal("a", site.Find("wsl=east not wsl=west"));
    }

    [Fact]
    public void It_spares_a_rejected_record()
    {
        site.LoadFile(FileOf("a b c d"));

        var report = site.LoadFiles(Replace, [.. FileOf("a"), .. CutShort(FileOf("b")), .. FileOf("c")]);

        Assert.Equal(1, report.Rejected);
        Assert.Equal(1, report.Deleted);
        Assert.Equal("a b c", site.Find("wti=tides"));
    }

    [Theory]
    [InlineData("marcxml", "<")]
    [InlineData("json", "\"")]
    public void It_spares_a_rejected_record_whose_id_is_in_a_field_of_its_preset(string format, string stray)
    {
        var text = KohaExport(ExportFormat.Choose(format, path: null), ids: ["1", "2", "3"]);
        site.LoadFile(Encoding.UTF8.GetBytes(text));

        var report = site.LoadFiles(Replace, Encoding.UTF8.GetBytes(text.Replace("no2", $"{stray} 5")));

        Assert.Equal("2", Assert.Single(report.Rejections).Id);
        Assert.Equal(0, report.Deleted);
        Assert.Equal("1 2 3", site.Find("wti=tides"));
    }

    [Fact]
    public void It_deletes_nothing_without_the_last_page_of_a_harvest()
    {
        site.LoadFile(FileOf("a b c"));

        var report = site.LoadFiles(Replace, Page("a", nextPage: "2"), Page("b", nextPage: "3"));

        Assert.Contains("last page", Assert.Single(report.Faults));
    }

    [Fact]
    public void It_deletes_once_it_has_the_last_page_of_a_harvest()
    {
        site.LoadFile(FileOf("a b c"));

        var report = site.LoadFiles(Replace, Page("a", nextPage: "2"), Page("b", nextPage: ""));

        Assert.Equal(1, report.Deleted);
    }

    [Fact]
    public void It_deletes_nothing_after_a_file_that_was_cut_short_even_by_force()
    {
        site.LoadFile(FileOf("a b c d"));

        var report = site.LoadFiles(ReplaceByForce, CutShort(FileOf("a b c")));

        Assert.Equal("a b c d", site.Find("wti=tides"));
        Assert.Contains("--replace deleted nothing: file0 was not read whole.", report.Faults);
    }

    [Theory]
    [InlineData("Tides", true)]
    [InlineData("Tid", false)]
    public void A_last_line_without_its_end_is_trusted_only_if_its_record_is_unchanged(string title, bool isTrusted)
    {
        site.LoadFile(FileOf("a b c"));
        var text = $"=LDR  00000nam a2200000 a 4500\n=001  b\n=245  00$a{title}";

        var report = site.LoadFiles(Replace, FileOf("a"), Encoding.UTF8.GetBytes(text));

        Assert.Equal(isTrusted ? 1 : 0, report.Deleted);
    }

    [Fact]
    public void It_does_not_delete_more_than_half_of_what_was_there_before()
    {
        site.LoadFile(FileOf("a b c"));

        var report = site.LoadFiles(Replace, FileOf("a x y z"));

        Assert.Contains("lack 2 of the 3", Assert.Single(report.Faults));
    }

    [Fact]
    public void It_deletes_more_than_half_by_force()
    {
        site.LoadFile(FileOf("a b c x y z"));

        Assert.Equal(5, site.LoadFiles(ReplaceByForce, FileOf("a")).Deleted);
    }

    private static byte[] Page(string id, string nextPage) => Encoding.UTF8.GetBytes(
        $"<OAI-PMH><record><controlfield tag='001'>{id}</controlfield></record>"
        + $"<resumptionToken>{nextPage}</resumptionToken></OAI-PMH>");

    /// <summary>Records without a 001, whose ids are in 999 $c.</summary>
    private static string KohaExport(ExportFormat format, string[] ids)
    {
        var buffer = new ArrayBufferWriter<byte>();
        foreach (var id in ids)
        {
            string[] lines = [$"245 00 $aTides no{id}", "942 __ $cBK", $"999 __ $c{id}$d{id}"];
            format.Write(new MarcRecord("00000nam a2200000 a 4500", [.. lines.Select(Records.Line)]), buffer);
            buffer.Write("\n"u8);
        }

        return format.Opening + Encoding.UTF8.GetString(buffer.WrittenSpan) + format.Closing;
    }
}
