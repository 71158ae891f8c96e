using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using CsCheck;

namespace Catalog.Marc.Tests.Holdings;

public class PresetTests
{
    private static readonly RecordPreparer Automatic = new(new ItemSettings());

    [Theory]
    [InlineData("926",
        "926 __ $aQEII$bCHECKEDOUT$cJC 355$dBOOK$e17/7/2007$f1",
        "$aQEII$bCHECKEDOUT$cJC 355$dBOOK$e17/7/2007$f1")]
    [InlineData("926", "926 __ $aQEII$cJC 355$xstaff only", "$aQEII$bUNKNOWN$cJC 355")]
    [InlineData("symphony",
        "999 __ $aB32 .C3$wLC$iX1$kCHECKEDOUT$lSTACKS$mMAIN$p$9.50$tBOOK",
        "$aMAIN$bCHECKEDOUT$cB32 .C3$dBOOK")]
    [InlineData("symphony", "999 __ $aB32$iX1$lLOSTCLOSED$mMAIN$tBOOK", "$aMAIN$bMISSING$cB32$dBOOK")]
    [InlineData("symphony", "999 __ $aB32$iX1$kRESERVES$lSTACKS$mMAIN$c2", "$aMAIN$bRESERVES$cB32$f2")]
    [InlineData("unicorn", "949 __ $aM 1366$wLC$i3000$tSCORE$lMUSIC$mHUNT", "$aHUNT$bMUSIC$cM 1366$dSCORE")]
    [InlineData("koha",
        "952 __ $00$10$aHOME$bHERE$cGEN$g12.00$o861 C9$p356$q2027-03-04$t1$yBK",
        "$aHERE$bCHECKEDOUT$c861 C9$dBK$e4/3/2027$f1")]
    [InlineData("koha", "952 __ $12$aHOME$cGEN$p356$q2027-03-04$yBK", "$aHOME$bMISSING$dBK")]
    [InlineData("koha", "952 __ $aHOME$cGEN$p356$q0000-00-00$yBK", "$aHOME$bGEN$dBK")]
    [InlineData("evergreen",
        "852 4_ $aORG$bBR1$bBR2$cStacks$kREF$j781 A$mv.2$gbook$p77$y25.00$sChecked out$t1",
        "$aBR2$bCHECKEDOUT$cREF 781 A v.2$dbook$f1")]
    [InlineData("sierra",
        "945 __ $a220.93$bM95$g1$h03-04-27$i010$lmstk $p9.99$s-$t2",
        "$amstk$bCHECKEDOUT$c220.93 M95$d2$e4/3/2027$f1")]
    [InlineData("aleph", "Z30 -1 $lRUG01$mBOOK$1LW55$2L17$3XIX.02$50000104$f02", "$aLW55$bL17$cXIX.02$dBOOK")]
    [InlineData("alma", "ITM __ $b0$gstacks$tBOOK$9390$iL61 .I5$fMAIN$uLOAN", "$aMAIN$bCHECKEDOUT$cL61 .I5$dBOOK")]
    public void A_copy_becomes_a_926_by_content_and_by_name(string preset, string line, string expected)
    {
        var byName = new RecordPreparer(new ItemSettings(), preset.ToUpperInvariant());
        foreach (var preparer in new[] { Automatic, byName })
        {
            var prepared = preparer.Prepare(Records.Book("a", "245 00 $aTides", line));
            Field[] holdings = [.. prepared.Items.Select(ItemField.Of), .. prepared.Serials];
            var delivered = new DeliveredRecord(prepared.Public, holdings, HoldingsTags.Default).ToMarc();

            Assert.Equal(preset, prepared.Preset);
            Assert.Equal(["001", "245", "926"], delivered.Fields.Select(field => field.Tag));
            Assert.Equal([expected], delivered.Values("926"));
        }
    }

    [Theory]
    [InlineData("999 __ $iX1$lWITHDRAWN$mMAIN")]
    [InlineData("952 __ $01$aHOME$p1")]
    [InlineData("852 4_ $bA$bA$j1$p1$xreference$xhidden")]
    [InlineData("945 __ $i1$lmstk$on")]
    public void Hidden_and_withdrawn_copies_are_marked(string line) => Assert.True(OnlyCopy(line).Hidden);

    [Theory]
    [InlineData("999 ff $i08c3f1b2$seadd1c3e")]
    [InlineData("999 __ $c63679$d63679")]
    [InlineData("952 __ $aDCLC2003$bLibrary of Congress$hFull$pPCC")]
    [InlineData("949 _1 $1Internet Access$an$bNET")]
    [InlineData("852 0_ $bHUM$cSTACK$hTX637")]
    public void Other_uses_of_an_item_tag_are_no_copies(string line) => Assert.Empty(Prepare(line).Items);

    [Fact]
    public void Only_the_public_part_of_a_Symphony_note_is_taken() =>
        Assert.Equal("Lacks map", OnlyCopy("999 __ $iX1$mMAIN$o.STAFF. gift of a donor$o.PUBLIC. Lacks map").Note);

