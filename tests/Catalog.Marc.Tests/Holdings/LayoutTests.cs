using System.Text.Json;
using Catalog.Marc.Holdings;
using CsCheck;

namespace Catalog.Marc.Tests.Holdings;

/// <summary>The presets of FOLIO, Alma's AVA and AVE, and the systems that share tag 852.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("folio",
        "952 ff $aUniv$bCity$cMain$dStacks$eQL7$fREF$ibook$m3900$n2$pCan circulate$t0",
        "$aMain$bStacks$cREF QL7$dbook$f2")]
    [InlineData("folio", "952 ff $aUniv$cMain$dStacks$m3900$pReading room", "$aMain$bNOTFORLOAN")]
    [InlineData("folio", "952 ff $aUniv$cMain$dInactive Annex$m3900", "$aMain$bUNAVAILABLE")]
    [InlineData("polaris",
        "852 __ $aMain$bFiction$hFIC$iFOX$p311$rOut$uJan  5 2027$wBook",
        "$aMain$bCHECKEDOUT$cFIC FOX$dBook$e5/1/2027")]
    [InlineData("evergreen-oai", "852 4_ $aStacks$bBR1$c781 A$dBR2$g77$nAvailable", "$aBR2$bStacks$c781 A")]
    [InlineData("destiny",
        "852 __ $pT 1$aSCHOOL$923.54USD$xFSC@aRegular@bAnimals$h598.9 OWL",
        "$aSCHOOL$bUNKNOWN$c598.9 OWL$dRegular")]
    [InlineData("marc-852", "852 0_ $bHUM$cSTACK$hTX637$i.H4$p3150$t2", "$aHUM$bSTACK$cTX637 .H4$f2")]
    [InlineData("alma-ava", "AVA __ $aINST$bMAIN$cStacks$dQA1$eunavailable", "$aMAIN$bUNAVAILABLE$cQA1")]
    [InlineData("aleph-ava", "AVA __ $aNYU50$bBOBST$cMain$dPJ6$eavailable$tAvailable$f1$g0", "$aBOBST$bMain$cPJ6")]
    [InlineData("alma-ave", "AVE __ $8531$lMAIN$mJSTOR$eAvailable", "$aMAIN$bONLINE")]
    public void A_copy_becomes_one_926_and_no_927(string preset, string line, string expected)
    {
        Assert.Equal(preset, Served.Prepare(line).Preset);
        Assert.Equal([expected], Served.Copies(line));
        Assert.Empty(Served.Serials(line));
    }

    [Fact]
    public void What_FOLIO_suppresses_is_not_served()
    {
        var prepared = Served.Prepare("856 40 $uhttp://a.example/$t1", "952 ff $cMain$m1$t1", "999 ff $iabc$t1");

        Assert.True(prepared.Suppressed);
        Assert.True(prepared.Items[0].Hidden);
        Assert.Empty(prepared.Public.All("856"));
    }

    [Fact]
    public void A_Symphony_item_of_type_1_suppresses_nothing() =>
        Assert.False(Served.Prepare("999 __ $iX1$lSTACKS$mMAIN$t1").Suppressed);

    [Theory]
    [InlineData("952 ff $aUniv$cMain$dStacks$eQL7$t0")]
    [InlineData("AVA __ $bMain$cStacks$dQL7$echeck_holdings")]
    public void A_holding_without_items_is_a_place_and_no_copy(string line)
    {
        Assert.Empty(Served.Copies(line));
        Assert.Equal(["$aMain", "$bLocation$cStacks-- QL7"], Served.Serials(line));
        Assert.Empty(Served.Prepare(line).Lookalikes);
    }

    [Fact]
    public void An_AVA_stands_for_as_many_copies_as_it_counts() => Assert.Equal(
        ["$aM$bStacks", "$aM$bStacks", "$aM$bUNAVAILABLE"], Served.Copies("AVA __ $bM$cStacks$eavailable$f3$g1"));

    [Fact]
    public void An_absurd_count_is_cut_and_named()
    {
        var prepared = Served.Prepare("AVA __ $bM$eavailable$f99999999999");

        Assert.Equal(RecordStock.MostCountedCopies, prepared.Items.Count);
        Assert.Equal(DoubtKind.TooManyCopies, Assert.Single(prepared.Doubts).Kind);
    }

    [Fact]
    public void An_AVA_gives_its_summary_of_holdings() =>
        Assert.Contains("$bLibrary has$cv.1-9", Served.Serials("AVA __ $bM$echeck_holdings$tv.1-9"));

    [Fact]
    public void An_electronic_copy_is_read_beside_the_others_and_gives_its_link()
    {
        string[] lines = ["AVA __ $bM$cStacks$eavailable", "AVE __ $lM$eAvailable$uhttp://a.example/"];

        Assert.Equal(["$aM$bStacks", "$aM$bONLINE"], Served.Copies(lines));
        Assert.Equal(["$uhttp://a.example/"], Served.Prepare(lines).Public.Values("856"));
    }

    [Theory]
    [InlineData("852 __ $bA$cX|876 __ $p1|876 __ $p2|852 __ $bB$cY|876 __ $p3", "$aA$bX $aA$bX $aB$bY")]
    [InlineData("852 __ $bA$cX|852 __ $bB$cY|876 __ $p1|876 __ $p2", "$aA$bX $aB$bY")]
    [InlineData("852 __ $bA$cX$p1|852 __ $bB$cY$p2|876 __ $p2", "$aB$bY $aA$bX")]
    [InlineData("852 __ $bA$cX$822001|852 __ $bB$cY$822002|876 __ $022002$p1$j0|876 __ $022001$p2$j1$yC$zZ",
        "$aB$bUNAVAILABLE $aC$bZ")]
    public void A_piece_is_where_its_852_says(string lines, string copies)
    {
        Assert.Equal(copies, string.Join(' ', Served.Copies(lines.Split('|'))));
        Assert.Empty(Served.Serials(lines.Split('|')));
    }

    [Fact]
    public void A_volume_with_a_barcode_is_a_copy() =>
        Assert.Equal("7", Assert.Single(Served.Prepare("852 __ $bA", "863 41 $81.1$a3$p7").Items).Barcode);

    [Fact]
    public void A_piece_that_could_be_in_several_places_is_given_none()
    {
        var prepared = Served.Prepare("852 __ $bA", "852 __ $bB", "876 __ $p1");

        Assert.Equal("", Assert.Single(prepared.Items).Library);
        Assert.Equal(DoubtKind.PieceWithoutPlace, Assert.Single(prepared.Doubts).Kind);
    }

    [Fact]
    public void A_statement_after_a_copy_keeps_the_copys_library() => Assert.Equal(
        ["$aBR2", "$bLocation$cStacks-- 781", "$bLibrary has$cv.1-9"],
        Served.Serials("852 4_ $aStacks$bBR1$c781$dBR2$g77$nAvailable", "866 _0 $av.1-9"));

    [Fact]
    public void An_852_with_a_barcode_leaves_the_id_to_the_records_system()
    {
        var record = Records.Book("", "852 __ $bA$p1", "907 __ $a.b123");

        Assert.Equal(".b123", new RecordPreparer(new ItemSettings()).Prepare(record).Id);
    }

    [Theory]
    [InlineData("907 __ $a.b100000010|945 __ $a.b10000001a")]
    [InlineData("907 __ $a.b100000010|945 __ $lpstk$g1")]
    [InlineData("945 __ $lpstk$i3900|HLD __ $bMAIN")]
    [InlineData("ITM __ $fBOOK$d8$e00001$bW00348898$uW0001")]
    [InlineData("942 __ $cBK|952 __ $aDCLC2003$bLibrary of Congress$pPCC|999 __ $c1$d1")]
    public void No_copy_is_made_of_a_field_that_only_resembles_one(string lines) =>
        Assert.Empty(Served.Prepare(lines.Split('|')).Items);

    [Theory]
    [InlineData("971 __ $bLAW$cSTORE$hKF1 .A1$p39001000001234", false)]
    [InlineData("971 __ $bLAW$pL00066565S", false)]
    [InlineData("971 __ $bLAW$cSTORE$h598.9 OWL", false)]
    [InlineData("971 __ $aLEASED$b20210817", true)]
    [InlineData("971 __ $aBaker$b9781951142728", true)]
    [InlineData("914 __ $a(OCoLC)1101985602$bOCoLC$f1101985602", true)]
    [InlineData("938 __ $aVendor$bCHIL$n1604138", true)]
    public void A_local_field_is_served_unless_it_looks_like_a_copy(string line, bool isServed) =>
        Assert.Equal(isServed, Served.Prepare(line).Public.First(line[..3]) is not null);

    [Fact]
    public void A_guessed_preset_reads_the_fields_that_it_was_guessed_from()
    {
        var records = Enumerable.Range(10, 20).Select(number => Records.Book("a",
            $"971 __ $cSHELF{number % 5}$k000091908$bLAW$hKF{number} .A1$rBOOK$s19931025$p390010000012{number}"))
            .ToList();
        var guess = new PresetGuess("971");
        records.ForEach(record => guess.Add(record.All("971")));

        var settings = JsonElement.Parse(guess.Settings()!).GetProperty("Items").Deserialize<ItemSettings>()!;
        var item = new RecordPreparer(settings).Prepare(records[0]).Items[0];

        Assert.Equal("926   $aLAW$bSHELF0$cKF10 .A1$dBOOK$p39001000001210", ItemField.Of(item).ToString());
    }

    [Fact]
    public void Any_item_fields_are_read_without_a_fault_and_none_is_served()
    {
        string[] tags = ["852", "863", "876", "877", "926", "945", "952", "999", "AVA", "AVE", "ITM", "Z30"];
        string[] values = ["", "0", "1", "-1", "Out", "FSC@a", "Jan 5", "QA1 .B", "39001000001234", "1.1", "é"];
        var subfield = Gen.Select(Gen.Char["abcdefghijlmnpqrstuwx0789"], Gen.OneOf<string>(values), (code, text) =>
            $"${code}{text}");
        var line = Gen.Select(Gen.OneOf<string>(tags), Gen.OneOf<string>("__", "ff"), subfield.Array[1, 8],
            (tag, indicators, subfields) => $"{tag} {indicators} {string.Concat(subfields)}");

        line.Array[0, 6].ForAll(lines =>
            Assert.DoesNotContain(Served.Deliver(lines).Description.Fields, field => tags.Contains(field.Tag)));
    }
}
