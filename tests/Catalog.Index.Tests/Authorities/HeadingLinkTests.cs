using Catalog.Index.Searching;
using Catalog.Index.Tests.Searching;
using static Testing.Records;

namespace Catalog.Index.Tests.Authorities;

public sealed class HeadingLinkTests : IDisposable
{
    private const string Lcsh = "008 950101 n anannbabn";
    private const string GenreTerms = "008 950101 n anznnbabn|040 __ $flcgft";

    private readonly TestCatalogue test = new();

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("100 1_ $aGetz, Stan,$d1927-1991", "700 1_ $aGETZ, Stan$d1927-1991,$eperformer.$4prf")]
    [InlineData("100 1_ $aGetz, Stan", "600 10 $aGetz, Stan$vDiscography.")]
    [InlineData("100 1_ $aGetz, Stan", "700 12 $iContains:$aGetz, Stan.$tFocus.")]
    [InlineData("100 1_ $aGetz, Stan.$tFocus", "100 1_ $aGetz, Stan.|240 10 $aFocus.$lFrench")]
    [InlineData("100 1_ $aQuay, Bo,$d1950-2020|400 1_ $wnne$aQuay, Bo,$d1950-", "100 1_ $aQuay, Bo,$d1950-")]
    [InlineData("111 2_ $aCongress.$eCommittee", "711 2_ $aCongress.$eCommittee,$jauthor.")]
    [InlineData("151 __ $aCanada", "110 1_ $aCanada.")]
    [InlineData("130 _0 $aHarbour studies", "830 _0 $aHarbour studies ;$v12.$x1234-5678")]
    [InlineData("130 _0 $aHarbour studies", "440 _4 $aThe Harbour studies ;$v12")]
    [InlineData($"{Lcsh}|150 __ $aTides", "650 _0 $aTides$zCanada$vTables.")]
    [InlineData($"{Lcsh}|150 __ $aTides$zCanada", "650 _4 $aTides$zCanada$vTables.")]
    [InlineData("150 __ $aTides", "650 _7 $aTides.$2fast")]
    [InlineData($"{GenreTerms}|155 __ $aMaps", "655 _7 $aMaps.$2lcgft")]
    [InlineData("010 __ $an  79021164 |100 1_ $aNew", "100 1_ $aOld$0https://id.loc.gov/authorities/names/n79021164")]
    [InlineData("003 DE-588|100 1_ $aNew", "100 1_ $aOld$0(DE-588)n1")]
    public void A_heading_is_linked(string authority, string title) =>
        Assert.Equal((true, true), Links(authority, title));

    [Theory]
    [InlineData("100 1_ $aGetz, Stan,$d1927-1991", "100 1_ $aGetz, Stan")]
    [InlineData("100 1_ $aGetz, Stan", "100 1_ $aGetz, Stan,$d1960-")]
    [InlineData("100 1_ $aGetz, Stan|400 1_ $aSmith, John", "100 1_ $aSmith, John")]
    [InlineData("100 1_ $aLi, Nan", "100 1_ $aLin, An")]
    [InlineData("100 0_ $aMadonna", "650 _0 $aMadonna")]
    [InlineData("151 __ $aCanada", "110 1_ $aCanada.$bParliament")]
    [InlineData("150 __ $aTides", "650 _0 $aTides in art")]
    [InlineData("150 __ $aTides", "245 00 $aTides|653 __ $aTides")]
    [InlineData($"{Lcsh}|150 __ $aCold", "650 _2 $aCold")]
    [InlineData("003 DLC|100 1_ $aNew", "100 1_ $aOld$0(DE-588)n1")]
    public void A_heading_is_not_linked(string authority, string title) =>
        Assert.Equal((false, false), Links(authority, title));

    /// <summary>Whether the authority record finds the title, and whether the title finds the record.</summary>
    private (bool, bool) Links(string authorityFields, string titleFields)
    {
        var authority = Of("nz ", "n1", authorityFields.Split('|'));
        var title = Book("b1", titleFields.Split('|'));
        test.Load(title, authority);
        var file = test.Catalogue.Unrestricted.Authorities(SearchLimits.None);
        return (test.Ids(file.TitlesOf(authority)) == "b1", file.LinksOf(title).Any());
    }
}
