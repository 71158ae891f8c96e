using System.Buffers;
using System.Text;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Index.Tests.Loading;

public sealed class RecordLoaderTests : IDisposable
{
    private static readonly LoadOptions Replace = new() { Replace = true };

    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void Records_are_added_updated_and_deleted_by_id()
    {
        Load(Tides("a b c"));
        var report = Load([.. Tides("a d"), .. Bytes(Records.Book("b", "245 00 $aWaves"), Records.Of("dam", "c"), Records.Of("dam", "z"))]);
        Assert.Equal((5, 1, 1, 1, 1, 1), (report.Read, report.Added, report.Updated, report.Unchanged, report.Deleted, report.NotFound));
        Assert.Equal(("a d", true), (site.Find("wti=tides"), report.IsClean));
    }

    [Fact]
    public void A_rejected_record_is_named_and_kept_byte_for_byte()
    {
        var broken = Tides("b")[..^6];
        var report = Load([.. Tides("a"), .. broken, .. Tides("c")]);
        Assert.Equal(("a c", false), (site.Find("wti=tides"), report.IsClean));
        Assert.StartsWith($"Rejected: file0, record 2 (byte {Tides("a").Length}), id b: ", Assert.Single(report.Problems()));
        Assert.Equal(broken, File.ReadAllBytes(Assert.Single(report.RejectsFiles)));
        Assert.Contains(report.Summary(), line => line.EndsWith(report.RejectsFiles[0], StringComparison.Ordinal));
    }

    [Fact]
    public void A_file_that_is_no_catalogue_stops_the_load_before_any_change()
    {
        Assert.StartsWith("file1 cannot be loaded: it is a PDF",
            Assert.Throws<CatalogException>(() => Load(new(), Tides("a"), [.. "%PDF-1.4"u8])).Message);
        Assert.Equal("", site.Find("wti=tides"));
    }

    [Fact]
    public void A_read_me_in_a_folder_is_passed_over_except_in_a_full_export()
    {
        using var folder = new TemporaryFolder();
        folder.Write("README", "Our records.");
        folder.Write("records", Tides("a"));
        using var source = MarcSource.Open(folder.Path);
        var report = new RecordLoader([source], new(), new()).Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
        Assert.Equal((1, true), (report.Added, report.IsClean));
        Assert.Contains("README", Assert.Single(report.Warnings));
        Assert.Throws<CatalogException>(() => new RecordLoader([source], Replace, new()));
    }

    [Fact]
    public void Replace_deletes_only_within_the_kinds_that_the_files_hold()
    {
        Load([.. Tides("a b c"), .. Bytes(Records.Of("nz ", "n", "150 __ $aTides"))]);
        var report = Load(Replace, Tides("a"), Tides("c"));
        Assert.Equal((2, 1, "a c"), (report.Unchanged, report.Deleted, site.Find("wti=tides")));
        Assert.Equal("n", site.Find("sys=n", database: "AUTHORITY"));
    }

    [Fact]
    public void Replace_spares_a_rejected_record()
    {
        Load(Tides("a b c d"));
        var report = Load(Replace, [.. Tides("a"), .. Tides("b")[..^6], .. Tides("c")]);
        Assert.Equal((1, 1, "a b c"), (report.Rejected, report.Deleted, site.Find("wti=tides")));
    }

    [Theory]
    [InlineData("marcxml", "<")]
    [InlineData("json", "\"")]
    public void Replace_spares_a_rejected_record_whose_id_is_in_a_field_of_its_preset(string name, string stray)
    {
        var (format, buffer) = (ExportFormat.Choose(name, null), new ArrayBufferWriter<byte>());
        foreach (var id in "123")
        {
            string[] lines = [$"245 00 $aTides no{id}", "942 __ $cBK", $"999 __ $c{id}$d{id}"];
            format.Write(new MarcRecord("00000nam a2200000 a 4500", [.. lines.Select(Records.Line)]), buffer);
            Encoding.UTF8.GetBytes("\n", buffer);
        }

        var text = format.Opening + Encoding.UTF8.GetString(buffer.WrittenSpan) + format.Closing;
        Load(Encoding.UTF8.GetBytes(text));
        var report = Load(Replace, Encoding.UTF8.GetBytes(text.Replace("no2", $"{stray} 5")));
        Assert.Equal(("2", 0, "1 2 3"), (Assert.Single(report.Rejections).Id, report.Deleted, site.Find("wti=tides")));
    }

