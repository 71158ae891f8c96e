using Catalog.Index.AccessPoints;

namespace Catalog.Queries.Tests.Keys;

public class KeySchemeTests
{
    private static readonly AccessPointTable Points = new();

    [Theory]
    [InlineData("isbn", "0-306-40615-2", "9780306406157")]
    [InlineData("isbn", "0306406152 2 v.", "9780306406157")]
    [InlineData("isbn", "ISBN-13: 978 0 306 40615 7 (pbk.)", "9780306406157")]
    [InlineData("isbn", "080442957X", "9780804429573")]
    [InlineData("issn", "ISSN 0378-5955", "03785955")]
    [InlineData("lccn", "n78-89035", "n78089035")]
    [InlineData("lccn", "n 78089035 //r82", "n78089035")]
    [InlineData("ismn", "M-2306-7118-7", "9790230671187")]
    [InlineData("oclc", "(OCoLC)ocm00012345", "12345")]
    [InlineData("oclc", "(DLC)12345", "")]
    [InlineData("system-number", "ocn0012345", "ocolc12345")]
    [InlineData("system-number", "(DLC) 0012345", "dlc0012345")]
    [InlineData("doi", "https://doi.org/10.1000/X1", "10.1000/x1")]
    [InlineData("lc-call-number", "QA76.9.C66", "qa 76.9 c 66")]
    [InlineData("dewey", "551.46/08", "551.4608")]
    [InlineData("id", "B 1-23", "b1-23")]
    [InlineData("id-number", "000123", "123")]
    [InlineData("coden", "É-12 b", "e12b")]
    [InlineData("modified", "2020-01-05T10:11:12.9", "20200105101112")]
    public void A_value_has_its_standard_key(string zone, string value, string key) =>
        Assert.Equal(key, Points.Zone(zone).Scheme!.Keys(value).Standard);

    [Fact]
    public void An_ISBN_with_a_wrong_check_digit_is_not_converted() =>
        Assert.Equal("0306406153", KeyScheme.Isbn.Keys("0-306-40615-3").Standard);

    [Theory]
    [InlineData("ISBN 0-306-40615-2 (pbk.)", true)]
    [InlineData("3d printing", false)]
    public void An_ISBN_takes_all_of_a_term_that_is_only_a_number(string term, bool takesAll) =>
        Assert.Equal(takesAll, KeyScheme.Isbn.TakesAllOf(term));

    [Fact]
    public void A_date_gets_its_leading_zeros() => Assert.Equal("2020-01-05", KeyScheme.PaddedDate("2020-1-5"));
}
