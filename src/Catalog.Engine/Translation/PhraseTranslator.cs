using Catalog.Engine.Matching;
using Catalog.Index.Queries;
using Lucene.Net.Util;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Gives the query of a phrase or a proximity for one field, since neither can span two.</summary>
internal delegate LuceneQuery FieldQuery(string field);

/// <summary>Translates the words of a phrase, some of which may be truncated or masked.</summary>
internal sealed class PhraseTranslator(Expander expander, TruncationLimit limit)
{
    // Each word that a mask stands for within a phrase keeps its postings open.
    private const int MostTermsOfAWord = 20_000;

    /// <param name="fields">Where the truncated and masked words are looked up.</param>
    public FieldQuery Translate(string[] fields, Pattern[] words)
    {
        var (terms, cut) = limit.Try(() => Array.ConvertAll(words, word => expander.Terms(fields, word)));
        var hasTooManyTerms = cut is not null || Array.Exists(terms, choices => choices.Count > MostTermsOfAWord);
        if (hasTooManyTerms && words.Length > 1)
        {
            return Phrase(words, TermsInContext(fields, words));
        }

        limit.Report(cut);
        return Phrase(words, terms);
    }

    /// <param name="terms">For each word, the terms that it stands for.</param>
    private static FieldQuery Phrase(Pattern[] words, List<BytesRef>[] terms)
    {
        for (var i = 0; i < words.Length; i++)
        {
            if (terms[i].Count > MostTermsOfAWord)
            {
                throw new QueryException(
                    QueryFault.TooManyTerms,
                    $"\"{words[i].Shown}\" stands for too many words to be part of a phrase.",
                    $"{terms[i].Count}");
            }
        }

        return field => LuceneQueries.Phrase(field, terms);
    }

    /// <summary>
    /// Each word's terms among the documents that have all the words. The M of "Davis, M" so stands for the words that
    /// follow "davis", and not for the first 300 of all that begin with m.
    /// </summary>
    private List<BytesRef>[] TermsInContext(string[] fields, Pattern[] words)
    {
        using var withAllWords = limit.CountedDocs();
        foreach (var word in words.OrderByDescending(word => word.IsPlain))
        {
            limit.Narrow(withAllWords, () => expander.ExpandWord(fields, word));
        }

        // With one open word, each of its terms can be tried in the phrase. With more, there are too many mixtures.
        Func<BytesRef, bool>? mayBringHit = null;
        if (words.Count(word => !word.IsPlain) == 1)
        {
            mayBringHit = term => CompletesPhrase(fields, words, term);
        }

        return limit.Among(
            withAllWords,
            () => Array.ConvertAll(words, word => expander.Terms(fields, word, mayBringHit: mayBringHit)));
    }

    /// <summary>Whether the phrase occurs with that term in the place of its one truncated or masked word.</summary>
    private bool CompletesPhrase(string[] fields, Pattern[] words, BytesRef term)
    {
        var terms = Array.ConvertAll(words, word => word.IsPlain ? expander.Terms(fields, word) : [term]);
        var phrase = LuceneQueries.InAnyField(fields, field => LuceneQueries.Phrase(field, terms));
        using var docs = limit.CountedDocs(phrase);
        return !docs.IsEmpty;
    }
}
