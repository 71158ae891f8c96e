using System.Text;
using Catalog.Index.AccessPoints;
using CsCheck;

namespace Catalog.Queries.Tests.Keys;

public class FoldingTests
{
    [Theory]
    [InlineData("Café à Montréal.", "cafe a montreal")]
    [InlineData("Montre\u0301al", "montreal")]
    [InlineData("O'Brien's  x-ray / O’Neill", "obriens x ray oneill")]
    [InlineData("Æsop, Œuvres, Łódź, Straße, Þór, Søren, İstanbul", "aesop oeuvres lodz strasse thor soren istanbul")]
    [InlineData("Qurʼān, Rusʹ, T\uFE20s\uFE21ar", "quran rus tsar")]
    [InlineData("Война и МИР", "воина и мир")]
    [InlineData("ΟΔΥΣΣΕΎΣ Οδυσσεύς", "οδυσσευσ οδυσσευσ")]
    [InlineData("\u200Fكِتَاب ١٩٩٥\u200E", "كتاب 1995")]
    [InlineData("火山灰地, vol.2", "火 山 灰 地 vol 2")]
    [InlineData("\u1112\u1161\u11AB\u1100\u116E\u11A8", "한 국")]
    [InlineData("ﬁrst Ｗｉｄｅ H₂O", "first wide h2o")]
    [InlineData("किताब", "किताब")]
    [InlineData("ไทย", "ไ ท ย")]
    [InlineData("中國歷史", "中 国 历 史")]
    [InlineData("جريمة على کتابی", "جريمه علي كتابي")]
    [InlineData("שלום תנ\"ך תנ״ך", "שלומ תנכ תנכ")]
    [InlineData("C/C++11, C#.NET, Ｃ＋＋, F♯", "c c++ 11 c# net c++ f#")]
    [InlineData("LGBTQ+ no#5 a+b v#2 x<y", "lgbtq no 5 a b v 2 x y")]
    [InlineData("<<L'>>étranger, <<Der>> Berg", "letranger der berg")]
    public void Text_folds(string text, string folded) => Assert.Equal(folded, Folding.Fold(text));

    [Fact]
    public void Folding_again_changes_nothing_so_every_scanned_term_can_be_searched()
    {
        for (var code = 0; code < 0x20100; code++)
        {
            if (Rune.IsValid(code))
            {
                var folded = Folding.Fold($"a{new Rune(code)}b");
                Assert.Equal(folded, Folding.Fold(folded));
            }
        }
    }

    [Fact]
    public void Folding_signs_again_changes_nothing() => Gen.Char["cx1+#<> .'"].Array[0, 12].ForAll(
        parts =>
        {
            var folded = Folding.Fold(string.Concat(parts));
            Assert.Equal(folded, Folding.Fold(folded));
        },
        count: 5000);

    [Fact]
    public void A_shortened_key_is_still_folded_text() => Gen.Char["abéж火  "].Array[100, 400].ForAll(
        parts =>
        {
            var key = Encoding.UTF8.GetString(IndexKey.Fit(Folding.FoldToBytes(string.Concat(parts))));
            Assert.Equal(key, Folding.Fold(key));
            Assert.InRange(Encoding.UTF8.GetByteCount(key), 0, IndexKey.MaxLength);
        },
        count: 500);
}