    [Fact]
    public void Replace_wants_the_last_page_of_a_harvest()
    {
        static byte[] Page(string id, string token) => Encoding.UTF8.GetBytes(
            $"<OAI-PMH><record><controlfield tag='001'>{id}</controlfield></record><resumptionToken>{token}</resumptionToken></OAI-PMH>");
        Load(Tides("a b c"));
        Assert.Contains("last page", Assert.Single(Load(Replace, Page("a", "2"), Page("b", "3")).Faults));
        Assert.Equal(1, Load(Replace, Page("a", "2"), Page("b", "")).Deleted);
    }

    [Fact]
    public void A_shared_barcode_is_warned_of_and_returns_once_the_other_record_drops_it()
    {
        static byte[] Export(params int[] barcodes) =>
            Bytes("ab".Zip(barcodes, (id, barcode) => Records.Book($"{id}", "245 00 $aTides", $"926 __ $aMAIN$bSTACKS$p{barcode}")));
        Assert.Contains("barcode 555, now on b", Assert.Single(Load(Export(555, 555)).Warnings));
        Assert.Equal((2, "b"), (Load(Export(555, 555)).Unchanged, site.Find("bar=555")));
        Assert.Contains("1 item", Assert.Single(Load(Export(555, 556)).Notes));
        Assert.Equal(("a", "b"), (site.Find("bar=555"), site.Find("bar=556")));
        Assert.Empty(Checking.Integrity.Check(site.Catalogue, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void Replace_deletes_nothing_after_a_file_that_was_cut_short_even_by_force()
    {
        Load(Tides("a b c d"));
        var report = Load(Replace with { Force = true }, Tides("a b c")[..^6]);
        Assert.Equal("a b c d", site.Find("wti=tides"));
        Assert.Contains("--replace deleted nothing: file0 was not read whole.", report.Faults);
    }

    [Theory]
    [InlineData("Tides", 1)]
    [InlineData("Tid", 0)]
    public void A_last_line_without_its_end_is_trusted_only_if_its_record_is_unchanged(string title, int deleted)
    {
        Load(Tides("a b c"));
        var text = $"=LDR  00000nam a2200000 a 4500\n=001  b\n=245  00$a{title}";
        Assert.Equal(deleted, Load(Replace, Tides("a"), Encoding.UTF8.GetBytes(text)).Deleted);
    }

    [Fact]
    public void Deleting_more_than_half_wants_force()
    {
        Load(Tides("a b c"));
        Assert.Contains("lack 2 of the 3", Assert.Single(Load(Replace, Tides("a x y z")).Faults));
        Assert.Equal(5, Load(Replace with { Force = true }, Tides("a")).Deleted);
    }

    [Fact]
    public void A_record_without_an_id_gets_the_same_one_each_time()
    {
        var bytes = Bytes(new MarcRecord("00000nam a2200000 a 4500", [Records.Line("245 00 $aTides")]));
        var report = Load(bytes);
        Assert.Equal((1, 1, "no-001"), (report.Added, report.Repaired, Assert.Single(report.Repairs).Kind));
        Assert.Equal(1, Load(bytes).Unchanged);
    }

    [Fact]
    public void Only_different_records_with_one_id_are_warned_of()
    {
        Assert.Empty(Load(Tides("a a")).Warnings);
        Assert.Contains("same 001", Assert.Single(Load([.. Tides("b"), .. Bytes(Records.Book("b", "245 00 $aWaves"))]).Warnings));
    }

    [Fact]
    public void The_summary_counts_items_hidden_records_and_those_over_the_size_limit()
    {
        var report = Load(new LoadOptions { RecordSizeLimit = 200 }, Bytes(
            Records.Book("a", ["245 00 $aTides", .. Enumerable.Range(1, 9).Select(copy => $"952 __ $aMAIN$bMAIN$p{copy}$yBK")]),
            Records.Book("b", $"245 00 $aTides {new string('x', 200)}"),
            Records.Book("c", "245 00 $aTides", "942 __ $n1")));
        Assert.Equal((9, 1, 2, "a b"), (report.Items["koha"], report.Hidden, report.Oversize, site.Find("wti=tides")));
        Assert.Contains("Z3950:MaximumRecordSize", report.Notes[^1]);
    }

    private static byte[] Bytes(params IEnumerable<MarcRecord> records) => [.. records.SelectMany(record => Iso2709Writer.ToBytes(record))];

    private static byte[] Tides(string ids) => Bytes(ids.Split(' ').Select(id => Records.Book(id, "245 00 $aTides")));

    private LoadReport Load(byte[] file) => Load(new LoadOptions(), file);

    private LoadReport Load(LoadOptions options, params byte[][] files) =>
        new RecordLoader(
            [.. files.Select((bytes, i) => MarcSource.Of($"file{i}", new MemoryStream(bytes)))], options, site.Catalogue.Settings)
            .Run(site.Catalogue, cancel: TestContext.Current.CancellationToken);
}
