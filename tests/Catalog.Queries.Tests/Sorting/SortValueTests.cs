using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;
using Catalog.Marc;
using static Testing.Records;

namespace Catalog.Queries.Tests.Sorting;

public class SortValueTests
{
    [Theory]
    [InlineData(SortField.Title, "245 04 $aThe tides :$ba guide /$cAnn Doe", "tides a guide")]
    [InlineData(SortField.Title, "245 04 $a\u00A0The tides", "tides")]
    [InlineData(SortField.Title, "245 00 $cAnn Doe", "")]
    [InlineData(SortField.Author, "700 1_ $aDoe, Ann,$eeditor", "doe ann")]
    [InlineData(SortField.Author, "245 00 $aTides", "")]
    [InlineData(SortField.Date, "008 950101s0987", "0987")]
    public void A_record_sorts_by(SortField field, string line, string value) =>
        Assert.Equal(value, ValueOf(field, Book("a", line)));

    [Fact]
    public void An_authority_record_sorts_by_its_heading() =>
        Assert.Equal("tides tables", ValueOf(SortField.Title, Of("nz ", "a", "150 __ $aTides$vTables")));

    [Fact]
    public void Numbers_within_ids_sort_by_their_value()
    {
        string[] ids = ["b10", "C1", "B009"];

        Assert.Equal(["B009", "b10", "C1"], ids.OrderBy(NaturalOrder.Key, StringComparer.Ordinal));
    }

    private static string ValueOf(SortField field, MarcRecord record)
    {
        byte[] scratch = [];
        return Encoding.UTF8.GetString(SortKey.Value(field, new IndexedRecord("a", record, [], []), ref scratch));
    }
}