    [Fact]
    public void A_copy_on_order_is_not_available()
    {
        var item = OnlyCopy("999 __ $iX1$lON-ORDER$mMAIN");

        Assert.Equal("ON-ORDER", item.ProcessStatus);
        Assert.False(item.IsAvailable);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("koha")]
    [InlineData("evergreen")]
    public void Nothing_private_is_public_whichever_preset_is_chosen(string preset)
    {
        var source = Records.Book("a",
            "245 00 $aTides",
            "541 0_ $aSECRET", "541 1_ $aBought$hSECRET", "583 1_ $aRebound$xSECRET", "590 0_ $aSECRET",
            "856 40 $uhttp://a.example/$xSECRET",
            "852 __ $bMAIN$xSECRET", "866 __ $av.1$xSECRET", "876 __ $cSECRET",
            "880 0_ $6541-01$aSECRET", "880 __ $6945-02$aSECRET", "880 00 $6245-03$a潮",
            "927 __ $aMAIN$xSECRET", "945 __ $pSECRET", "960 __ $sSECRET", "980 __ $bSECRET", "999 __ $oSECRET",
            "CAT __ $aSECRET");

        var prepared = new RecordPreparer(new ItemSettings(), preset).Prepare(source);

        Assert.Equal(["001", "245", "541", "583", "856", "880"], prepared.Public.Fields.Select(field => field.Tag));
        Assert.DoesNotContain("SECRET", string.Join('\n', [prepared.Public, .. prepared.Serials, .. prepared.Items]));
        Assert.Same(source, prepared.Source);
    }

    [Theory]
    [InlineData("942 __ $cBK$n1", true, false)]
    [InlineData("942 __ $cBK$n0", false, false)]
    [InlineData("STA __ $aSUPPRESSED", true, false)]
    [InlineData("DEL __ $aY", false, true)]
    public void An_export_marks_records_as_suppressed_or_deleted(string line, bool suppressed, bool deleted)
    {
        var prepared = Prepare(line);

        Assert.Equal(suppressed, prepared.Suppressed);
        Assert.Equal(deleted, prepared.Deleted);
    }

    [Fact]
    public void A_site_changes_some_lines_of_a_preset_and_keeps_the_rest()
    {
        var preparer = PreparerWith("Sierra", new ItemPreset { Library = "j" });

        var item = preparer.Prepare(Records.Book("a", "090 __ $aQA1$b.B2", "945 __ $i1$jEAST$lestk")).Items[0];

        Assert.Equal("EAST", item.Library);
        Assert.Equal("QA1 .B2", item.CallNumber);
    }

    [Fact]
    public void An_id_from_another_field_becomes_the_001_and_the_old_one_a_035()
    {
        var preparer = PreparerWith("Sierra", new ItemPreset { IdField = "907a" });

        var prepared = preparer.Prepare(Records.Book("ocm1", "003 OCoLC", "907 __ $a.b123", "945 __ $i1$lestk"));

        Assert.Equal(".b123", prepared.Id);
        Assert.Equal(".b123", prepared.Public.ControlNumber);
        Assert.Equal(["$a(OCoLC)ocm1"], prepared.Public.Values("035"));
    }

    [Fact]
    public void A_site_adds_a_preset_based_on_another()
    {
        var preset = new ItemPreset { BasedOn = "koha", Tag = "995", Enumeration = "v n", Missing = "" };

        var prepared = PreparerWith("ours", preset).Prepare(Records.Book("b", "995 __ $11$aHOME$p7$v3$n12"));

        Assert.Equal("ours", prepared.Preset);
        Assert.Equal("3 12", prepared.Items[0].Enumeration);
        Assert.True(prepared.Items[0].IsAvailable);
        Assert.Empty(prepared.Public.All("995"));
    }

    [Theory]
    [InlineData(null, "99", "a", "Items:Presets:ours:Tag")]
    [InlineData(null, "995", "a b", "Items:Presets:ours:Library")]
    [InlineData("nothing", "995", "a", "Items:Presets:ours:BasedOn")]
    [InlineData("ours", "995", "a", "Items:Presets:ours:BasedOn")]
    public void A_bad_preset_is_refused_by_its_setting(string? basedOn, string tag, string library, string setting)
    {
        var preset = new ItemPreset { BasedOn = basedOn, Tag = tag, Library = library };

        Assert.StartsWith(setting, Assert.Throws<CatalogException>(() => PreparerWith("ours", preset)).Message);
    }

    [Fact]
    public void A_derived_id_outlives_a_loan_and_a_new_export()
    {
        var before = Automatic.Prepare(Records.Book(" ", "005 2026", "245 00 $aTides", "926 __ $aMAIN$bSTACKS"));
        var after = Automatic.Prepare(Records.Book(" ", "005 2027", "245 00 $aTides", "926 __ $aMAIN$bCHECKEDOUT"));

        Assert.True(after.IdDerived);
        Assert.Equal(before.Id, after.Id);
        Assert.Equal(before.Id, after.Public.ControlNumber);
        Assert.NotEqual(before.Id, Automatic.Prepare(Records.Book(" ", "245 00 $aWaves")).Id);
    }

    [Fact]
    public void A_stored_copy_reads_back()
    {
        var text = Gen.String[Gen.Char["abcé潮 .-"], 1, 12].Null();
        Gen.Select(text.Array[6], Gen.OneOf<string?>(null, Item.CheckedOut, Item.Missing)).ForAll(
            (values, status) =>
            {
                var item = new Item
                {
                    Library = values[0],
                    Location = values[1],
                    CallNumber = values[2],
                    Barcode = values[3],
                    Note = values[4],
                    EnumerationB = values[5],
                    Status = status,
                    DueDate = status == Item.CheckedOut ? "2027-01-09" : null,
                };
                Assert.Equal(item, ItemField.Read(ItemField.Of(item)));
            });
    }

    [Fact]
    public void A_cell_cannot_break_out_of_its_subfield() => Assert.Equal(
        "926   $bUNKNOWN$cQA 1 bCHECKEDOUT",
        ItemField.Of(new Item { CallNumber = "QA\n1\u001fbCHECKEDOUT" }).ToString());

    private static PreparedRecord Prepare(string line) => Automatic.Prepare(Records.Book("a", line));

    private static Item OnlyCopy(string line) => Assert.Single(Prepare(line).Items);

    private static RecordPreparer PreparerWith(string name, ItemPreset preset) =>
        new(new ItemSettings { Presets = { [name] = preset } });
}
