using Catalog.Index.Changes;
using Catalog.Marc;

namespace Catalog.Index.Tests.Readiness;

/// <summary>Which volumes are news when their numbers are only in their call numbers.</summary>
public class VolumeNewsTests
{
    // Leader/05-07.
    private const string Book = "nam";
    private const string Serial = "nas";

    /// <summary>The library's own, its administration's, and ALL.</summary>
    private const int RowsOfOneLibrary = 3;

    [Theory]
    [InlineData(Book, "V.1 V.2", "V.1 V.2 V.10", true)]
    [InlineData(Book, "V.1 V.10", "V.1 V.2 V.10", false)]
    [InlineData(Book, "V.1 V.2", "V.1 V.2 V.2", false)]
    [InlineData(Book, "V.1 V.2", "V.3 V.1 V.2", true)]
    [InlineData(Book, "1984", "1984 1990", false)]
    [InlineData(Serial, "2018 2019", "2018 2019 2020", true)]
    [InlineData(Serial, "2018 2019", "2018 2019 2017", false)]
    [InlineData(Serial, "2019:Jan.", "2019:Jan. 2019:Dec.", true)]
    public void Only_a_higher_volume_is_news_with_or_without_barcodes(
        string type, string before, string after, bool isNews)
    {
        foreach (var hasBarcodes in new[] { true, false })
        {
            using var test = new TestCatalogue();
            test.Load([Set(type, before, hasBarcodes)], new ChangeOptions { Announce = true });
            Assert.Equal(isNews, IsNews(test, Set(type, after, hasBarcodes)));
        }
    }

    [Theory]
    [InlineData("V.1 V.2", false)]
    [InlineData("V.1 V.2 V.2", false)]
    [InlineData("V.1 v.2", false)]
    [InlineData("V.1 V.2 V.3", true)]
    public void A_blank_row_of_format_1_counts_as_the_highest_volume(string after, bool isNews)
    {
        foreach (var hasBarcodes in new[] { true, false })
        {
            using var test = new TestCatalogue();
            test.Load([Set(Book, "V.1 V.2", hasBarcodes)], new ChangeOptions { Announce = true });
            var blanked = test.Catalogue.Store.Write(store => store.Execute("UPDATE ready SET enumeration = ''"));
            Assert.Equal(RowsOfOneLibrary, blanked);
            Assert.Equal(isNews, IsNews(test, Set(Book, after, hasBarcodes)));
        }
    }

    private static bool IsNews(TestCatalogue test, MarcRecord record)
    {
        var seen = test.Catalogue.Ready.Horizon();
        test.Load(record);
        return test.Catalogue.Ready.Between(seen, test.Catalogue.Ready.Horizon()).Count > 0;
    }

    /// <summary>A barcode follows the spelling of its volume, so "v.2" is another copy than "V.2".</summary>
    private static MarcRecord Set(string type, string volumes, bool hasBarcodes)
    {
        var items =
            from same in volumes.Split(' ').GroupBy(volume => volume)
            from copy in Enumerable.Range(1, same.Count())
            select $"926 __ $aABC$bSTACKS$cQ1 .A1 {same.Key}" + (hasBarcodes ? $"$p{same.Key}-{copy}" : "");
        return Records.Of(type, "set", [$"245 00 $a{volumes}", .. items]);
    }
}
