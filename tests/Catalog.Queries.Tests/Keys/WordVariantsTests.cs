using System.Text;
using Catalog.Index.AccessPoints;
using CsCheck;

namespace Catalog.Queries.Tests.Keys;

public class WordVariantsTests
{
    [Theory]
    [InlineData("L'art d’aimer", "lart|l|art daimer|d|aimer")]
    [InlineData("Risjord's 'best' boys'", "risjords|risjord|s best boys")]
    [InlineData("O'Brien's", "obriens|o|brien|s|obrien|briens")]
    [InlineData("L'O.N.U.", "lo|l|onu n u|onu")]
    [InlineData("The U.S.A. today", "the u|usa s a|usa today")]
    [InlineData("С.С.С.Р", "с|ссср с с р|ссср")]
    [InlineData("J. R. R. Tolkien, vol.1.2", "j r r tolkien vol 1 2")]
    public void Variants_share_the_position_of_their_word(string text, string words) =>
        Assert.Equal(words, WithVariants(text));

    [Fact]
    public void Too_few_initials_are_no_word() => Assert.Equal("m a smith", WithVariants("M.A. Smith", 3));

    [Fact]
    public void Without_the_variants_the_words_are_those_of_folding() => Texts.ForAll(
        text =>
        {
            var words = WithVariants(text).Split(' ').Select(variants => variants.Split('|')[0]);
            Assert.Equal(Folding.Fold(text), string.Join(' ', words));
        },
        count: 5000);

    [Fact]
    public void The_quick_test_misses_no_text_that_has_variants() => Texts.ForAll(
        text => Assert.True(WordVariants.MayBeIn(Encoding.UTF8.GetBytes(text)) || !WithVariants(text).Contains('|')),
        count: 5000);

    private static Gen<string> Texts => Gen.Char["abÉж火1 ..,'’"].Array[0, 14].Select(letters => new string(letters));

    private static string WithVariants(string text, int fewestInitials = 2) =>
        Encoding.UTF8.GetString(new WordVariants().Of(Encoding.UTF8.GetBytes(text), fewestInitials));
}
