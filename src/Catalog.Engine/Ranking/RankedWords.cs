using System.Text;
using Catalog.Engine.Languages;
using Catalog.Engine.Reading;
using Catalog.Engine.Translation;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;

namespace Catalog.Engine.Ranking;

/// <summary>One word of a query, with the words of the index that count for it.</summary>
/// <param name="Forms">The word itself comes first.</param>
internal sealed record RankedWord(AccessPoint Point, IReadOnlyList<WordForm> Forms)
{
    public string Word => Forms[0].Word;
}

/// <summary>Lists the words by which a query's hits are ranked, in the order in which they were typed.</summary>
internal sealed class RankedWords(SearchContext context, SearchedFields searched, WordForms forms)
{
    private const int MostCompletions = 300;
    private const float CompletionWeight = 0.7f;

    /// <param name="terms">As <see cref="Relevance.TermsOf"/> gives them.</param>
    public List<RankedWord> Of(List<Query> terms) =>
        [.. terms.SelectMany(term => term is FreeTextQuery text ? OfFreeText(text) : OfTerm((TermQuery)term))];

    private IEnumerable<RankedWord> OfFreeText(FreeTextQuery text)
    {
        var fields = searched.Of(text.Point.WordZones, TermList.Words);
        return text.Words().SelectMany(typed => Pattern.WordsOf(typed, Truncation.None) is [{ IsPlain: true }]
            ? [new RankedWord(text.Point, forms.Of(fields, typed))]
            : OfTerm(new TermQuery(text.Point, Match.Words, typed)));
    }

    private IEnumerable<RankedWord> OfTerm(TermQuery term)
    {
        if (term.Point.Kind != AccessPointKind.Text)
        {
            return [];
        }

        // In a word list, truncation applies to each word.
        string[] texts = term.Match == Match.Words ? term.Text.Split(' ') : [term.Text];
        return texts
            .SelectMany(text => Pattern.WordsOf(text, term.Truncation))
            .Select(word => new RankedWord(term.Point, [new WordForm(word.Key), .. Completions(term.Point, word)]));
    }

    /// <summary>The first words that a truncated or masked word stands for.</summary>
    private List<WordForm> Completions(AccessPoint point, Pattern word)
    {
        List<WordForm> completions = [];
        if (word.IsPlain)
        {
            return completions;
        }

        var start = word.Start;
        var standsFor = word.Test(moreWords: false);
        using var walk = new TermWalk(context, searched.Of(point.WordZones, TermList.Words));
        for (walk.SeekFrom(start); walk.StartsWith(start) && completions.Count < MostCompletions; walk.Next())
        {
            if (standsFor(walk.Term) && walk.IsVisible)
            {
                completions.Add(new WordForm(Encoding.UTF8.GetString(walk.Term), CompletionWeight));
            }
        }

        return completions.FindAll(completion => completion.Word != word.Key);
    }
}
