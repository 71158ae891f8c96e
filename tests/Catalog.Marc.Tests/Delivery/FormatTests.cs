using System.Xml.Linq;
using Catalog.Marc.Delivery;
using Catalog.Marc.Delivery.Printing;
using CsCheck;

namespace Catalog.Marc.Tests.Delivery;

public class FormatTests
{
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
        var lines = RecordFormat.Sutrs.Text(Samples.Deliver("520 __ $a" + string.Join(' ', Enumerable.Repeat("tide", 200)))).Split('\n');

        Assert.InRange(lines.Max(line => line.Length), 68, 72);
        Assert.Equal(200, lines.Sum(line => line.Split("tide").Length - 1));
    }

    [Fact]
    public void The_brief_form_has_no_notes_subjects_or_holdings() =>
        Assert.Equal(
            "001 008 020 100 245 250 260 300 490", string.Join(' ', Samples.River.Brief().ToMarc().Fields.Select(field => field.Tag)));

    [Fact]
    public void Under_a_sites_tags_no_other_field_passes_for_a_holding()
    {
        var record = Samples.Deliver(
            Records.Book("a", "950 __ $alocal", "852 __ $bLAW", "926 __ $aQEII$bSTACKS"), new HoldingsTags("950", "951")).ToMarc();

        Assert.Equal(["001 a", "950   $aQEII$bSTACKS", "951   $aLAW"], record.Fields.Select(field => field.ToString()));
    }

    [Fact]
    public void Dublin_Core_has_three_dresses()
    {
        var bath = XElement.Parse(RecordFormat.BathDublinCore.Text(Samples.River));
        string[] expected =
        [
            "title=The river : a <memoir>", "creator=Twain, Mark, 1835-1910", "creator=Kemble, E. W.",
            "subject=Rivers -- Mississippi -- Anecdotes",
            "description=Includes index.", "publisher=Boston : Osgood", "date=1883", "type=Text", "format=624 p. ; 24 cm.",
            "identifier=URN:ISBN:0306406152", "identifier=https://example.org/river?a=[1]", "language=eng", "relation=American rivers ; 3",
        ];

        Assert.Equal("record-list", bath.Name);
        Assert.Equal(expected, bath.Element("dc-record")!.Elements().Select(element => $"{element.Name}={element.Value}"));
        Assert.All([RecordFormat.DublinCore, RecordFormat.OaiDublinCore], format => Assert.Equal(
            expected.Select(line => "{http://purl.org/dc/elements/1.1/}" + line),
            XElement.Parse(format.Text(Samples.River)).Elements().Select(element => $"{element.Name}={element.Value}")));
    }

    [Fact]
    public void Mods_parts_titles_names_subjects_and_copies() => Assert.Superset(
        new HashSet<string>
        {
            "titleInfo/nonSort=The", "titleInfo/title=river", "titleInfo/subTitle=a <memoir>", "name/namePart=1835-1910",
            "name/role/roleTerm=author",
            "subject/geographic=Mississippi", "originInfo/publisher=Osgood", "relatedItem/titleInfo/partNumber=3",
            "location/url=https://example.org/river?a=%5B1%5D", "location/holdingSimple/copyInformation/note=CHECKEDOUT",
            "location/holdingSimple/copyInformation/enumerationAndChronology=v.1-v.5", "recordInfo/recordIdentifier=b1",
        },
        Leaves(RecordFormat.Mods));

    [Fact]
    public void Iso_holdings_count_copies_and_tell_when_a_loan_is_due() => Assert.Superset(
        new HashSet<string>
        {
            "holding/institutionIdentifier/value=QEII", "holding/holdingSimple/copiesSummary/copiesCount=2",
            "holding/holdingSimple/copiesSummary/status/availableCount=1", "holding/holdingSimple/copyInformation/pieceIdentifier/value=31",
            "holding/holdingSimple/copyInformation/availabilityInformation/status/dateTimeAvailable=2007-07-17T00:00:00",
            "holding/holdingStructured/set/enumerationAndChronology/startingEnumAndChronology/text=v.1/5",
            "resource/resourceIdentifier/value=b1",
        },
        Leaves(RecordFormat.IsoHoldings));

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
    public void Printed_lines_have_only_safe_links_and_translatable_labels()
    {
        var lines = PrintFormat.All.Where(format => format != PrintFormat.MarcTags).SelectMany(format => format.Lines(Samples.River))
            .ToList();

        Assert.Equal(["https://example.org/river?a=[1]"], lines.Select(line => line.Link).OfType<string>().Distinct());
        Assert.Subset(PrintFormat.Labels.Append("").ToHashSet(), lines.Select(line => line.Label).ToHashSet());
    }

    [Fact]
    public void An_authority_record_shows_its_heading_and_references()
    {
        var record = Samples.Deliver(Records.Of("nz ", "sh1", "150 __ $aTides$zCanada", "450 __ $aTidal flow"));

        Assert.Equal("Tides -- Canada", record.Description.Title());
        Assert.Contains(new PrintLine("Used for", "Tidal flow"), PrintFormat.Full.Lines(record));
    }

    [Fact]
    public void Any_record_can_be_written_in_every_format()
    {
        var tags = "008 020 024 035 100 111 245 260 264 490 505 600 650 700 773 852 853 856 863 866 880 926 927 952".Split(' ');
        var subfield = Gen.Select(Gen.Char["abctuvxz268"],
            Gen.OneOf(Gen.String[Gen.Char["a1 .-/(<&é\u0098\uFFFF"], 0, 8], Gen.Const("😀😀"), Gen.Const("http://a/%#[#")));
        var line = Gen.Select(Gen.OneOf(tags), Gen.String[Gen.Char["_0139"], 2, 2], subfield.Array[1, 4],
            (tag, indicators, subfields) => $"{tag} {indicators} {string.Concat(subfields.Select(part => $"${part.Item1}{part.Item2}"))}");
        Gen.Select(Gen.OneOf("nam", "nz ", "ny "), line.Array[0, 12]).ForAll(
            (type, lines) =>
            {
                var record = Samples.Deliver(Records.Of(type, "a", lines));
                Assert.All(RecordFormat.Xml,
                    format => Assert.Equal(format.Namespace ?? "", XElement.Parse(format.Text(record)).Name.NamespaceName));
                Assert.Contains("Record no.:", RecordFormat.Sutrs.Text(record));
                Assert.DoesNotContain(PrintFormat.All.SelectMany(format => format.Lines(record)), printed => printed.Text.Length == 0);
            },
            count: 400);
    }

    private static HashSet<string> Leaves(RecordFormat format) =>
    [
        .. XElement.Parse(format.Text(Samples.River)).Descendants().Where(element => !element.HasElements)
            .Select(leaf =>
                $"{string.Join('/', leaf.AncestorsAndSelf().Reverse().Skip(1).Select(element => element.Name.LocalName))}={leaf.Value}"),
    ];
}
