using Catalog.Index.Readiness;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Tests.Readiness;

public class EnumerationTests
{
    [Theory]
    [InlineData("PN595.P47 R33 1978 V.2", "V.2")]
    [InlineData("TK5101.A1 I47 1984 Pt 2", "Pt 2")]
    [InlineData("QA1 .B2 vol. 10 c.2", "vol. 10")]
    [InlineData("QA1 .B2 v2", "v2")]
    [InlineData("V. 8 1991: March-Dec", "V. 8")]
    [InlineData("297.1:I232bA:v.1-2:c.3", "v.2")]
    [InlineData("QP33 .Z4 Pt.B v.176 no.1,3-4,6  2006", "v.176:no.6")]
    [InlineData("QP33 .Z4 v.1 no.1-v.3 no.4", "v.3:no.4")]
    [InlineData("QP33 .Z4 v.3,1985", "v.3")]
    [InlineData("QP33 .Z4 v.3 pt.B", "v.3:pt.B")]
    [InlineData("Micfilm 1567Part 3 Ser.C Reel 30", "Part 3:Ser.C:Reel 30")]
    [InlineData("AS182 .S2 Bd.124, Heft 4", "Bd.124:Heft 4")]
    [InlineData("PT2643 .H7 Teil IV", "Teil 4")]
    [InlineData("PT2643 .H7 2. Bd.", "2. Bd")]
    [InlineData("DC3 .L2 t. xiv fasc.2", "t. 14:fasc.2")]
    [InlineData("DC3 .L2 tome 3", "tome 3")]
    [InlineData("DC3 .L2 n° 3", "n° 3")]
    [InlineData("F1481 .E8 año 44 no.483-494", "año 44:no.494")]
    [InlineData("F1481 .E8 an\u0303o 44", "an\u0303o 44")]
    [InlineData("F1481 .E8 tomo 2", "tomo 2")]
    [InlineData("DJ1 .B5 deel 2", "deel 2")]
    [InlineData("DL1 .B5 del 2", "del 2")]
    [InlineData("84(2Рос) Т53 том 2 ч.1", "том 2:ч.1")]
    [InlineData("QB851 .V86 ch.5", "ch.5")]
    [InlineData("BP130 .T3 juz' 12", "juz' 12")]
    [InlineData("BP130 .T3 juzʼ 12", "juzʼ 12")]
    [InlineData("BP130 .T3 ج.١٢", "ج.12")]
    [InlineData("PL755 .N5 kan 7", "kan 7")]
    [InlineData("PL755 .N5 第7巻", "7巻")]
    [InlineData("891.73 T58 XII", "12")]
    [InlineData("AS182 .M8 1937 Heft 6", "[1937]:Heft 6")]
    [InlineData("DS701 .L5 no.48 2008 Dec.1", "[2008]:no.48")]
    [InlineData("DS701 .L5 no.2015 no.22 Jun 1", "[2015]:no.22")]
    [InlineData("QA3 .L28 no.1984", "no.1984")]
    [InlineData("M23 .B4 op.27 no.2 v.1", "v.1")]
    public void The_volume_is_read_from_the_call_number(string callNumber, string levels) =>
        Assert.Equal(levels, $"{Of(callNumber)}");

    [Theory]
    [InlineData("RB17 .F57 1984 C. 2")]
    [InlineData("RB17 .F57 copy no. 2")]
    [InlineData("RB17 .F57 c. II")]
    [InlineData("PG1419 .A8 V5 1966")]
    [InlineData("PG1419 .V25 T46")]
    [InlineData("pg1419 .a8 v5")]
    [InlineData("PT 2619 .A6")]
    [InlineData("REF BD 21 .A6")]
    [InlineData("PT.2619.A6")]
    [InlineData("823 Ch46 No12")]
    [InlineData("PZ7 .H9 No 1984")]
    [InlineData("M52 .H56 op.25 no.3")]
    [InlineData("M1001 .M9 K.550, no. 2")]
    [InlineData("3489 BK C.3")]
    [InlineData("Video no. 1234")]
    [InlineData("ML5 .G6 INDEX v.56-72")]
    [InlineData("N6490 .B2 X")]
    [InlineData("GV1619 .R6 1984")]
    public void A_copy_a_class_a_Cutter_and_an_opus_are_no_volume(string callNumber) =>
        Assert.Equal(Enumeration.None, Of(callNumber));

    [Fact]
    public void An_items_own_enumeration_goes_first() =>
        Assert.Equal("no.3", $"{Enumeration.Of(new Item { CallNumber = "Q1 .A1 v.9", EnumerationA = "no.3" })}");

    [Theory]
    [InlineData("v.9", "v.10")]
    [InlineData("v.IX", "v.X")]
    [InlineData("v.2", "v.1-5")]
    [InlineData("v.30", "ser.2 v.1")]
    [InlineData("v.30", "n.s. v.1")]
    [InlineData("suppl.7", "v.6")]
    [InlineData("2000 no.52", "2001 no.1")]
    [InlineData("no.28 2004", "no.31")]
    [InlineData("v.2 1985", "v.3 1983")]
    public void Call_numbers_are_in_the_order_of_publication(string earlier, string later)
    {
        Assert.True(Of($"Q1 .A1 {later}").IsAfter(Of($"Q1 .A1 {earlier}")));
        Assert.False(Of($"Q1 .A1 {earlier}").IsAfter(Of($"Q1 .A1 {later}")));
    }

    [Theory]
    [InlineData("Bd. IX", "Bd. X")]
    [InlineData("v.2", "v.1-5 (1990-1995)")]
    [InlineData("Index 1960-1979", "v.66 (1992)")]
    [InlineData("v.65", "v.66 + index")]
    [InlineData("2020-12-31", "2021-01-01")]
    public void An_items_own_enumeration_may_be_Roman_a_range_or_an_index(string earlier, string later) =>
        Assert.True(new Enumeration(later).IsAfter(new Enumeration(earlier)));

    private static Enumeration Of(string callNumber) => Enumeration.Of(new Item { CallNumber = callNumber });
}
