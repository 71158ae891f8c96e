using System.Buffers;
using System.Text;
using System.Xml.Linq;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using Catalog.Marc.Tests.Reading;
using Catalog.Marc.Unimarc;
using static Testing.Records;

namespace Catalog.Marc.Tests.Unimarc;

public class CrosswalkTests
{
    [Theory]
    [InlineData("010 __ $a2-07-036822-X$bbr.$d5 EUR", "020 __ $a2-07-036822-X$qbr.$c5 EUR")]
    [InlineData("011 __ $a0003-6846$y1111-1111$z2", "022 __ $a0003-6846$z1111-1111$y2")]
    [InlineData("200 1_ $aMarées$eessai$fAnn Rive$gill. Bo", "245 00 $aMarées :$bessai /$cAnn Rive ; ill. Bo")]
    [InlineData("200 1_ $aA$bTexte$fRive$hT. 2$iB", "245 00 $aA$h[Texte].$nT. 2.$pB /$cRive")]
    [InlineData("200 1_ $aA$aB$d= C", "245 00 $aA ;$bB = C")]
    [InlineData("200 1_ $aA$dC", "246 31 $aC")]
    [InlineData("200 1_ $aA$fRive$cB$fLind", "245 00 $aA /$cRive. B / Lind")]
    [InlineData("200 1_ $aA$fRive$cB$fLind", "740 02 $aB")]
    [InlineData("200 1_ $a\u0098Le \u009Cmonde", "245 03 $aLe monde")]
    [InlineData("200 1_ $a<<The>> sea$e<<a >>life", "245 04 $aThe sea :$ba life")]
    [InlineData("200 1_ $aL'\u009Cété", "245 02 $aL'été")]
    [InlineData("200 14 $aLes eaux\u200E", "245 04 $aLes eaux")]
    [InlineData("200 1_ $a<<Tides>>", "245 00 $aTides")]
    [InlineData("517 1_ $a<<La >>mer", "246 3_ $a\u0098La \u009Cmer")]
    [InlineData("210 __ $aParis$aLyon$cSeuil$d1998", "260 __ $aParis ;$aLyon :$bSeuil,$c1998")]
    [InlineData("214 _0 $aParis$cSeuil$d2020", "264 _1 $aParis :$bSeuil,$c2020")]
    [InlineData("214 _4 $d2020", "264 _4 $c2020")]
    [InlineData("215 __ $a92 p.$cill.$d25 cm", "300 __ $a92 p. :$bill. ;$c25 cm")]
    [InlineData("225 2_ $aPoints$iEssais$v12", "490 0_ $aPoints. Essais ;$v12")]
    [InlineData("410 _0 $0392$tPoints$v12", "830 _0 $aPoints ;$v12$w392")]
    [InlineData("430 _1 $aRevue$x0184-783X", "780 00 $tRevue$x0184-783X")]
    [InlineData("461 _0 $1001X7$12001 $aŒuvres$v3$1700 1$aHugo$bVictor", "773 0_ $aHugo, Victor.$tŒuvres$g3$wX7")]
    [InlineData("464 _0 $12001 $aLa mer", "740 02 $aLa mer")]
    [InlineData("500 11 $aBible$mfrançais", "130 0_ $aBible.$lfrançais")]
    [InlineData("500 10 $a<<Le >>Cid", "730 3_ $aLe Cid")]
    [InlineData("606 __ $312$aMarées$yFrance$z20e siècle$2rameau", "650 _7 $aMarées$zFrance$y20e siècle$012$2rameau")]
    [InlineData("600 _1 $aHugo$bVictor$xCritique", "600 14 $aHugo, Victor$xCritique")]
    [InlineData("604 __ $1700 1$aHugo$bVictor$150010$aCromwell$xStyle", "600 14 $aHugo, Victor.$tCromwell$xStyle")]
    [InlineData("700 _1 $3119$aHugo$bVictor$f(1802-1885)$4070$4999", "100 1_ $aHugo, Victor,$d1802-1885$0119$4aut")]
    [InlineData("702 _0 $aLouis$dXIV$croi de France", "700 0_ $aLouis$bXIV,$croi de France")]
    [InlineData("710 02 $aFrance$bSénat$cParis", "110 2_ $aFrance.$bSénat (Paris)")]
    [InlineData("711 12 $aCongrès$d21$f1892$ePau", "711 2_ $aCongrès$n21$d1892$cPau")]
    [InlineData("801 _0 $aFR$bAbes", "040 __ $aAbes")]
    [InlineData("856 4_ $uhttp://example.org$2Texte", "856 4_ $uhttp://example.org$yTexte")]
    public void A_field_becomes_its_counterpart(string unimarc, string marc21) =>
        Assert.Contains(Line(marc21).ToString(), Lines(unimarc));

