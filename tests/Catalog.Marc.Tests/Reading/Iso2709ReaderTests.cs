using System.Text;
using Catalog.Marc.Reading;
using Catalog.Marc.Writing;
using static Catalog.Marc.Tests.Reading.TestFiles;

namespace Catalog.Marc.Tests.Reading;

public class Iso2709ReaderTests
{
    private const int SecondEntry = Iso2709Writer.LeaderLength + Iso2709Writer.EntryLength;

    private static readonly MarcRecord Tides = Records.Book("a", "245 10 $aTides", "500 __ $aA note.");

    // "Война и мир" in Windows-1251.
    private static readonly byte[] Cyrillic = Raw(' ', "245 10|aÂîéíà è ìèð");

    private static byte[] Book(string id) =>
        Iso2709Writer.ToBytes(Records.Book(id, "245 10 $aWaves", "500 __ $aAnother note."));

    /// <summary>
    /// A record too long for ISO 2709, from a writer that widens the numbers or else drops their first digits.
    /// </summary>
    private static byte[] Oversize(MarcRecord record, bool widensEntries)
    {
        var directory = new StringBuilder();
        var data = new StringBuilder();
        foreach (var field in record.Fields)
        {
            var length = field.Data.Length + 1;
            var offset = data.Length;
            directory.Append(widensEntries
                ? $"{field.Tag}{length:D4}{offset:D5}"
                : $"{field.Tag}{length % 10_000:D4}{offset % 100_000:D5}");
            data.Append(Encoding.ASCII.GetString(field.Data.Span)).Append('\x1e');
        }

        var baseAddress = Iso2709Writer.LeaderLength + directory.Length + 1;
        var total = Math.Min(Iso2709Writer.MaxRecordLength, baseAddress + data.Length + 1);
        return Encoding.ASCII.GetBytes($"{total:D5}nam a22{baseAddress:D5} a 4500{directory}\x1e{data}\x1d");
    }

    [Theory]
    [InlineData(LeaderPosition.RecordLength, "00999", "length")]
    [InlineData(LeaderPosition.RecordLength, "00050", "length")]
    [InlineData(LeaderPosition.RecordLength, "     ", "length")]
    [InlineData(LeaderPosition.BaseAddress, "00000", "directory")]
    [InlineData(SecondEntry + Iso2709Writer.EntryFieldLength, "0003", "directory")]
    [InlineData(SecondEntry + Iso2709Writer.EntryFieldStart, "xxxxx", "directory")]
    [InlineData(LeaderPosition.IndicatorCount, "00", "leader")]
    [InlineData(LeaderPosition.EntryMap + 2, "\u0092", "leader")]
    [InlineData(LeaderPosition.TypeOfControl, "^", "leader")]
    public void A_wrong_leader_or_directory_is_mended(int at, string wrong, string repair)
    {
        var bytes = Iso2709Writer.ToBytes(Tides);
        Encoding.Latin1.GetBytes(wrong).CopyTo(bytes, at);
        var read = Read([.. bytes, .. Book("b")]);
        Assert.Equal("a b", read.Ids());
        Assert.Equal(repair, read[0].Kinds());
        Assert.Equal(Tides.ToString(), read[0].Record!.ToString());
    }

    [Fact]
    public void A_length_that_reaches_the_end_of_the_next_record_does_not_swallow_it()
    {
        byte[] bytes = [.. Book("a"), .. Book("b")];
        Encoding.ASCII.GetBytes($"{bytes.Length:D5}").CopyTo(bytes, 0);
        Assert.Equal("a b", Read(bytes).Ids());
    }

    [Fact]
    public void Filler_and_lost_terminators_cost_nothing()
    {
        var read = Read(
        [
            .. Book("a"), .. "\r\n"u8,
            .. Book("b")[..^1],
            .. Book("c"), .. "\0\0 \uFEFF"u8,
            .. Book("d"), .. "\n\x1a"u8,
        ]);

        Assert.Equal("a b c d", read.Ids());
        Assert.Equal(["", "length line-breaks", "", "line-breaks"], read.Select(TestFiles.Kinds));
    }

    [Fact]
    public void Damage_costs_only_its_own_record_and_is_kept_byte_for_byte()
    {
        var read = Read([.. "stray text\x1d"u8, .. Book("a"), .. Book("b")[..^12], .. Book("c")]);
        Assert.Equal("! a !b c", read.Ids());
        Assert.Equal(Book("b")[..^12], read[2].Bytes.ToArray());
        Assert.Equal($"record 3 (byte {11 + Book("a").Length})", read[2].Place);
    }

    [Fact]
    public void A_file_that_ends_inside_a_record_says_so()
    {
        var file = Open([.. Book("a"), .. Book("b")[..^5]]);
        Assert.Equal("a !b", file.Records().Ids());
        Assert.Equal("it ends inside a record", file.CutShort);
    }

