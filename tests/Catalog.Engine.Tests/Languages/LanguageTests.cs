using Catalog.Engine.Languages;
using Catalog.Index.AccessPoints;
using Lucene.Net.Analysis.Ar;
using Lucene.Net.Analysis.Fa;

namespace Catalog.Engine.Tests.Languages;

public class LanguageTests
{
    [Fact]
    public void Folding_joins_all_the_Arabic_letters_that_Lucenes_normalisers_join()
    {
        for (var letter = '\u0600'; letter <= '\u06FF'; letter++)
        {
            char[] word = ['ب', letter];
            var folded = Folding.Fold(new string(word));

            var length = new ArabicNormalizer().Normalize(word, word.Length);
            length = new PersianNormalizer().Normalize(word, length);

            Assert.Equal(Folding.Fold(new string(word, 0, length)), folded);
        }
    }

    [Theory]
    [InlineData("eng", "studies", "study")]
    [InlineData("fre", "chevaux", "cheval")]
    [InlineData("ger", "Häuser", "Haus")]
    [InlineData("spa", "canciones", "canción")]
    [InlineData("ita", "ragazzi", "ragazzo")]
    [InlineData("por", "livros", "livro")]
    [InlineData("dut", "boeken", "boek")]
    [InlineData("swe", "pojkar", "pojke")]
    [InlineData("rus", "красный", "красная")]
    [InlineData("ara", "الكتاب", "كتاب")]
    public void A_languages_stemmer_joins_folded_forms(string language, string one, string other)
    {
        var stemmer = Stemmers.All.Single(row => row.Codes.Contains(language));

        Assert.Equal(stemmer.Stem(Folding.Fold(one)), stemmer.Stem(Folding.Fold(other)));
    }

    [Fact]
    public void No_stemmer_fails_on_any_word()
    {
        string[] alphabets = ["aeinorstuxyz", "аеийнорсты", "αεινοσυω", "التبوينه", "कतिाें"];
        var random = new Random(1);
        for (var trial = 0; trial < 3000; trial++)
        {
            var word = random.GetString(alphabets[trial % alphabets.Length], random.Next(3, 14));

            Assert.All(Stemmers.All, stemmer => Assert.InRange(stemmer.Stem(word).Length, 0, word.Length + 4));
        }
    }

    [Theory]
    [InlineData("colours", "colors")]
    [InlineData("theatre", "theater")]
    [InlineData("organisation", "organization")]
    [InlineData("analyse", "analyze")]
    [InlineData("catalogue", "catalog")]
    [InlineData("encyclopaedia", "encyclopedia")]
    [InlineData("paediatrics", "pediatrics")]
    [InlineData("travelling", "traveling")]
    [InlineData("grey", "gray")]
    public void British_and_American_spellings_give_each_other(string british, string american)
    {
        Assert.Contains(american, Spellings.Of(british));
        Assert.Contains(british, Spellings.Of(american));
    }

    [Theory]
    [InlineData("four")]
    [InlineData("tour")]
    [InlineData("acre")]
    [InlineData("prize")]
    [InlineData("poets")]
    [InlineData("michael")]
    public void A_word_that_only_looks_like_one_has_no_other_spelling(string word) => Assert.Empty(Spellings.Of(word));
}
