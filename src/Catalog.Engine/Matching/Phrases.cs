using Catalog.Engine.Reading;
using Catalog.Index.Queries;

namespace Catalog.Engine.Matching;

/// <summary>Turns the words of a phrase, some perhaps truncated or masked, into spans.</summary>
internal sealed class Phrases(Expander expander)
{
    // Each word that a mask stands for within a phrase keeps its postings open.
    private const int MostWordsInPhrase = 20_000;

    /// <summary>The spans of all the parts, combined; none where any part is lacking.</summary>
    public static SpansSource All(SpansSource[] parts, Func<Spans[], Spans?> combine) => (segment, field) =>
    {
        Spans[] opened = [.. parts.Select(part => part(segment, field)).TakeWhile(spans => spans is not null)!];
        if (opened.Length == parts.Length)
        {
            return combine(opened);
        }

        Array.ForEach(opened, spans => spans.Dispose());
        return null;
    };

    public SpansSource Of(string[] fields, Pattern[] words)
    {
        var earlier = expander.TakeCut();
        var terms = Array.ConvertAll(words, word => expander.Terms(fields, word));
        var cut = expander.TakeCut();
        expander.Report(earlier);
        if (words.Length > 1 && (cut is not null || Array.Exists(terms, list => list.Count > MostWordsInPhrase)))
        {
            return InContext(fields, words);
        }

        expander.Report(cut);
        return Joined(words.Zip(terms, AnyOf));
    }

    private static SpansSource Joined(IEnumerable<SpansSource> words) =>
        All([.. words], all => all.Length > 1 ? new PhraseSpans(all) : all.FirstOrDefault());

    private static SpansSource AnyOf(Pattern word, List<byte[]> terms) => terms.Count <= MostWordsInPhrase
        ? (segment, field) => EitherSpans.Of(terms.Select(term => Open(segment, field, term)))
        : throw new QueryException(
            QueryFault.TooManyTerms, $"\"{word.Shown}\" stands for too many words to be part of a phrase.", $"{terms.Count}");

    private static WordSpans? Open(Segment segment, string field, byte[] term)
    {
        var reader = segment.Open(field);
        if (reader?.Seek(term) == true)
        {
            return new WordSpans(reader);
        }

        reader?.Dispose();
        return null;
    }

    // "Davis, M" stands for the words that follow "davis", and not for the first 300 of all that begin with m.
    private SpansSource InContext(string[] fields, Pattern[] words)
    {
        using var withAllWords = expander.CountedDocs(Selection.Everything);
        foreach (var word in words.OrderByDescending(word => word.IsPlain))
        {
            expander.Narrow(withAllWords, () => expander.Select(fields, word, moreWords: word.IsPrefix));
        }

        var isOneMasked = words.Count(word => !word.IsPlain) == 1;
        return expander.Among(withAllWords, () => Joined(words.Select(word =>
            AnyOf(word, expander.Terms(fields, word, counts: isOneMasked ? CompletesPhrase : null)))));

        bool CompletesPhrase(TermWalk walk)
        {
            if (!walk.IsVisibleTo(expander.Counted))
            {
                return false;
            }

            List<byte[]> term = [walk.Term.ToArray()];
            var phrase = Joined(words.Select(word => AnyOf(word, word.IsPlain ? expander.Terms(fields, word) : term)));
            using var docs = expander.CountedDocs(new SpansSelection(fields, phrase));
            return !docs.IsEmpty;
        }
    }
}
