using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Marc.Tests.Unimarc;

public class UnimarcHoldingsTests
{
    [Theory]
    [InlineData("unimarc-koha", "NORD|Adultes|R HUG|1", "995 __ $bSUD$cNORD$eAdultes$f1$kR HUG$912$20")]
    [InlineData("unimarc-koha", "SUD|CHECKEDOUT||1", "995 __ $bSUD$eAdultes$f1$n2027-07-17$912")]
    [InlineData("unimarc-koha", "SUD|MISSING||1", "995 __ $bSUD$eAdultes$f1$21$912")]
    [InlineData("unimarc-995", "BM Pau||R HUG|1", "995 __ $aBDP$b64$cBM Pau$d641$f1$kR HUG")]
    [InlineData("unimarc-995", "BDP|CHECKEDOUT||1", "995 __ $aBDP$f1$n20270717")]
    [InlineData("unimarc-995-shelf", "BIB01|MAG1|X.12|1", "995 __ $b7510$cBIB01$dMAG1$f1$kX.12$oL4")]
    [InlineData("unimarc-930", "7599|Magasin|8-M-1|", "930 __ $5FR-75:1$a8-M-1$b7599$cMagasin$dO")]
    [InlineData("unimarc-930", "7599||A|39", "915 __ $57599:2$b38", "915 __ $57599:1$b39", "930 __ $57599:1$b7599$aA")]
    [InlineData("unimarc-852", "BN|Sala|L. 12|1", "852 __ $aBN$bSala$jL. 12$m1$xstaff")]
    [InlineData("rusmarc", "NLR||99-3/37|", "899 __ $aNLR$j99-3/37")]
    public void Each_layout_gives_its_copy(string preset, string copy, params string[] lines)
    {
        var prepared = Prepare(lines);

        var item = Assert.Single(prepared.Items);
        Assert.Equal(preset, prepared.Preset);
        Assert.Equal(copy, $"{item.Library}|{item.CurrentLocation}|{item.CallNumber}|{item.Barcode}");
    }

    [Theory]
    [InlineData("930 __ $aA local note")]
    [InlineData("945 __ $lmain$i1")]
    public void No_copy_is_invented(string line) => Assert.Empty(Prepare(line).Items);

    [Fact]
    public void A_995_of_MARC_21_is_no_copy() =>
        Assert.Empty(new RecordPreparer(new()).Prepare(Book("a", "245 00 $aA", "995 __ $aMAIN$f1")).Items);

    [Fact]
    public void A_site_may_base_a_preset_on_a_UNIMARC_one()
    {
        var settings = new ItemSettings();
        settings.Presets["ours"] = new ItemPreset { BasedOn = "unimarc-995", Tag = "990", Location = "x" };

        var prepared = new RecordPreparer(settings).Prepare(UnimarcBook("a", "200 1_ $aA", "990 __ $aBDP$xBus"));

        Assert.Equal("Bus", Assert.Single(prepared.Items).Location);
        Assert.Null(prepared.PublicUnimarc!.First("990"));
    }

    [Theory]
    [InlineData("Paris|Annexe|P 8|1990-; Note Manque 1994", "955 1_ $b1990-$cParis$dAnnexe$eP 8$wManque 1994")]
    [InlineData("Paris|||1990-; Indexes 1-9", "955 1_ $b1990-$cParis", "957 1_ $b1-9$cParis", "955 1_ $r")]
    [InlineData("7599|Magasin|P 8|2000-", "930 __ $57599:1$aP 8$b7599$cMagasin", "955 __ $57599:1$r2000-")]
    [InlineData("7599|||1950-1960; 1970-", "955 41 $57599:1$d1$a1950$k1960$a1970")]
    public void Serial_holdings_are_read(string expected, params string[] lines)
    {
        var run = Assert.Single(SerialHoldings.Read(Prepare(lines).Serials));

        var statements = string.Join("; ", run.Statements.Select(
            line => line.Label == HoldingsStatement.MainRun ? line.Text : $"{line.Label} {line.Text}"));
        Assert.Equal(expected, $"{run.Library}|{run.Location}|{run.CallNumber}|{statements}");
    }

    [Fact]
    public void What_is_for_staff_is_served_in_neither_format()
    {
        var prepared = Prepare(
            "830 __ $asecret", "856 4_ $uhttp://example.org$xsecret$ksecret", "856 4_ $xsecret", "915 __ $asecret",
            "980 __ $asecret", "995 __ $aMAIN$f1$psecret", "996 __ $psecret");

        Assert.DoesNotContain("secret", $"{prepared.Public}{prepared.PublicUnimarc}");
        Assert.Equal(["$uhttp://example.org"], prepared.PublicUnimarc!.Values("856"));
    }

    [Fact]
    public void Kohas_suppressed_records_are_hidden() => Assert.True(Prepare("942 __ $n1").Suppressed);

    private static PreparedRecord Prepare(params string[] lines) =>
        new RecordPreparer(new ItemSettings()).Prepare(UnimarcBook("a", ["200 1_ $aMarées", .. lines]));
}
