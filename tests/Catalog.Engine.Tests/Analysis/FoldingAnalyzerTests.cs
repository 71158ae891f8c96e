using Catalog.Engine.Analysis;
using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Tests.Analysis;

public class FoldingAnalyzerTests
{
    [Theory]
    [InlineData("Łódź: Œuvres", "lodz", "oeuvres")]
    [InlineData("火山", "火", "山")]
    [InlineData(" & ")]
    public void A_text_becomes_its_folded_words(string text, params string[] words) =>
        Assert.Equal(words, FoldingAnalyzer.Shared.Words(text));

    [Fact]
    public void It_gives_the_words_that_a_load_indexes_for_texts_of_any_length()
    {
        var random = new Random(1);
        for (var length = 0; length < 1000; length += 7)
        {
            var text = random.GetString("aBé'- .ß中ي1", length);

            Assert.Equal(Folding.Fold(text), string.Join(' ', FoldingAnalyzer.Shared.Words(text)));
        }
    }
}
