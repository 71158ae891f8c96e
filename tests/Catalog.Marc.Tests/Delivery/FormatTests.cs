using System.Xml.Linq;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using CsCheck;

namespace Catalog.Marc.Tests.Delivery;

public class FormatTests
{
    private static readonly string[] RiverInDublinCore =
    [
        "title=The river : a <memoir>",
        "creator=Twain, Mark, 1835-1910",
        "creator=Kemble, E. W.",
        "subject=Rivers -- Mississippi -- Anecdotes",
        "description=Includes index.",
        "publisher=Boston : Osgood",
        "date=1883",
        "type=Text",
        "format=624 p. ; 24 cm.",
        "identifier=URN:ISBN:0306406152",
        "identifier=https://example.org/river?a=[1]",
        "language=eng",
        "relation=American rivers ; 3",
    ];

    [Theory]
    [InlineData("MODS", "mods")]
    [InlineData("MARC21-xml", "marcxml")]
    [InlineData("info:srw/schema/1/marcxml-v1.1", "marcxml")]
    [InlineData("http://www.loc.gov/MARC21/slim", "marcxml")]
    [InlineData("http://www.nlc-bnc.ca/bath/tp-dc-dtd.htm", "bath_dc")]
    [InlineData("sutrs", null)]
    public void An_XML_format_is_found_by_any_of_its_names(string name, string? expected) =>
        Assert.Equal(expected, RecordFormat.FindXml(name)?.Name);

    [Fact]
    public void Text_is_a_labelled_display_with_tagged_holdings() => Assert.Equal(
        """
        Title:         The river : a <memoir> / by Mark Twain
        Author:        Twain, Mark, 1835-1910, author
        Contributor:   Kemble, E. W.
        Edition:       2nd ed.
        Published:     Boston : Osgood, 1883
        Description:   624 p. ; 24 cm.
        Series:        American rivers ; 3
        Note:          Includes index.
        Subject:       Rivers -- Mississippi -- Anecdotes
        ISBN:          0306406152 (pbk.)
        Online:        Full text https://example.org/river?a=[1]
        Format:        book
        Language:      eng
        Record no.:    b1

        Holdings:
        926 |aQEII|bCHECKEDOUT|cF353 .C6|dBOOK|e17/7/2007|f1
        926 |aQEII|bSTACKS|cF353 .C6|dBOOK|f2
        927 |aUABARD
        927 |bLocation|cON_SHELF-- QP 1
        927 |bLibrary has|cv.1-v.5
        927 |bIndexes|cv.1/5

        """.ReplaceLineEndings("\n"),
        RecordFormat.Sutrs.Text(Samples.River));

    [Fact]
    public void Long_text_is_wrapped_at_72_characters()
    {
        var record = Samples.Deliver("520 __ $a" + string.Join(' ', Enumerable.Repeat("tide", 200)));

        var lines = RecordFormat.Sutrs.Text(record).Split('\n');

        Assert.InRange(lines.Max(line => line.Length), 68, 72);
        Assert.Equal(200, lines.Sum(line => line.Split("tide").Length - 1));
    }

    [Fact]
    public void The_brief_form_has_no_notes_subjects_or_holdings() => Assert.Equal(
        ["001", "008", "020", "100", "245", "250", "260", "300", "490"],
        Samples.River.Brief().ToMarc().Fields.Select(field => field.Tag));

    [Fact]
    public void Under_a_sites_tags_no_other_field_passes_for_a_holding()
    {
        var book = Records.Book("a", "950 __ $alocal", "852 __ $bLAW", "926 __ $aQEII$bSTACKS");

        var record = Samples.Deliver(book, new HoldingsTags(Item: "950", Serial: "951")).ToMarc();

        Assert.Equal(["001 a", "950   $aQEII$bSTACKS", "951   $aLAW"], record.Fields.Select(field => field.ToString()));
    }

