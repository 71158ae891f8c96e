using System.Security;
using System.Text;
using Catalog.Marc.Reading;
using Catalog.Marc.Text;
using static Catalog.Marc.Tests.Reading.TestFiles;

namespace Catalog.Marc.Tests.Reading;

public class TextFormatTests
{
    private const string Leader = "00000nam a2200000 a 4500";

    private static readonly Dictionary<string, string> Samples = new()
    {
        ["MARCXML"] = "<?xml version='1.0' encoding='UTF-8'?>\n"
            + $"<m:collection xmlns:m='x'>\n{Xml("a", "Été à São Paulo", "m:")}\n</m:collection>\n",
        ["MarcEdit text"] = $"=LDR  {Leader}\n=001  a\n=245  1\\$aÉté à São Paulo\n\n",
        ["MARC-in-JSON"] = $"[\n{Json("a", "Été à São Paulo")}\n]\n",
        ["Aleph sequential"] = "000000001 LDR   L ^^^^^nam^a22^^^^^^a^4500\n"
            + "000000001 001   L a\n000000001 2451  L $$aÉté à São Paulo\n",
        ["Symphony flat"] = "*** DOCUMENT BOUNDARY ***\nFORM=MARC\n"
            + ".000. |aam  0n a\n.001. |aa\n.245. 1 |aÉté à\nSão Paulo\n",
    };