    [Theory]
    [InlineData(1500, 70, false)]
    [InlineData(1500, 70, true)]
    [InlineData(1, 12000, false)]
    [InlineData(1, 12000, true)]
    public void Oversize_records_are_read_whole(int notes, int noteLength, bool widensEntries)
    {
        var note = $"500 __ $a{new string('x', noteLength)}";
        var record = Records.Book("a", [.. Enumerable.Repeat(note, notes), "700 1_ $aLast"]);

        var read = Read([.. Oversize(record, widensEntries), .. Book("b")]);

        Assert.Equal("a b", read.Ids());
        Assert.Equal("oversize", read[0].Kinds());
        Assert.Equal(record.ToString(), read[0].Record!.ToString());
    }

    [Theory]
    [InlineData(' ', "R\u00E2esum\u00E2e", "Re\u0301sume\u0301", "")]
    [InlineData('a', "R\u00E2esum\u00E2e", "Re\u0301sume\u0301", "encoding")]
    [InlineData(' ', "Caf\u00C3\u00A9", "Café", "encoding")]
    [InlineData(' ', "Café à Orléans", "Café à Orléans", "encoding")]
    [InlineData('a', "Müller", "Müller", "encoding")]
    [InlineData('a', "São João", "São João", "encoding")]
    [InlineData(' ', "Ha\u00E9sek", "Has\u030Cek", "")]
    [InlineData(' ', "Pérez", "Pérez", "encoding garbled")]
    [InlineData('a', "\u00B90.75", "£0.75", "encoding")]
    [InlineData('a', "H\eb2\esO", "H₂O", "encoding")]
    [InlineData('a', "\u00C3\u00A9 H\eb2\esO", "é H₂O", "encoding")]
    [InlineData(' ', "Caf\u00E2e \e(Zx", "Cafe\u0301 (Zx", "marc-8")]
    [InlineData('a', "\u00C3\u00A9\u00C3\u00A9 \u00C3(", "éé \uFFFD(", "bad-bytes")]
    [InlineData('a', "Caf\u00C3\u0083\u00C2\u00A9", "CafÃ©", "garbled")]
    [InlineData('a', "It&#x2019;s &#233; &#x26;#x41; &#1; R&D", "It’s é A &#1; R&D", "character-references")]
    [InlineData('a', "\tOne\r\ntwo\0\a\n", "One two", "control-characters")]
    [InlineData('a', "One\u001dtwo\u001ethree", "Onetwo three", "control-characters")]
    public void The_bytes_decide_the_encoding(char coding, string bytes, string title, string repairs)
    {
        var read = Assert.Single(Read(Raw(coding, $"245 10|a{bytes}")));
        Assert.Equal(title, read.Title());
        Assert.Equal(repairs, read.Kinds());
    }

    [Fact]
    public void Another_code_page_is_warned_of()
    {
        var warning = Read(Cyrillic)[0].Repairs.Single(repair => repair.Kind == RepairKind.Garbled);

        Assert.Contains("--encoding", warning.Detail);
    }

    [Fact]
    public void A_named_code_page_is_used_for_the_records_that_are_not_UTF_8()
    {
        var inUtf8 = Iso2709Writer.ToBytes(Records.Book("b", "245 10 $aИдиот"));

        var read = Read([.. Cyrillic, .. inUtf8], "cp1251");

        Assert.Equal(["Война и мир", "Идиот"], read.Select(TestFiles.Title));
        Assert.Empty(read.SelectMany(record => record.Repairs));
    }

    [Fact]
    public void An_unknown_encoding_is_refused_by_name() =>
        Assert.Contains("klingon", Assert.Throws<CatalogException>(() => NamedEncoding.Parse("klingon")).Message);

    [Theory]
    [InlineData('a', "Caf\u00C3\u00A9", "Café", "double-encoding")]
    [InlineData(' ', "M\u00E8unchen", "Mu\u0308nchen", "double-encoding")]
    [InlineData('a', "Café", "Café", "directory length")]
    public void Lengths_in_characters_reveal_a_second_encoding(char coding, string bytes, string title, string repairs)
    {
        var read = Assert.Single(Read(Encoding.Latin1.GetString(Raw(coding, $"245 10|a{bytes}"))));
        Assert.Equal(title, read.Title());
        Assert.Equal(repairs, read.Kinds());
    }

    [Theory]
    [InlineData("650 0|aTides", "650 0 $aTides")]
    [InlineData("650 |aTides", "650   $aTides")]
    [InlineData("245 10Tides|bsea", "245 10$aTides$bsea")]
    [InlineData("500 No subfields", "500   $aNo subfields")]
    [InlineData("010 9900283", "010   $a9900283")]
    [InlineData("245 000|aTides||bsea|", "245 00$aTides$bsea")]
    [InlineData("880  1\u00E2\u0080\u00AA|aTides", "880  1$aTides")]
    [InlineData("003 00|aDLC", "003 DLC")]
    public void A_malformed_field_keeps_its_text(string given, string mended)
    {
        var read = Assert.Single(Read(Raw('a', given)));
        Assert.Equal(mended, read.Record!.Fields[1].ToString());
        Assert.Equal("field", read.Kinds());
    }
}