    [Fact]
    public void The_Bath_Profiles_Dublin_Core_has_no_namespace()
    {
        var root = XElement.Parse(RecordFormat.BathDublinCore.Text(Samples.River));

        Assert.Equal("record-list", root.Name);
        Assert.Equal(RiverInDublinCore, Children(root.Element("dc-record")!));
    }

    [Theory]
    [InlineData("dc")]
    [InlineData("oai_dc")]
    public void The_other_forms_of_Dublin_Core_have_the_same_elements_in_its_namespace(string format)
    {
        var root = XElement.Parse(RecordFormat.FindXml(format)!.Text(Samples.River));

        Assert.Equal(RiverInDublinCore.Select(line => "{http://purl.org/dc/elements/1.1/}" + line), Children(root));
    }

    [Theory]
    [InlineData("titleInfo/nonSort=The")]
    [InlineData("titleInfo/title=river")]
    [InlineData("titleInfo/subTitle=a <memoir>")]
    [InlineData("name/namePart=1835-1910")]
    [InlineData("name/role/roleTerm=author")]
    [InlineData("subject/geographic=Mississippi")]
    [InlineData("originInfo/publisher=Osgood")]
    [InlineData("relatedItem/titleInfo/partNumber=3")]
    [InlineData("location/url=https://example.org/river?a=%5B1%5D")]
    [InlineData("location/holdingSimple/copyInformation/note=CHECKEDOUT")]
    [InlineData("location/holdingSimple/copyInformation/enumerationAndChronology=v.1-v.5")]
    [InlineData("recordInfo/recordIdentifier=b1")]
    public void Mods_parts_titles_names_subjects_and_copies(string leaf) =>
        Assert.Contains(leaf, RecordFormat.Mods.Leaves(Samples.River));

    [Theory]
    [InlineData("502 __ $aThesis", "note", "thesis")]
    [InlineData("546 __ $aIn French", "note", "language")]
    [InlineData("506 __ $aClosed", "accessCondition", "restriction on access")]
    [InlineData("028 __ $aB. 12", "identifier", "music publisher")]
    [InlineData("024 3_ $a9790230671187", "identifier", "ean")]
    [InlineData("035 __ $a(OCoLC)123", "identifier", "oclc")]
    [InlineData("082 __ $a551.46", "classification", "ddc")]
    [InlineData("650 _2 $aTides", "subject", "mesh")]
    [InlineData("780 00 $tEbb$x0378-5955", "relatedItem", "preceding")]
    [InlineData("700 12 $aDoe, Jane$tFlow", "relatedItem", "constituent")]
    [InlineData("246 3_ $aTide tables", "titleInfo", "alternative")]
    [InlineData("111 2_ $aCongress on Tides", "name", "conference")]
    public void Mods_says_what_kind_of_thing_a_field_holds(string field, string element, string kind)
    {
        var mods = XElement.Parse(RecordFormat.Mods.Text(Samples.Deliver(field)));

        Assert.Equal(kind, mods.Element(mods.Name.Namespace + element)?.FirstAttribute?.Value);
    }

    [Theory]
    [InlineData("holding/institutionIdentifier/value", "QEII")]
    [InlineData("holding/holdingSimple/copiesSummary/copiesCount", "2")]
    [InlineData("holding/holdingSimple/copiesSummary/status/availableCount", "1")]
    [InlineData("holding/holdingSimple/copyInformation/pieceIdentifier/value", "31")]
    [InlineData(
        "holding/holdingSimple/copyInformation/availabilityInformation/status/dateTimeAvailable",
        "2007-07-17T00:00:00")]
    [InlineData("holding/holdingStructured/set/enumerationAndChronology/startingEnumAndChronology/text", "v.1/5")]
    [InlineData("resource/resourceIdentifier/value", "b1")]
    public void Iso_holdings_count_copies_and_tell_when_a_loan_is_due(string path, string text) =>
        Assert.Contains($"{path}={text}", RecordFormat.IsoHoldings.Leaves(Samples.River));