    public static TheoryData<string> Formats => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_reads_the_same_however_it_is_saved(string format)
    {
        foreach (var bytes in SavedInEveryWay(Samples[format]))
        {
            var file = Open(bytes);

            var read = Assert.Single(file.Records());
            Assert.Equal(format, file.Format?.Name);
            Assert.Empty(read.Repairs);
            Assert.Null(file.CutShort);
            Assert.Equal($"{Leader}\n001 a\n245 1 $aÉté à São Paulo", read.Record!.ToString());
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_was_cut_short_shows_it(string format)
    {
        var whole = Samples[format];

        var file = Open(whole[..whole.IndexOf("Paulo", StringComparison.Ordinal)]);

        Assert.Single(file.Records());
        Assert.True(file.CutShort is not null || file.EndsInMidLine);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("%PDF-1.4 minutes", "PDF")]
    [InlineData("record,barcode\n1,2\n", "it is not ISO 2709")]
    [InlineData("<!DOCTYPE html><html></html>", "web page")]
    [InlineData("<rss><record><title>x</title></record></rss>", "no MARC records")]
    [InlineData("{\"name\": \"x\"}", "it is not ISO 2709")]
    [InlineData("[{\"model\": \"a\", \"fields\": {\"name\": \"x\"}}]", "it is not ISO 2709")]
    [InlineData("<collection><book><title>x</title></book></collection>", "no MARC records")]
    [InlineData(
        "<searchRetrieveResponse><record><recordData><dc/></recordData></record></searchRetrieveResponse>",
        "no MARC records")]
    [InlineData(
        "<searchRetrieveResponse><diagnostics><diagnostic/></diagnostics></searchRetrieveResponse>",
        "SRU diagnostic")]
    [InlineData(
        "<OAI-PMH><record><header status='deleted'/></record><record><metadata/></record></OAI-PMH>",
        "no MARC records")]
    [InlineData("<!DOCTYPE c [<!ENTITY e SYSTEM 'secret.txt'>]><collection/>", "DTD")]
    public void What_is_no_catalogue_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Open(text).Refusal);

    [Theory]
    [InlineData("<collection xmlns='http://www.loc.gov/MARC21/slim'/>")]
    [InlineData("<OAI-PMH><error code='noRecordsMatch'/></OAI-PMH>")]
    [InlineData("[ ]")]
    public void An_empty_collection_is_a_catalogue(string text)
    {
        var file = Open(text);
        Assert.Null(file.Refusal);
        Assert.Empty(file.Records());
        Assert.Null(file.CutShort);
    }

    [Fact]
    public void Records_are_found_inside_replies()
    {
        var file = Open($"""
            <OAI-PMH><!-- <record><leader/></record> -->
            <record><header status="deleted"><identifier>x</identifier></header></record>
            <record><header/><metadata>{Xml("a", "One", "marc:")}</metadata></record>
            <record><recordData>{SecurityElement.Escape(Xml("b", "Q &amp; A"))}</recordData></record>
            <record><recordData><![CDATA[<?xml version="1.0"?>{Xml("d", "Wrapped")}]]></recordData></record>
            <bib>{Xml("c", "<![CDATA[</record> & <b>]]>")}</bib>
            </OAI-PMH>
            """);
        var read = file.Records().ToList();
        Assert.Equal(["One", "Q & A", "Wrapped", "</record> & <b>"], read.Select(TestFiles.Title));
        Assert.Equal("record 1 (line 3)", read[0].Place);
        Assert.Null(file.CutShort);
        Assert.StartsWith("1 OAI-PMH deletions", file.Remark);
    }

    [Fact]
    public void Bad_XML_costs_only_its_own_record()
    {
        var mendable = Xml("a", "R&D caf&eacute;\a&#x1B;");
        var broken = Xml("b", "1 < 2");
        var unclosed = Xml("c", "Open").Replace("</record>", "");
        var file = Open($"<collection>{mendable}{broken}{unclosed}{Xml("d", "Four")}</collection>");
        var read = file.Records().ToList();
        Assert.Equal("a !b !c d", read.Ids());
        Assert.Null(file.CutShort);
        Assert.Equal("R&D café", read[0].Title());
        Assert.Equal(broken, Encoding.UTF8.GetString(read[1].Bytes.Span));
    }

    [Fact]
    public void A_record_that_has_lost_its_start_tag_is_rejected()
    {
        var file = Open($"<collection>{Xml("a", "One")["<record>".Length..]}{Xml("b", "Two")}</collection>");
        Assert.Equal("!a b", file.Records().Ids());
        Assert.Null(file.CutShort);
    }

    [Fact]
    public void A_diagnostic_in_the_place_of_a_record_makes_the_reply_incomplete()
    {
        var good = $"<record><recordData>{Xml("a", "One")}</recordData></record>";
        var file = Open($"<records>{good}<record><diagnostic/></record></records>");
        Assert.Equal("a", file.Records().Ids());
        Assert.Contains("SRU diagnostic", file.CutShort);
    }

    [Theory]
    [InlineData("{'total': 2, 'records': [A, B], 'next': {'page': null}}", null)]
    [InlineData("[{'id': 1, 'parsed': {'content': A}}, {'id': 2, 'parsed': {'content': B}, 'tags': ['x']}]", null)]
    [InlineData("{'total': 3, 'records': [A, B,", "its objects are not closed")]
    public void JSON_records_are_found_inside_replies(string reply, string? cutShort)
    {
        var file = Open(reply.Replace('\'', '"').Replace("A", Json("a", "One")).Replace("B", Json("b", "Two")));
        Assert.Equal("a b", file.Records().Ids());
        Assert.Equal(cutShort, file.CutShort);
    }

    [Theory]
    [InlineData("Sáez en Jaén|Pérez", "Sáez en Jaén|Pérez", "")]
    [InlineData("Käyttäytyminen|Pérez", "Käyttäytyminen|Pérez", "")]
    [InlineData("¿qué?|Søren Ørsted|Così è", "¿qué?|Søren Ørsted|Così è", "")]
    [InlineData("Mi³osz, ksi¹¿ka|Dvoøák", "Miłosz, książka|Dvořák", "garbled garbled")]
    [InlineData("Haések|Râesumâe", "Has\u030Cek|Re\u0301sume\u0301", "garbled garbled")]
    [InlineData("Haések|âetâe âelâegantâe", "Has\u030Cek|e\u0301te\u0301 e\u0301le\u0301gante\u0301", "garbled")]
    public void A_text_file_is_Windows_1252_unless_it_shows_otherwise_and_doubt_is_warned_of(
        string bytes, string titles, string repairs)
    {
        var text = string.Concat(bytes.Split('|').Select(title => $"=LDR  {Leader}\n=245  10$a{title}\n\n"));
        var read = Read(Encoding.Latin1.GetBytes(text));
        Assert.Equal(titles, string.Join('|', read.Select(TestFiles.Title)));
        var kinds = read.SelectMany(record => record.Repairs).Select(repair => repair.Kind.Name);
        Assert.Equal(repairs, string.Join(' ', kinds));
    }

    [Theory]
    [InlineData("=001  a\n=520  \\\\$aOne.\n\nTwo.\n=245  10$aTides\n\n=001  b\n")]
    [InlineData("000000001 001   L a\n000000001 520   L $$aOne.\n\nTwo.\n"
        + "000000001 24510 L $$aTides\n000000002 001   L b\n")]
    [InlineData(".001. |aa\n.520.   |aOne.\n\nTwo.\n.245.\u00A010|aTides\n.001. |ab\n")]
    public void A_note_of_two_paragraphs_does_not_split_its_record(string text)
    {
        var read = Read(text);
        Assert.Equal("a b", read.Ids());
        Assert.Equal("One. Two.", read[0].Record!.First("520")!.Value.Text);
        Assert.Equal("Tides", read[0].Title());
    }

    [Fact]
    public void A_declared_code_page_is_used()
    {
        var text = $"<?xml version='1.0' encoding='windows-1251'?>{Xml("a", "Идиот")}";
        Assert.Equal("Идиот", Read(CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(text))[0].Title());
        Assert.Equal("Идиот", Read(text)[0].Title());
    }

    [Fact]
    public void Bad_JSON_costs_only_its_own_record()
    {
        var cutShort = Json("b", "Two")[..^20];
        var notMarc = """{"fields": 4}""";

        var read = Read(string.Join('\n', Json("a", "{One}"), cutShort, Json("c", "\\\""), notMarc, Json("e", "Five")));

        Assert.Equal("a !b c ! e", read.Ids());
    }

    [Theory]
    [InlineData("{Lstrok}{acute}od{acute}z", "Ło\u0301dz\u0301")]
    [InlineData("{dollar}5 {lcub}acute{rcub} {bsol} \\ {unknown} {12}", "$5 {acute} \\ \\ {unknown} {12}")]
    [InlineData("{eacute}t{E2}e {acute}я {U+263A} {mdash} é", "e\u0301te\u0301 я\u0301 ☺ — é")]
    [InlineData("{esc}(NMIR{esc}(B", "мир")]
    public void Mnemonics_are_expanded(string given, string title)
    {
        var read = Assert.Single(Read($"=LDR  {Leader}\n=245  10$a{given}\n"));
        Assert.Equal(title, read.Title());
        Assert.Equal("", read.Kinds());
    }

    [Fact]
    public void Stray_lines_in_MarcEdit_text_are_joined_or_rejected()
    {
        var read = Read("Export of March\n\n"
            + $"=LDR  {Leader}\n=001  a\n=245  10$aTi\ndes\n"
            + $"=LDR  {Leader}\n\n=001  b\n\n"
            + "The end\n");
        Assert.Equal("! a b !", read.Ids());
        Assert.Equal("Tides", read[1].Title());
        Assert.Equal("broken-line", read[1].Kinds());
        Assert.Equal([1, 3, 7, 11], read.Select(record => record.Line));
    }

    [Fact]
    public void Aleph_fields_are_rejoined_and_its_own_tags_kept()
    {
        var read = Read("""
            000000007 FMT   L BK
            000000007 LDR   L ^^^^^nam^a22^^^^^^a^4500
            000000007 010   L $$a^^^78011026^
            000000007 5050  L $$ax^2 one^
            000000007 5050  L $$9^^$$atwo
            000000007 5050  L $$9^$$tthree
            000000007 Z30-1 L $$1MAIN
            000000008 DEL   L $$aY
            """);
        Assert.Equal("000000007 000000008", read.Ids());
        Assert.Equal(
            ["001 000000007", "FMT BK", "010   $a   78011026 ", "505 0 $ax^2 one two$tthree", "Z30 -1$1MAIN"],
            read[0].Record!.Fields.Select(field => field.ToString()));
    }

    [Fact]
    public void Symphony_keeps_the_fill_characters_of_an_008()
    {
        var read = Read("*** DOCUMENT BOUNDARY ***\nFORM=SERIAL\n.001. |aa\n.008. |a12||n|e\n.245. 00|aOne\n|btwo\n");

        Assert.Equal("00000nas a2200000   4500\n001 a\n008 12||n|e\n245 00$aOne$btwo", read[0].Record!.ToString());
    }

    [Fact]
    public void Symphonys_short_leader_gives_the_status_and_type()
    {
        var read = Read("*** DOCUMENT BOUNDARY ***\n.001. |aa\n"
            + "*** DOCUMENT BOUNDARY ***\n.000. |ajm  0d a\n.001. |ab\n");

        Assert.StartsWith("00000djm", read[1].Record!.Leader);
    }

    [Fact]
    public void Without_a_leader_Symphonys_form_gives_the_type()
    {
        var read = Read("*** DOCUMENT BOUNDARY ***\nFORM=PERSONAL\n.100. 1 |aSmith\n");

        Assert.Equal(RecordKind.Authority, read[0].Record!.Kind);
    }

    [Theory]
    [InlineData("<collection>", "<a>", "deeper than the limit")]
    [InlineData("{\"fields\":[", "{\"a\":", "deeper than the limit")]
    [InlineData("=LDR  ", "xxx", "longer than the limit")]
    public void Input_past_a_limit_is_refused(string opening, string repeated, string cause)
    {
        var bytes = Encoding.UTF8.GetBytes(opening + string.Concat(Enumerable.Repeat(repeated, 100_000)));
        Assert.Contains(cause, Open(bytes, new ReadOptions { Limits = { MaxRecordBytes = 200_000 } }).Refusal);
    }

    /// <summary>The text in each encoding, with each kind of line end, with and without a byte order mark.</summary>
    private static IEnumerable<byte[]> SavedInEveryWay(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, TextFile.Windows1252];
        foreach (var encoding in encodings)
        {
            foreach (var lineEnd in new[] { "\n", "\r\n", "\r", " \n" })
            {
                var bytes = encoding.GetBytes(text.Replace("\n", lineEnd));
                yield return bytes;
                yield return [.. encoding.GetPreamble(), .. bytes];
            }
        }
    }

    private static string Xml(string id, string title, string prefix = "") =>
        $"<{prefix}record><{prefix}leader>{Leader}</{prefix}leader>"
        + $"<{prefix}controlfield tag='001'>{id}</{prefix}controlfield>"
        + $"<{prefix}datafield tag='245' ind1='1' ind2=' '>"
        + $"<{prefix}subfield code='a'>{title}</{prefix}subfield></{prefix}datafield></{prefix}record>";

    private static string Json(string id, string title) =>
        $$"""{"leader":"{{Leader}}","fields":[{"001":"{{id}}"},"""
        + $$$"""{"245":{"ind1":"1","ind2":" ","subfields":[{"a":"{{{title}}}"}]}}]}""";
}
