using System.Buffers;
using System.Text;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Layouts;
using Catalog.Marc.Holdings;
using static Testing.Records;

namespace Catalog.Marc.Tests.Delivery;

public class CopyWriterTests
{
    private static readonly string[] Statuses =
    [
        "", "CHECKEDOUT", "MISSING", "INTRANSIT", "HOLDS", "BINDERY", "REPAIR", "ILL", "ON-ORDER", "INPROCESS",
        "NOTFORLOAN", "UNAVAILABLE",
    ];

    private static readonly Item OnShelf = new()
    {
        Library = "MAIN",
        Location = "STACKS",
        CallNumber = "Q1 .A2",
        Type = "BOOK",
        Barcode = "B1",
    };

    private static readonly Item OnLoan = OnShelf with { DueDate = "2027-07-03" };

    private readonly ItemSettings settings = new();

    public static TheoryData<string> Marc21Presets => [.. BuiltInPresets.All.Select(row => row.Name)];

    [Theory]
    [InlineData("koha", "952   $00$10$40$70$aMAIN$bMAIN$cSTACKS$oQ1 .A2$pB1$yBOOK")]
    [InlineData("polaris", "852   $7True$aMAIN$bSTACKS$hQ1 .A2$pB1$rIn$wBOOK")]
    [InlineData("symphony", "999   $aQ1 .A2$iB1$kSTACKS$lSTACKS$mMAIN$tBOOK")]
    [InlineData("evergreen", "852 4 $bMAIN$bMAIN$cSTACKS$gBOOK$jQ1 .A2$pB1$sAvailable")]
    [InlineData("folio", "952 ff$cMAIN$dSTACKS$eQ1 .A2$iBOOK$mB1")]
    [InlineData("destiny", "852   $aMAIN$bSTACKS$hQ1 .A2$pB1$xFSC@aBOOK")]
    [InlineData("worldshare", "852   $bMAIN$cSTACKS$hQ1 .A2|876   $jAvailable$lSTACKS$pB1")]
    public void A_copy_is_written_as_that_system_writes_it(string preset, string fields) =>
        Assert.Equal(fields, Written(preset, OnShelf));

    [Theory]
    [InlineData("koha", "$71$aMAIN$bMAIN$cSTACKS$oQ1 .A2$pB1$q2027-07-03")]
    [InlineData("polaris", "$rOut$uJul 3 2027")]
    [InlineData("sierra", "$h07-03-27$iB1$lMAIN$tBOOK")]
    [InlineData("926", "$bCHECKEDOUT$cQ1 .A2$dBOOK$e3/7/2027")]
    [InlineData("folio", "$dCHECKEDOUT")]
    public void A_loan_is_shown_in_the_systems_own_way_or_else_in_place_of_the_shelf(string preset, string part) =>
        Assert.Contains(part, Written(preset, OnLoan));

    [Theory]
    [MemberData(nameof(Marc21Presets))]
    public void Whatever_its_status_a_copy_reads_back_as_available_only_if_it_is(string preset)
    {
        Item[] copies = [OnLoan, .. Statuses.Select(status => OnShelf with { Status = status })];

        Assert.All(copies, copy => Assert.Equal(copy.IsAvailable, ReadBack(preset, copy).IsAvailable));
    }

    [Theory]
    [MemberData(nameof(Marc21Presets))]
    public void A_copy_reads_back_with_its_library(string preset) =>
        Assert.Equal("MAIN", ReadBack(preset, OnShelf).Library);

    [Theory]
    [InlineData("symphony")]
    [InlineData("evergreen-oai")]
    [InlineData("aleph")]
    public void A_system_with_a_word_for_a_status_gets_that_word(string preset)
    {
        string[] statuses = ["MISSING", "BINDERY", "ON-ORDER", "INPROCESS"];

        var copies = statuses.Select(status => ReadBack(preset, OnShelf with { Status = status }));

        Assert.Equal(statuses, copies.Select(copy => copy.CurrentLocation));
    }

