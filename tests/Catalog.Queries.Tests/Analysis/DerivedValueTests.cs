using Catalog.Index.AccessPoints;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Queries.Tests.Analysis;

public class DerivedValueTests
{
    [Theory]
    [InlineData("modified", "005 20200105", "20200105000000")]
    [InlineData("added", "008 870101s1995", "19870101")]
    [InlineData("added", "008 050101s1995", "20050101")]
    [InlineData("first-year", "008 950101c19509999", "1950")]
    [InlineData("last-year", "008 950101c19509999", "")]
    [InlineData("last-year", "008 950101r19951950", "")]
    [InlineData("acquired", "541 1_ $dBought in 1998", "19980000")]
    [InlineData("country", "044 __ $afr$cCH", "fr|ch")]
    [InlineData("content-type", "008 950101s1995    xxu      bm  ", "bibliography|thesis")]
    [InlineData("oclc", "035 __ $a(OCoLC)ocm0042", "42")]
    [InlineData("system-number", "035 __ $a(DLC)77", "dlc77|77")]
    [InlineData("ismn", "024 3_ $a979-0-2306-7118-7", "9790230671187")]
    [InlineData("ismn", "024 3_ $a9780306406157", "")]
    public void A_field_gives_these_values(string zone, string field, string values) =>
        Assert.Equal(values, Terms.Of(Book("a", field)).In(zone));

    [Theory]
    [InlineData("u0123", "0123")]
    [InlineData("u1x23", "")]
    public void An_id_of_letters_and_then_digits_is_found_by_its_digits(string id, string digits) =>
        Assert.Equal(digits, Terms.Of(Book(id)).In(Zones.IdDigits));

    [Fact]
    public void An_id_is_an_OCLC_number_when_the_003_says_so() =>
        Assert.Equal("42", Terms.Of(Book("0042", "003 OCoLC")).In("oclc"));

    [Fact]
    public void Fields_of_one_tag_are_all_read_when_others_stand_between_them()
    {
        var record = Book("a", "035 __ $aocm1", "020 __ $aocm2", "035 __ $aocm3");

        Assert.Equal("1|3", Terms.Of(record).In("oclc"));
    }

    [Fact]
    public void An_authority_record_is_in_the_thesaurus_that_its_008_names()
    {
        var terms = Terms.Of(Of("nz ", "a", "008 860211i| anannbabn", "150 __ $aTides", "450 __ $aEbb"));

        Assert.Equal("tides|ebb", terms.In("lcsh"));
        Assert.Equal("", terms.In("mesh"));
    }

    [Fact]
    public void Copies_give_each_library_once()
    {
        Item[] copies = [new() { Library = "LAW" }, new() { Library = "MAIN" }, new() { Library = "LAW" }];

        Assert.Equal("law|main", Terms.Of(new IndexedRecord("a", Book("a"), copies, [])).In("library"));
    }

    [Fact]
    public void Hidden_copies_are_only_in_the_zones_for_denials()
    {
        Item[] hidden = [new() { Library = "LAW", Location = "VAULT" }];

        var terms = Terms.Of(new IndexedRecord("a", Book("a"), [], []) { HiddenItems = hidden });

        Assert.Equal("", terms.In("library"));
        Assert.Equal("law", terms.In("hidden-library"));
        Assert.Equal("vault", terms.In("hidden-collection"));
    }
}
