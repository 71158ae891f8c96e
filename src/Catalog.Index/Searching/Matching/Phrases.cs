using Catalog.Index.Queries;

namespace Catalog.Index.Searching.Matching;

/// <summary>Turns the words of a phrase, some perhaps truncated or masked, into spans.</summary>
internal sealed class Phrases(Search search, Expander expander)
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

    public SpansSource Of(string[] fields, Pattern[] words) =>
        words.Length > 1 && words.Where(word => !word.IsPlain).ToList() is [var cut] && expander.PassesLimit(fields, cut)
            ? InContext(fields, words, cut)
            : Joined(words.Select(word => AnyOf(word, expander.Terms(fields, word))));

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
    private SpansSource InContext(string[] fields, Pattern[] words, Pattern cut)
    {
        using var withOtherWords = words.Where(word => word.IsPlain).Select(word => expander.Select(fields, word))
            .Aggregate((all, word) => Selection.Combine(Operator.And, all, word)).VisibleDocs(search);
        var candidates = new Visibility(search.Snapshot, withOtherWords);
        return With(expander.Terms(fields, cut, counts: walk =>
            walk.IsVisibleTo(candidates) && new SpansSelection(fields, With([walk.Term.ToArray()])).Count(search) > 0));

        SpansSource With(List<byte[]> terms) =>
            Joined(words.Select(word => AnyOf(word, word.IsPlain ? expander.Terms(fields, word) : terms)));
    }
}
