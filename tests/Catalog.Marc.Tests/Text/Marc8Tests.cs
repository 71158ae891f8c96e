using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Tests.Text;

public class Marc8Tests
{
    [Theory]
    [InlineData("Caf\u00E2e", "Cafe\u0301")]
    [InlineData("Vi\u00F2\u00E3et", "Vie\u0323\u0302t")]
    [InlineData("\u00EBt\u00ECs", "t\u0361s")]
    [InlineData("\u0088The \u0089sea", "\u0098The \u009Csea")]
    [InlineData("\e(NwOJNA I MIR\e(B", "Война и мир")]
    [InlineData("\e(2ylem\e(B", "שלום")]
    [InlineData("\e$1!0!!0\"\e(B", "一丁")]
    [InlineData("H\eb2\esO", "H₂O")]
    [InlineData("&#x2603; &#x1F600;", "☃ 😀")]
    [InlineData("\e(NMIR\e(B\u001fbsea", "мир\u001fbsea")]
    public void Text_goes_both_ways(string bytes, string text)
    {
        Assert.True(Marc8.TryDecode(Encoding.Latin1.GetBytes(bytes), out var decoded));
        Assert.Equal(text, decoded);
        Assert.Equal(bytes, Encoding.Latin1.GetString(Marc8.Encode(text)));
    }

    [Theory]
    [InlineData("é", "\u00E2e")]
    [InlineData("ớ", "\u00E2\u00BC")]
    [InlineData("t\uFE20s\uFE21", "\u00EBt\u00ECs")]
    [InlineData("\u0301a", "&#x0301;a")]
    public void Other_spellings_of_a_character_are_encoded_too(string text, string bytes) =>
        Assert.Equal(bytes, Encoding.Latin1.GetString(Marc8.Encode(text)));

    [Theory]
    [InlineData("\e)N\u00CD\u00C9\u00D2\e)!E\u00E2e", "мирe\u0301", true)]
    [InlineData("\e(NMIR\u001fbsea", "мир\u001fbsea", true)]
    [InlineData("\e(3G{u0654}", "ا\u0654", true)]
    [InlineData("\egPlv\es", "Νισ", true)]
    [InlineData("caf\u00E9", "caf\u030C", false)]
    [InlineData("M\u00FCller", "M\uFFFDller", false)]
    [InlineData("\e$1!0!!0\e(Bx", "一\uFFFDx", false)]
    [InlineData("a\e", "a", false)]
    public void Odd_bytes_are_read_as_far_as_they_go(string bytes, string text, bool isClean)
    {
        Assert.Equal(isClean, Marc8.TryDecode(Encoding.Latin1.GetBytes(bytes), out var decoded));
        Assert.Equal(text, decoded);
    }

    [Fact]
    public void Any_text_comes_back_as_itself_or_its_decomposition()
    {
        var random = new Random(8);
        (int First, int Count)[] blocks =
        [
            (0x20, 0x5F), // ASCII
            (0xA0, 0x1B0), // Latin
            (0x300, 0x1A), // combining accents
            (0x370, 0x190), // Greek and Cyrillic
            (0x5B0, 0x150), // Hebrew and Arabic
            (0x2070, 0x30), // superscripts and subscripts
            (0x3040, 0x3000), // kana and ideographs
            (0x1F600, 9), // emoji
        ];
        for (var i = 0; i < 3000; i++)
        {
            var chosen = random.GetItems(blocks, random.Next(12));
            var text = string.Concat(chosen.Select(block => new Rune(block.First + random.Next(block.Count))));
            Assert.True(Marc8.TryDecode(Marc8.Encode(text), out var back), text);
            Assert.Equal(Decomposed(text), Decomposed(back));
        }

        static string Decomposed(string text) =>
            string.Concat(text.EnumerateRunes().Select(rune => Decomposition.Canonical(rune) ?? $"{rune}"));
    }

    [Fact]
    public void Yaz_reads_what_we_write()
    {
        const string text = "Cafe\u0301 Łodz\u0301 t\u0361s Война и мир, αβδ שלום 一丁 كتاب H₂O x²";
        Assert.Equal(text, OutsideTool.Run("yaz-iconv", ["-f", "marc8", "-t", "utf-8"], Marc8.Encode(text)).Output);
    }
}
