using System.Buffers;
using System.Text;
using System.Xml.Linq;
using Catalog.Marc.Reading;
using Catalog.Marc.Tests.Reading;
using Catalog.Marc.Writing;

namespace Catalog.Marc.Tests.Writing;

public class WriterTests
{
    private static readonly MarcRecord Awkward = new("00000cam a2200000 i 4500",
    [
        Field.Control("FMT", "BK"),
        Field.Control("001", " a\\1 "),
        Field.Of("245", '"', '<', ('a', " $5 {dollar} \\ & <b> \"Война\" 😀 "), ('$', "x"), ('&', "]]>")),
        Field.Control("008", "950101s    ^|"),
        Field.Of("Z30", '-', '1', ('A', "Main"), ('@', "odd")),
        Field.Of("Itm", ' ', ' ', ('a', "mixed case")),
    ]);

    public static TheoryData<string> Formats => [.. TestFiles.Writers.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void An_export_reads_back_the_same(string format)
    {
        var read = TestFiles.Read(TestFiles.Write(format, Awkward, Awkward));

        Assert.Equal([Awkward.ToString(), Awkward.ToString()], read.Select(back => back.Record!.ToString()));
        Assert.Empty(read.SelectMany(back => back.Repairs));
    }

    [Fact]
    public void ISO_2709_has_a_truthful_leader_and_directory()
    {
        var record = Records.Book("a", "245 10 $aÉté");
        var bytes = Iso2709Writer.ToBytes(record);
        Assert.Equal(
            "00062nam a2200049 a 4500001000200000245001000002\u001ea\u001e10\u001faÉté\u001e\u001d",
            Encoding.UTF8.GetString(bytes));
        Assert.Equal(bytes.Length, Iso2709Writer.Length(record));
        Assert.Equal(record.Fields[1].ToString(), Iso2709Directory.ReadSound(bytes)![1].ToString());
    }

    [Fact]
    public void MARC_8_has_its_own_lengths_and_coding()
    {
        var record = Records.Book("a", "245 10 $aВойна☃");
        var bytes = Marc8Writer.ToBytes(record);

        Assert.Equal(bytes.Length, Marc8Writer.Length(record));
        Assert.Equal(' ', (char)bytes[LeaderPosition.CharacterCoding]);
        Assert.Equal("Война☃", TestFiles.Read(bytes)[0].Title());
    }

    [Theory]
    [InlineData(false, "Мир и ☃ ")]
    [InlineData(true, "Мир и ☃ ")]
    [InlineData(false, "火")]
    public void An_overlong_field_goes_on_in_repeats(bool inMarc8, string words)
    {
        var text = string.Concat(Enumerable.Repeat(words, 3500));
        var record = Records.Book("a", $"505 00 $a{text}$tEnd");
        var read = Assert.Single(TestFiles.Read(inMarc8 ? Marc8Writer.ToBytes(record) : Iso2709Writer.ToBytes(record)));

        var subfields = read.Record!.All("505").SelectMany(field => field.Subfields);
        Assert.DoesNotContain("oversize", read.Kinds());
        Assert.Equal(text + "End", string.Concat(subfields.Select(subfield => subfield.Text)));
    }

    [Fact]
    public void An_overlong_record_loses_its_longest_notes()
    {
        var notes = Enumerable.Repeat($"500 __ $a{new string('x', 9000)}", 20);
        var record = Records.Book("a", [$"245 10 $a{new string('t', 9500)}", .. notes, "650 _0 $aTides"]);

        var read = Assert.Single(TestFiles.Read(Iso2709Writer.ToBytes(record)));

        var tags = read.Record!.Fields.Select(field => field.Tag);
        Assert.False(Iso2709Writer.Fits(record));
        Assert.Empty(read.Repairs);
        Assert.Equal(["001", "245", .. Enumerable.Repeat("500", 10), "650"], tags);
    }

    [Fact]
    public void Delivered_MARCXML_keeps_to_the_schema()
    {
        var output = new ArrayBufferWriter<byte>();
        var forbiddenText = new Field("500", (byte[])[.. "  \u001fa\a\uFFFF"u8, 0xFF]);

        MarcXmlWriter.Write(new MarcRecord("00000n|m a2200000#i 4500", [.. Awkward.Fields, forbiddenText]), output);

        var elements = XElement.Parse(Encoding.UTF8.GetString(output.WrittenSpan)).Elements().ToList();
        Assert.Matches(@"^\d{5}nam a22\d{5} i 4500$", elements[0].Value);
        Assert.Equal(["001", "008", "245  a$&", "Z30 1A?", "500  a"], elements.Skip(1).Select(TagAndCodes));

        static string TagAndCodes(XElement field) =>
            string.Concat(field.DescendantsAndSelf().Attributes().Select(attribute => attribute.Value));
    }

    [Theory]
    [InlineData("xml", "marcxml")]
    [InlineData("json", "json")]
    [InlineData("marc", "marc")]
    public void Yaz_reads_what_we_write(string format, string yazFormat)
    {
        using var folder = new TemporaryFolder();
        var record = Records.Book("a", Records.Fixed(), "245 10 $aВойна & <мир>$b\"Été\"");
        var path = folder.Write("file", TestFiles.Write(format, record));

        var result = OutsideTool.Run("yaz-marcdump", ["-i", yazFormat, "-o", "marc", path]);

        Assert.Equal(Iso2709Writer.ToBytes(record), result.Bytes);
    }
}
