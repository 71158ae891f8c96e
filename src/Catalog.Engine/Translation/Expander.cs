using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Index.AccessPoints;
using Lucene.Net.Util;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>Finds the terms that a truncated or masked pattern stands for, up to the truncation limit.</summary>
internal sealed class Expander(SearchContext context, TruncationLimit limit)
{
    /// <summary>The documents with a term that the pattern stands for.</summary>
    /// <param name="moreWords">A heading may go on after the pattern's words.</param>
    public LuceneQuery Expand(string[] fields, Pattern pattern, bool moreWords)
    {
        if (moreWords && pattern.IsPlain)
        {
            return LuceneQueries.Range(fields, pattern.Bytes, TermBounds.PastWords(pattern.Bytes));
        }

        if (moreWords && pattern.IsPrefix)
        {
            return LuceneQueries.Range(fields, pattern.Bytes, EndOfPrefix(fields, pattern));
        }

        return LuceneQueries.Terms(fields, Terms(fields, pattern, moreWords));
    }

    /// <summary>The documents with a word that the pattern stands for.</summary>
    /// <remarks>No more words follow in a list of words, but allowing them makes a prefix one quick range.</remarks>
    public LuceneQuery ExpandWord(string[] fields, Pattern word) => Expand(fields, word, moreWords: word.IsPrefix);

    /// <summary>The terms that the pattern stands for, in order.</summary>
    /// <param name="mayBringHit">A further test of the walk's term. One that fails uses up none of the limit.</param>
    public List<BytesRef> Terms(
        string[] fields, Pattern pattern, bool moreWords = false, Func<BytesRef, bool>? mayBringHit = null)
    {
        if (pattern.IsPlain)
        {
            return [new BytesRef(IndexKey.Fit(pattern.Bytes).ToArray())];
        }

        var start = pattern.Start;
        var standsFor = pattern.Test(moreWords);
        List<BytesRef> terms = [];
        using var walk = new TermWalk(context, fields);
        for (walk.SeekFrom(start); walk.StartsWith(start); walk.Next())
        {
            if (!standsFor(walk.Term) || !walk.IsVisibleTo(limit.Counted))
            {
                continue;
            }

            var term = new BytesRef(walk.Term.ToArray());
            if (mayBringHit is not null && !mayBringHit(term))
            {
                continue;
            }

            if (!limit.Allows(terms.Count + 1))
            {
                limit.CutShort(pattern);
                break;
            }

            terms.Add(term);
        }

        return terms;
    }

    /// <summary>Moves past all the headings that complete the prefix's last word as the current one does.</summary>
    private static void SkipCompletion(TermWalk walk, int prefixLength)
    {
        var space = walk.Term[prefixLength..].IndexOf(Folding.Space);
        var wholeWords = space < 0 ? walk.Term : walk.Term[..(prefixLength + space)];
        var past = TermBounds.PastWords(wholeWords);

        // A step costs less than a seek, and is most often enough.
        walk.Next();
        if (walk.IsBefore(past))
        {
            walk.SeekFrom(past);
        }
    }

    /// <summary>
    /// Where the range of a right-truncated pattern ends. In headings, what counts towards the limit is each way to
    /// complete the cut word, and not each heading that goes on from there.
    /// </summary>
    private byte[] EndOfPrefix(string[] fields, Pattern pattern)
    {
        var prefix = pattern.Bytes;
        if (limit.IsUnlimited)
        {
            return TermBounds.PastPrefix(prefix);
        }

        var completions = 0;
        using var walk = new TermWalk(context, fields);
        walk.SeekFrom(prefix);
        while (walk.StartsWith(prefix))
        {
            if (!walk.IsVisibleTo(limit.Counted))
            {
                walk.Next();
                continue;
            }

            completions++;
            if (!limit.Allows(completions))
            {
                limit.CutShort(pattern);
                return walk.Term.ToArray();
            }

            SkipCompletion(walk, prefix.Length);
        }

        return TermBounds.PastPrefix(prefix);
    }
}
