using System.Text;
using Catalog.Marc.Holdings;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Tests.Holdings;

public class StatementTests
{
    private static readonly RecordPreparer Preparer = new(new ItemSettings());

    [Theory]
    [InlineData("$av.$i(year)", "$a1-5$i1990-1993", "v.1(1990)-v.5(1993)")]
    [InlineData(
        "$av.$bno.$i(year)$j(month)", "$a1-2$b1-6$i1990-1991$j01-06", "v.1:no.1(1990:Jan.)-v.2:no.6(1991:June)")]
    [InlineData("$av.$i(year)", "$a7-$i1995-", "v.7(1995)-")]
    [InlineData("$av.$i(year)", "$a-5$i-1980", "-v.5(1980)")]
    [InlineData("$a(year)$b(season)", "$a1999$b21", "1999:Spring")]
    [InlineData(
        "$av.$bno.$u12$vr$i(year)$j(month)$k(day)", "$a3$b1/2$i2001$j01/02$k05", "v.3:no.1/2(2001:Jan./Feb. 5)")]
    [InlineData("$a+ser.$bHeft$gno.", "$a2$b4$g16", "2nd ser.:Heft 4=no.16")]
    [InlineData("$i(year)", "$i1990-1999$zLacks 1993$xstaff", "1990-1999 Lacks 1993")]
    public void Coded_holdings_are_displayed(string captions, string values, string expected) => Assert.Equal(
        $"$bLibrary has$c{expected}",
        Compose("852 __ $bMAIN", $"853 20 $81{captions}", $"863 40 $81.1{values}")[^1]);

    [Fact]
    public void A_holdings_record_is_a_group_as_Symphony_shows_it()
    {
        var prepared = Preparer.Prepare(Records.Of("ny ", "h1",
            "852 __ $aCaAEU$bUABARD$cON_SHELF$hQP 1$iA54$zAsk at the desk",
            "866 40 $80$av.1(1990)-v.5(1993)",
            "867 40 $aAtlas",
            "868 40 $av.1/5"));

        string[] expected =
        [
            "$aUABARD",
            "$bLocation$cON_SHELF-- QP 1 A54",
            "$bLibrary has$cv.1(1990)-v.5(1993)",
            "$bSupplements$cAtlas",
            "$bIndexes$cv.1/5",
            "$bNote$cAsk at the desk",
        ];
        Assert.Equal(expected, new MarcRecord("", prepared.Serials).Values("927"));
    }

    [Fact]
    public void A_holdings_record_names_its_title_in_004()
    {
        var prepared = Preparer.Prepare(Records.Of("ny ", "h1", "004 s1 ", "852 __ $bUABARD"));

        Assert.Equal("h1", prepared.Id);
        Assert.Equal("s1", prepared.LinkedId);
    }

    [Fact]
    public void Parts_are_ordered_as_numbers_and_show_their_breaks() => Assert.Equal(
        "$bLibrary has$cv.1-v.3,v.5;v.9",
        Compose(
            "853 20 $81$av.",
            "863 40 $81.10$a9", "863 40 $81.2$a5$wn", "863 44 $81.3$a6", "863 40 $81.1$a1-3$wg")[^1]);

    [Theory]
    [InlineData("0", "text")]
    [InlineData("1", "text|no.2")]
    [InlineData("2", "v.1|text|no.2")]
    public void Text_replaces_the_coded_fields_of_its_link(string link, string expected) => Assert.Equal(
        expected.Split('|').Select(text => $"$bLibrary has$c{text}"),
        Compose(
            "853 20 $81$av.", "853 20 $83$ano.",
            "863 40 $81.1$a1", "863 40 $83.1$a2",
            $"866 40 $8{link}$atext")[1..]);

    [Fact]
    public void A_statement_goes_with_the_location_before_it() => Assert.Equal(
        ["$aA", "$bLibrary has$cone", "$aB", "$bLibrary has$ctwo"],
        Compose("852 __ $bA", "866 __ $aone", "852 __ $bB", "866 __ $atwo"));

    [Fact]
    public void A_statement_goes_with_the_location_whose_id_it_carries() => Assert.Equal(
        ["$aA", "$bLibrary has$cone", "$aB", "$bLibrary has$ctwo"],
        Compose("852 __ $8222401$bA", "852 __ $8222402$bB", "866 __ $8222401.1$aone", "866 __ $8222402.1$atwo"));

    [Fact]
    public void One_location_may_be_spread_over_several_852s() =>
        Assert.Equal(["$aDE-4", "$bLocation$cWp 98", "$bLibrary has$c11.1969"],
            Compose("852 __ $81", "852 _1 $cWp 98", "852 __ $aDE-4", "866 30 $a11.1969"));

    [Fact]
    public void An_852_that_repeats_a_copy_makes_no_group() =>
        Assert.Empty(Compose("852 4_ $bLW55$cL17$jXIX$p104", "Z30 -1 $1LW55$2L17$5104"));

    [Fact]
    public void An_852_that_says_nothing_public_makes_no_group() => Assert.Empty(Compose("852 __ $xstaff note"));

    [Fact]
    public void A_second_sublocation_stands_in_for_the_shelf() => Assert.Equal(
        ["$aBodleian", "$bLocation$cBookstack-- M94 (6)"],
        Compose("852 __ $aUkOxU$bBodleian$bBookstack$hM94$m(6)"));

    [Fact]
    public void Incoming_927s_are_kept() => Assert.Equal(
        ["$aUABARD", "$bLocation$cON_SHELF-- QP 1 A54", "$bLibrary has$cv.1-v.5"],
        Compose("927 __ $a UABARD", "927 __ $b Location $cON_SHELF-- QP 1 A54", "927 __ $bLibrary has $c v.1-v.5"));

    [Fact]
    public void A_very_long_run_goes_on_in_further_fields()
    {
        var volumes = Enumerable.Range(1, 3000).Select(number => $"863 41 $81.{number}$a{number}");

        var lines = Compose(["853 20 $81$a巻", .. volumes]);

        var sizes = lines.Select(line => Encoding.UTF8.GetByteCount(line));
        Assert.All(sizes, size => Assert.InRange(size, 1, Iso2709Writer.MaxFieldData));
        Assert.Equal(3000, lines.Sum(line => line.Count('巻')));
    }

    private static string[] Compose(params string[] lines) =>
        new MarcRecord("", Preparer.Prepare(Records.Of("nas", "s", lines)).Serials).Values("927");
}
