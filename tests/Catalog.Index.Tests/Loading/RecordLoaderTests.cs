using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Loading;

public sealed class RecordLoaderTests : IDisposable
{
    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Records_are_added_updated_and_deleted_by_id()
    {
        site.LoadFile(FileOf("same edited deleted"));

        var report = site.LoadRecords(
            Tides("same"),
            Tides("new"),
            Records.Book("edited", "245 00 $aWaves"),
            Records.Of("dam", "deleted"),
            Records.Of("dam", "unknown"));

        var expected = new { Read = 5L, Added = 1L, Updated = 1L, Unchanged = 1L, Deleted = 1L, NotFound = 1L };
        Assert.Equivalent(expected, report);
        Assert.True(report.IsClean);
        Assert.Equal("same new", site.Find("wti=tides"));
    }

    [Fact]
    public void A_rejected_record_is_named_and_costs_only_itself()
    {
        var first = FileOf("a");

        var report = site.LoadFile([.. first, .. CutShort(FileOf("b")), .. FileOf("c")]);

        Assert.Equal("a c", site.Find("wti=tides"));
        Assert.False(report.IsClean);
        Assert.StartsWith($"Rejected: file0, record 2 (byte {first.Length}), id b: ", report.Problems().First());
    }

    [Fact]
    public void A_rejected_record_is_kept_byte_for_byte_in_a_file_that_the_summary_names()
    {
        var broken = CutShort(FileOf("b"));

        var report = site.LoadFile([.. FileOf("a"), .. broken, .. FileOf("c")]);

        var path = Assert.Single(report.RejectsFiles);
        Assert.Equal(broken, File.ReadAllBytes(path));
        Assert.Contains(report.Summary(), line => line.EndsWith(path, StringComparison.Ordinal));
    }

    [Fact]
    public void A_record_with_too_long_an_id_is_rejected_without_it()
    {
        var report = site.LoadRecords(Tides(new string('1', 501)));

        var rejection = Assert.Single(report.Rejections);
        Assert.Equal("its id is longer than 500 characters", rejection.Reason);
        Assert.Null(rejection.Id);
    }

    [Fact]
    public void A_file_that_is_no_catalogue_stops_the_load_before_any_change()
    {
        var fault = Assert.Throws<CatalogException>(
            () => site.LoadFiles(new LoadOptions(), FileOf("a"), [.. "%PDF-1.4"u8]));

        Assert.StartsWith("file1 cannot be loaded: it is a PDF", fault.Message);
        Assert.Equal("", site.Find("wti=tides"));
    }

    [Fact]
    public void A_read_me_in_a_folder_is_passed_over_with_a_warning()
    {
        using var source = FolderWithReadMe();
        var loader = new RecordLoader([source], new LoadOptions(), site.Catalogue.Settings);

        var report = loader.Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);

        Assert.Equal(1, report.Added);
        Assert.True(report.IsClean);
        Assert.Contains("README", report.Warnings[0]);
    }

    [Fact]
    public void A_read_me_in_a_full_export_stops_the_load()
    {
        using var source = FolderWithReadMe();
        var replace = new LoadOptions { Replace = true };

        Assert.Throws<CatalogException>(() => new RecordLoader([source], replace, site.Catalogue.Settings));
    }

    [Fact]
    public void A_shared_barcode_is_warned_of()
    {
        var report = site.LoadRecords(WithBarcode("a", "555"), WithBarcode("b", "555"));

        Assert.Contains("barcode 555, now on b", Assert.Single(report.Warnings));
    }

    [Fact]
    public void A_shared_barcode_stays_with_the_later_record_through_a_reload()
    {
        MarcRecord[] export = [WithBarcode("a", "555"), WithBarcode("b", "555")];
        site.LoadRecords(export);

        Assert.Equal(2, site.LoadRecords(export).Unchanged);
        Assert.Equal("b", site.Find("bar=555"));
    }

    [Fact]
    public void A_shared_barcode_returns_once_the_other_record_drops_it()
    {
        site.LoadRecords(WithBarcode("a", "555"), WithBarcode("b", "555"));

        var report = site.LoadRecords(WithBarcode("a", "555"), WithBarcode("b", "556"));

        Assert.Contains("1 item", Assert.Single(report.Notes));
        Assert.Equal("a", site.Find("bar=555"));
        Assert.Equal("b", site.Find("bar=556"));
        Assert.Empty(Index.Checking.Integrity.Check(site.Catalogue, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_record_without_an_id_gets_the_same_one_each_time()
    {
        var record = new MarcRecord("00000nam a2200000 a 4500", [Records.Line("245 00 $aTides")]);

        var first = site.LoadRecords(record);
        var second = site.LoadRecords(record);

        Assert.Equal(1, first.Added);
        Assert.Equal(1, first.Repaired);
        Assert.Equal("no-001", Assert.Single(first.Repairs).Kind);
        Assert.Equal(1, second.Unchanged);
    }

    [Fact]
    public void The_same_record_twice_is_not_warned_of() =>
        Assert.Empty(site.LoadRecords(WithBarcode("a", "1"), WithBarcode("a", "1")).Warnings);

    [Fact]
    public void Different_records_with_one_id_are_warned_of()
    {
        var report = site.LoadRecords(Tides("b"), Records.Book("b", "245 00 $aWaves"));

        Assert.Contains("same 001", report.Warnings[0]);
    }

    [Fact]
    public void The_report_counts_the_items_of_each_preset() =>
        Assert.Equal(9, site.LoadRecords(WithKohaItems("a", count: 9)).Items["koha"]);

    [Fact]
    public void A_suppressed_record_is_counted_as_hidden()
    {
        var report = site.LoadRecords(WithKohaItems("shown", count: 1), Tides("suppressed", "942 __ $n1"));

        Assert.Equal(1, report.Hidden);
        Assert.Equal("shown", site.Find("wti=tides"));
    }

    [Fact]
    public void Records_over_the_size_limit_by_their_items_or_their_description_are_counted_and_loaded()
    {
        const int Limit = 200;
        var longTitle = Records.Book("long", $"245 00 $aTides {new string('x', Limit)}");
        var file = Iso2709(WithKohaItems("many", count: 9), longTitle, Tides("small"));

        var report = site.LoadFiles(new LoadOptions { RecordSizeLimit = Limit }, file);

        Assert.Equal(2, report.Oversize);
        Assert.Contains("Z3950:MaximumRecordSize", report.Notes[^1]);
        Assert.Equal("many long small", site.Find("wti=tides"));
    }

    private static MarcRecord WithBarcode(string id, string barcode) => Tides(id, $"926 __ $aMAIN$bSTACKS$p{barcode}");

    private static MarcRecord WithKohaItems(string id, int count) =>
        Tides(id, [.. Enumerable.Range(1, count).Select(copy => $"952 __ $aMAIN$bMAIN$p{copy}$yBK")]);

    private MarcSource FolderWithReadMe()
    {
        Directory.CreateDirectory(site.Folder["export"]);
        site.Folder.Write("export/README", "Our records.");
        site.Folder.Write("export/records", FileOf("a"));
        return MarcSource.Open(site.Folder["export"]);
    }
}
