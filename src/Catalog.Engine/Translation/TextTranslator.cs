using Catalog.Engine.Matching;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Translates a term for the text zones of its access point: as a word, a phrase or a heading.</summary>
internal sealed class TextTranslator(SearchedFields searched, Expander expander, PhraseTranslator phrases)
{
    /// <summary>Searches the term as it is written, and in each <see cref="Respelling"/> that differs.</summary>
    public LuceneQuery Translate(TermQuery term)
    {
        if (term.Point.TextZones.Length == 0)
        {
            return LuceneQueries.Nothing;
        }

        // Truncation would make the initials "M.A." stand for every word that begins with "ma".
        var isTruncated = term.Truncation != Truncation.None || term.Text.Any(Mask.Is);
        if (isTruncated)
        {
            return AsWritten(term);
        }

        var zone = term.Point.TextZones[0];
        return LuceneQueries.Or(
            AsWritten(term),
            Respelt(term, Respelling.JoinInitials(term.Text, zone.FewestInitials)),
            Respelt(term, Respelling.SpaceElisions(term.Text)),
            term.Match == Match.Phrase ? WithApostrophesRestored(term) : LuceneQueries.Nothing);
    }

    private LuceneQuery Respelt(TermQuery term, string text) =>
        text == term.Text ? LuceneQueries.Nothing : AsWritten(term with { Text = text });

    /// <summary>
    /// The phrase "l art" is in "l'art" but not in "lart", so the record must have the words of both spellings. A
    /// heading needs none of this, since it is indexed in both.
    /// </summary>
    private LuceneQuery WithApostrophesRestored(TermQuery phrase)
    {
        var restored = Respelling.RestoreApostrophes(phrase.Text);
        if (restored == phrase.Text)
        {
            return LuceneQueries.Nothing;
        }

        var fields = searched.Of(phrase.Point.WordZones, TermList.Words);
        var sides = Pattern.WordsOf(phrase.Text, Truncation.None).Except(Pattern.WordsOf(restored, Truncation.None));
        var eachSide = sides.Select(side => expander.ExpandWord(fields, side));
        return LuceneQueries.And([Respelt(phrase, restored), .. eachSide]);
    }

    private LuceneQuery AsWritten(TermQuery term)
    {
        var point = term.Point;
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
        return LuceneQueries.And(opening, AsWritten(term with { Match = Match.Phrase }));
    }
}