    [Fact]
    public void Only_the_first_name_is_the_main_entry()
    {
        var record = Convert("200 1_ $aA", "500 11 $aB", "700 _1 $aRive", "710 02 $aSénat");

        Assert.Equal("001 008 100 245 710 730", string.Join(' ', record.Fields.Select(field => field.Tag)));
    }

    [Fact]
    public void A_second_script_becomes_an_880()
    {
        var record = Convert("200 1_ $6a01$7ca$aМир", "200 1_ $6a01$7ba$aMir");

        Assert.Equal(["$6880-01$aМир"], record.Values("245"));
        Assert.Equal(["$6245-01$aMir"], record.Values("880"));
    }

    [Fact]
    public void The_coded_fields_make_the_008() => Assert.Equal(
        "990524s1998    fr ||||e |||||||||1|fre d",
        Convert(ProcessingData(), "101 0_ $afre", "102 __ $aFR", "105 __ $ay   z   000ay").First("008")!.Value.Text);

    [Theory]
    [InlineData("nam", "", "book")]
    [InlineData("nbm", "", "book manuscript")]
    [InlineData("nlm", "", "computer file electronic")]
    [InlineData("nls", "110 __ $aaha", "serial periodical electronic")]
    [InlineData("nas", "110 __ $acaa", "serial newspaper")]
    [InlineData("ngm", "115 __ $ac", "visual material video")]
    public void The_type_of_material_is_kept(string codes, string line, string types)
    {
        var fields = UnimarcBook("a", line == "" ? [] : [line]).Fields;

        var record = Crosswalk.ToMarc21(new MarcRecord($"00000{codes}  2200000   450 ", fields));

        Assert.Equal(types, string.Join(' ', record.MaterialTypes().Select(names => names[0])));
    }

    [Fact]
    public void Every_damaged_record_that_is_read_can_be_delivered_in_every_format()
    {
        var seed = UnimarcBook(
            "a", ProcessingData(), "101 0_ $afre", "200 1_ $6a01$a<<L'>>été$eà$fRive", "200 1_ $6a01$aЛето",
            "461 _0 $1001X$12001 $aŒuvres$1700 1$aHugo$bV.", "700 _1 $aRive$bAnn$f(19..)$4070",
            "930 __ $5X:1$aA$bB", "955 __ $5X:1$a1990$k1995", "995 __ $aMAIN$f1$n20270717");
        var preparer = new RecordPreparer(new ItemSettings());
        var fragments = "$ $1 $6 $a << >> \u0098 \u009C ( = \n".Split(' ').Select(Encoding.UTF8.GetBytes).ToArray();
        var delivered = 0;
        Fuzzing.Run([TestFiles.Write("text", seed)], fragments, input =>
        {
            foreach (var record in TestFiles.Read(input).Select(read => read.Record).OfType<MarcRecord>())
            {
                AssertDeliverable(preparer.Prepare(record));
                delivered++;
            }
        });
        Assert.True(delivered > 0);
    }

    private static void AssertDeliverable(PreparedRecord prepared)
    {
        Field[] holdings = [.. prepared.Items.Select(ItemField.Of), .. prepared.Serials];
        var record = new DeliveredRecord(prepared.Public, holdings, HoldingsTags.Default)
        {
            Unimarc = prepared.PublicUnimarc,
        };
        foreach (var format in RecordFormat.Xml)
        {
            var output = new ArrayBufferWriter<byte>();
            format.Write(record, output);
            Assert.NotNull(XElement.Parse(Encoding.UTF8.GetString(output.WrittenSpan)));
        }
    }

    private static MarcRecord Convert(params string[] lines) => Crosswalk.ToMarc21(UnimarcBook("a", lines));

    private static IEnumerable<string> Lines(string line) => Convert(line).Fields.Select(field => field.ToString());
}
