using Catalog.Index.Changes;
using static Catalog.Index.Tests.Loading.TestLoads;

namespace Catalog.Index.Tests.Loading;

public sealed class BarcodeSpellingTests : IDisposable
{
    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("00215", "a,215")]
    [InlineData("00215", ",215")]
    [InlineData("00215", "a,215.0")]
    [InlineData("215", "a,\"215,00\"")]
    [InlineData("0021534", "a,\"21,534\"")]
    [InlineData("215", "a,00215")]
    [InlineData("215.0", "a,215.0")]
    public void A_barcode_that_a_spreadsheet_changed_finds_its_item(string stored, string row)
    {
        site.LoadRecords(Tides("a", $"926 __ $aMAIN$bSTACKS$p{stored}"));

        var report = site.LoadTable($"record,barcode,due_date\n{row},2027-07-17\n");

        Assert.Equal($"{stored} 2027-07-17", $"{site.OnlyItem().Barcode} {site.OnlyItem().DueDate}");
        Assert.NotEmpty(report.Warnings);
    }

    [Fact]
    public void It_is_deleted_too()
    {
        site.LoadRecords(Tides("a", "926 __ $aMAIN$bSTACKS$p00215"));

        Assert.Equal(1, site.LoadTable("barcode,delete\n215,Y\n").Deleted);
    }

    [Theory]
    [InlineData(",7", "07 of record a or 007 of record a")]
    [InlineData("b,7", "07 of record a")]
    public void One_that_is_in_doubt_is_rejected(string row, string reason)
    {
        site.LoadRecords(Tides("a", "926 __ $aMAIN$p07", "926 __ $aMAIN$p007"), Tides("b"));

        var report = site.LoadTable($"record,barcode,type\n{row},DVD\n");

        Assert.All(reason.Split(" or "), each => Assert.Contains(each, Assert.Single(report.Rejections).Reason));
        Assert.Equal("07 007", Barcodes());
    }

    [Fact]
    public void An_exact_barcode_means_its_own_item()
    {
        site.LoadRecords(Tides("a", "926 __ $aMAIN$p007", "926 __ $aMAIN$p7"));

        site.LoadTable("barcode,delete\n7,Y\n7,Y\n");

        Assert.Equal("007", Barcodes());
    }

    [Fact]
    public void A_row_finds_an_item_that_the_same_table_brought()
    {
        site.LoadRecords(Tides("a"));

        site.ApplyTable("record,barcode,type\na,007,BOOK\na,7,DVD");

        Assert.Equal("007", Barcodes());
    }

    private string Barcodes() => string.Join(
        ' ', Contents.Read(site.Catalogue.Store).SelectMany(given => given.Items).Select(each => each.Item.Barcode));
}
