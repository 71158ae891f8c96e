using Catalog.Index.AccessPoints;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;

namespace Catalog.Engine.Analysis;

/// <summary>
/// Splits a text into the folded words that the index holds. The rules are those of <see cref="Folding"/>, which a
/// load applies straight to the records' bytes.
/// </summary>
internal sealed class FoldingAnalyzer : Analyzer
{
    public static FoldingAnalyzer Shared { get; } = new();

    public List<string> Words(string text)
    {
        List<string> words = [];
        using var tokens = GetTokenStream(fieldName: "", text);
        var word = tokens.GetAttribute<ICharTermAttribute>();
        tokens.Reset();
        while (tokens.IncrementToken())
        {
            words.Add(word.ToString());
        }

        tokens.End();
        return words;
    }

    protected override TokenStreamComponents CreateComponents(string fieldName, TextReader reader) =>
        new(new FoldingTokenizer(reader));
}
