using Catalog.Index.AccessPoints;
using static Testing.Records;

namespace Catalog.Queries.Tests.Analysis;

public class RuleTests
{
    private const string Tried = "tried";

    [Theory]
    [InlineData("245 $ab", "245 00 $aTides :$ba guide /$cAnn Doe", "tides a guide")]
    [InlineData("245 $a", "245 04 $aThe tides", "tides")]
    [InlineData("245 $a", "880 00 $6245-01$aПриливы", "приливы")]
    [InlineData("69X $a", "697 __ $aTides", "tides")]
    [InlineData("STA $a", "STA __ $aProvisional", "provisional")]
    [InlineData("003 $z", "003 OCoLC", "ocolc")]
    [InlineData("700 $an name", "700 1_ $aDoe$tSonatas$nno. 2", "doe")]
    [InlineData("700 $atn title", "700 1_ $aDoe$tSonatas$nno. 2", "sonatas no 2")]
    [InlineData("700 $a title", "700 1_ $aDoe", "")]
    [InlineData("653 $a each", "653 __ $aTides$bMoon$aRivers", "tides|rivers")]
    [InlineData("245 $a unlisted", "245 00 $aTides", "")]
    [InlineData("246 $a ind1=3 ind2=#0", "246 3_ $aTides", "tides")]
    [InlineData("246 $a ind2=#0", "246 31 $aTides", "")]
    [InlineData("024 $a source=doi,hdl", "024 7_ $aX1$2HDL.", "x1")]
    [InlineData("024 $a source=doi", "024 7_ $aX1", "")]
    [InlineData("700 $a role=ed", "700 1_ $aDoe,$etr. and ed.", "doe")]
    [InlineData("700 $a role=edt", "700 1_ $aDoe$4http://id.loc.gov/vocabulary/relators/edt", "doe")]
    [InlineData("700 $a role=ed", "700 1_ $aDoe,$eauthor", "")]
    [InlineData("650 $a thesaurus=0,lcsh", "650 _0 $aTides", "tides")]
    [InlineData("650 $a thesaurus=0,lcsh", "650 _7 $aTides$2lcsh", "tides")]
    [InlineData("650 $a thesaurus=0,lcsh", "650 _4 $aTides$2lcsh", "")]
    public void A_rule_lists_these_headings(string rule, string field, string headings) =>
        Assert.Equal(headings, Apply(rule, field).In(Tried));

    [Theory]
    [InlineData("245 $a", "245 04 $aThe tides", "the tides")]
    [InlineData("245 $a unlisted", "245 00 $aTides", "tides")]
    [InlineData("245 $ab words short=a", "245 00 $aTides$ba guide", "")]
    [InlineData("100 $adq short=aq,a", "100 1_ $aDoe, A.$q(Ann),$d1950-", "doe a ann|doe a")]
    [InlineData("100 $adq short=aq,a", "100 1_ $aDoe, A.,$d1950-", "doe a")]
    public void An_exact_match_also_accepts_these_forms(string rule, string field, string forms) =>
        Assert.Equal(forms, Apply(rule, field).In(Tried, TermList.OtherForms));

    [Fact]
    public void Zones_that_share_a_field_each_get_their_own_subfields()
    {
        var terms = Terms.Of(Book("a", "650 _0 $aTides$cFundy$xTables", "650 _0 $aRivers$cYukon$xMaps"));

        Assert.Equal("tides fundy tables|rivers yukon maps", terms.In("subject"));
        Assert.Equal("tides fundy tables|rivers yukon maps", terms.In("lcsh"));
        Assert.Equal("tides tables|rivers maps", terms.In("topic"));
    }

    [Fact]
    public void The_address_in_a_note_is_only_in_the_zone_of_links()
    {
        var terms = Terms.Of(Book("a", "500 __ $aSee https://example.org/x today"));

        Assert.Equal("see today", terms.In("note", TermList.Words));
        Assert.Equal("see https example org x today", terms.In(Zones.LinkedNote, TermList.Words));
    }

    [Fact]
    public void A_number_that_is_an_address_is_only_in_the_zone_of_links()
    {
        var terms = Terms.Of(Book("a", "024 8_ $ahttps://example.org/1$z77"));

        Assert.Equal("77", terms.In("other-standard-number"));
        Assert.Equal("httpsexampleorg1", terms.In(Zones.LinkedNumber));
    }

    private static Terms Apply(string rule, string field) => Terms.Of(Book("a", field), [new Zone(Tried, rule)]);
}
