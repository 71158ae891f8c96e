using Catalog.Engine.Matching;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Translates a term for the text zones of its access point: as a word, a phrase or a heading.</summary>
internal sealed class TextTranslator(SearchedFields searched, Expander expander, PhraseTranslator phrases)
{
    public LuceneQuery Translate(TermQuery term)
    {
        var point = term.Point;
        if (point.TextZones.Length == 0)
        {
            return LuceneQueries.Nothing;
        }

        var words = Pattern.WordsOf(term.Text, term.Truncation);
        if (words.Length == 0)
        {
            return LuceneQueries.Nothing;
        }

        if (term.Match is Match.FirstWords or Match.Exact)
        {
            return Heading(term);
        }

        if (words is [var word])
        {
            return expander.ExpandWord(searched.Of(point.WordZones, TermList.Words), word);
        }

        var fields = searched.Of(point.TextZones, TermList.Words);
        return LuceneQueries.InAnyField(fields, phrases.Translate(fields, words).Invoke);
    }

    private LuceneQuery Heading(TermQuery term)
    {
        var fields = term.Point.MatchesOnlyListed
            ? searched.Of(term.Point.TextZones, TermList.Headings)
            : searched.Of(term.Point.TextZones, TermList.Headings, TermList.OtherForms);
        var endsOpen = term.Text.EndsWith(Mask.AnyRun);
        var moreWords = endsOpen || term.Match == Match.FirstWords;
        var truncation = endsOpen ? term.Truncation | Truncation.Right : term.Truncation;
        var pattern = new Pattern(Folding.Fold(term.Text.TrimEnd(Mask.AnyRun)), truncation);

        var isOneTerm = pattern.IsPlain && !moreWords;
        if (isOneTerm || pattern.Bytes.Length <= IndexKey.KeptLength)
        {
            return expander.Expand(fields, pattern, moreWords);
        }

        // The index keeps only the start of so long a heading. The rest is checked as a phrase.
        var opening = LuceneQueries.Range(fields, pattern.Start, TermBounds.PastPrefix(pattern.Start));
        return LuceneQueries.And(opening, Translate(term with { Match = Match.Phrase }));
    }
}