    [Theory]
    [InlineData("1", "245 14", "$a The river : $b a <memoir> / $c by Mark Twain.")]
    [InlineData("002", "Title", "The river : a <memoir> / by Mark Twain.")]
    [InlineData("037", "", "The river : a <memoir> / by Mark Twain. -- 2nd ed. -- Boston : Osgood, 1883.")]
    [InlineData("037", "", "1. Rivers -- Mississippi -- Anecdotes. I. Kemble, E. W.")]
    [InlineData("040", "", "Twain, Mark, 1835-1910. The river : a <memoir>. 2nd ed. Boston : Osgood, 1883.")]
    [InlineData("999", "Holdings", "QEII, STACKS, F353 .C6, c.1, CHECKEDOUT 2007-07-17")]
    public void Each_print_format_has_its_look(string code, string label, string text) =>
        Assert.Contains(new PrintLine(label, text), PrintFormat.Find(code)!.Lines(Samples.River));

    [Fact]
    public void Printed_lines_have_only_safe_links() => Assert.Equal(
        ["https://example.org/river?a=[1]"],
        LinesInWords().Select(line => line.Link).OfType<string>().Distinct());

    [Fact]
    public void Printed_lines_have_only_translatable_labels() =>
        Assert.Subset(PrintFormat.Labels.Append("").ToHashSet(), LinesInWords().Select(line => line.Label).ToHashSet());

    [Fact]
    public void An_authority_record_shows_its_heading_and_references()
    {
        var record = Samples.Deliver(Records.Of("nz ", "sh1", "150 __ $aTides$zCanada", "450 __ $aTidal flow"));

        Assert.Equal("Tides -- Canada", record.Description.Title());
        Assert.Contains(new PrintLine("Used for", "Tidal flow"), PrintFormat.Full.Lines(record));
    }

    [Fact]
    public void Any_record_can_be_written_in_every_format() =>
        AwkwardRecords().ForAll(AssertIsWrittenInEveryFormat, count: 400);

    private static Gen<MarcRecord> AwkwardRecords()
    {
        var tags = "008 020 024 035 100 111 245 260 264 490 505 600 650 700 773 852 853 856 863 866 880 926 927 952";
        var characters = Gen.String[Gen.Char["a1 .-/(<&é\u0098\uFFFF"], 0, 8];
        var texts = Gen.OneOf(characters, Gen.Const("😀😀"), Gen.Const("http://a/%#[#"));
        var subfields = Gen.Select(Gen.Char["abctuvxz268"], texts, (code, text) => $"${code}{text}");
        var lines = Gen.Select(
            Gen.OneOf(tags.Split(' ')),
            Gen.String[Gen.Char["_0139"], 2, 2],
            subfields.Array[1, 4],
            (tag, indicators, parts) => $"{tag} {indicators} {string.Concat(parts)}");
        var types = Gen.OneOf("nam", "nz ", "ny ");
        return Gen.Select(types, lines.Array[0, 12], (type, fields) => Records.Of(type, "a", fields));
    }

    private static void AssertIsWrittenInEveryFormat(MarcRecord source)
    {
        var record = Samples.Deliver(source);
        foreach (var format in RecordFormat.Xml)
        {
            Assert.Equal(format.Namespace ?? "", XElement.Parse(format.Text(record)).Name.NamespaceName);
        }

        Assert.Contains("Record no.:", RecordFormat.Sutrs.Text(record));
        var printed = PrintFormat.All.SelectMany(format => format.Lines(record));
        Assert.DoesNotContain(printed, line => line.Text.Length == 0);
    }

    private static IEnumerable<string> Children(XElement parent) =>
        parent.Elements().Select(element => $"{element.Name}={element.Value}");

    private static IEnumerable<PrintLine> LinesInWords() => PrintFormat.All
        .Where(format => format != PrintFormat.MarcTags)
        .SelectMany(format => format.Lines(Samples.River));
}