    [Fact]
    public void A_sites_own_preset_is_written_with_its_own_codes()
    {
        settings.Presets["own"] = new ItemPreset
        {
            Tag = "949",
            Library = "l2",
            Status = "s",
            Statuses = "AVAILABLE=in,here; CHECKEDOUT=out",
            DueDate = "d",
            DateOrder = "DMY",
            Enumeration = "v n",
        };
        var volume = OnShelf with { EnumerationA = "v.1", EnumerationB = "no.2", EnumerationC = "pt.3" };

        Assert.Equal("949   $lMAIN$lMAIN$nno.2 pt.3$sin$vv.1", Written("own", volume));
        Assert.Equal("949   $d03/07/2027$lMAIN$lMAIN$sout", Written("OWN", OnLoan));
    }

    [Fact]
    public void A_test_for_any_other_text_gives_the_word_for_a_copy_on_its_shelf()
    {
        settings.Presets["own"] = new ItemPreset { Tag = "949", Library = "a", CheckedOut = "s!=in,here" };

        Assert.Equal("949   $aMAIN$sin", Written("own", OnShelf));
        Assert.Equal("949   $aMAIN$sCHECKEDOUT", Written("own", OnLoan));
    }

    [Fact]
    public void A_preset_keeps_the_habits_of_the_one_that_it_is_based_on_but_its_own_codes_go_first()
    {
        settings.Presets["own"] = new ItemPreset { BasedOn = "polaris", Tag = "949", Statuses = "AVAILABLE=Here" };

        Assert.Equal("949   $7True$aMAIN$bSTACKS$hQ1 .A2$pB1$rHere$wBOOK", Written("own", OnShelf));
    }

    [Theory]
    [InlineData("kohha", "there is no item preset \"kohha\"")]
    [InlineData("mute", "would look available")]
    public void A_preset_that_cannot_be_written_is_refused(string name, string reason)
    {
        settings.Presets["mute"] = new ItemPreset { Tag = "949", Library = "a" };

        Assert.Contains(reason, Assert.Throws<CatalogException>(() => Writer(name)).Message);
    }

    [Fact]
    public void The_layout_takes_the_place_of_926_and_of_any_other_field_with_its_tag()
    {
        var record = Delivered(Book("a", "245 00 $aTides", "952 __ $aNo copy"), OnShelf).InLayout(Writer("koha"));

        Assert.Equal(["001", "245", "952"], record.ToMarc().Fields.Select(field => field.Tag));
        Assert.Equal("B1", record.ToMarc().First("952")!.Value['p']);
    }

    [Fact]
    public void A_shortened_record_keeps_the_layout()
    {
        var record = Delivered(Book("a"), [.. Enumerable.Repeat(OnShelf, 100)]).InLayout(Writer("aleph"));
        var buffer = new ArrayBufferWriter<byte>();

        Assert.Equal(Fit.Shortened, RecordFormat.MarcXml.WriteWithin(record, limit: 2000, buffer));
        Assert.Contains("tag=\"Z30\"", Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    [Theory]
    [InlineData("unimarc-930", "926", "930")]
    [InlineData("koha", "952", "995")]
    public void A_layout_is_used_only_in_its_own_kind_of_MARC(string preset, string inMarc21, string inUnimarc)
    {
        var book = Book("a");
        var both = new DeliveredRecord(book, [ItemField.Of(OnShelf)], HoldingsTags.Default) { Unimarc = book };

        var record = both.InLayout(Writer(preset));

        Assert.Equal(inMarc21, record.ToMarc().Fields[^1].Tag);
        Assert.Equal(inUnimarc, record.ToUnimarc()!.Fields[^1].Tag);
    }

    private static DeliveredRecord Delivered(MarcRecord description, params Item[] copies) =>
        new(description, Array.ConvertAll(copies, ItemField.Of), HoldingsTags.Default);

    private CopyWriter Writer(string preset) => CopyWriter.Of(settings, preset, "Holdings");

    private string Written(string preset, Item copy) => string.Join('|', Writer(preset).Write(copy));

    private Item ReadBack(string preset, Item copy)
    {
        var sent = Delivered(Book("a", "245 00 $aTides"), copy).InLayout(Writer(preset)).ToMarc();
        return Assert.Single(new RecordPreparer(settings, preset).Prepare(sent).Items);
    }
}
