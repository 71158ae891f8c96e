using Catalog.Engine.Reading;
using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;

namespace Catalog.Engine.Matching;

/// <summary>
/// Finds the terms that a truncated or masked pattern stands for, up to the limit. Terms of withheld records do not count.
/// </summary>
internal sealed class Expander(Search search)
{
    /// <summary>Set once a pattern has stood for too many terms.</summary>
    public TruncationCut? Cut { get; private set; }

    /// <summary>How many terms a pattern may stand for; 0 is no limit.</summary>
    public int Limit { get; private set; } = search.Limits.Truncation;

    /// <summary>The documents whose terms count. No other can be a hit.</summary>
    public Visibility Counted { get; private set; } = search.Visible;

    /// <summary>The operand in hand is to be excluded, so cutting it short lets wrong records in.</summary>
    public bool Negated { get; set; }

    /// <summary>Returns the cut so far and forgets it, so that the cut of the next operand can be told apart.</summary>
    public TruncationCut? TakeCut()
    {
        var cut = Cut;
        Cut = null;
        return cut;
    }

    /// <summary>The first cut is the one reported, unless a later one lets wrong records in.</summary>
    public void Report(TruncationCut? cut)
    {
        if (Cut is null || cut is { IsSubset: false })
        {
            Cut = cut;
        }
    }

    /// <summary>Does the work with only those terms that some of the documents have.</summary>
    public T Among<T>(DocSet docs, Func<T> work)
    {
        var outer = Counted;
        Counted = new Visibility(search.Snapshot, docs);
        var result = work();
        Counted = outer;
        return result;
    }

    /// <summary>Keeps those of the documents that are in the selection when no limit cuts it short.</summary>
    public void Narrow(DocSet docs, Func<Selection> select)
    {
        if (docs.IsEmpty)
        {
            return;
        }

        var limit = Limit;
        Limit = 0;
        using var whole = Among(docs, select).Evaluate(search);
        Limit = limit;
        docs.IntersectWith(whole);
    }

    /// <summary>The documents of the selection that count.</summary>
    public DocSet CountedDocs(Selection selection)
    {
        var docs = selection.Evaluate(search);
        Counted.Narrow(docs);
        return docs;
    }

    /// <summary>The documents with a term that the pattern stands for.</summary>
    /// <param name="moreWords">A heading may go on after the pattern's words.</param>
    public Selection Select(string[] fields, Pattern pattern, bool moreWords = false) => pattern switch
    {
        { IsPlain: true } when moreWords => new RangeSelection(fields, pattern.Bytes, [.. pattern.Bytes, RangeSelection.PastWords]),
        { IsPrefix: true } when moreWords => new RangeSelection(fields, pattern.Bytes, EndOfPrefix(fields, pattern)),
        _ => new TermSelection(fields, Terms(fields, pattern, moreWords)),
    };

    /// <param name="counts">Leaves out the terms that could bring no hit, so that they use up none of the limit.</param>
    public List<byte[]> Terms(string[] fields, Pattern pattern, bool moreWords = false, Func<TermWalk, bool>? counts = null) =>
        pattern.IsPlain
            ? [IndexKey.Fit(pattern.Bytes).ToArray()]
            : [.. Matches(fields, pattern, moreWords, counts).TakeWhile((_, earlier) => !IsAtLimit(earlier, pattern))];

    private IEnumerable<byte[]> Matches(string[] fields, Pattern pattern, bool moreWords, Func<TermWalk, bool>? counts)
    {
        var (start, test) = (pattern.Start, pattern.Test(moreWords));
        using var walk = new TermWalk(search, fields);
        for (var more = walk.SeekFrom(start); more && walk.Term.StartsWith(start); more = walk.Next())
        {
            if (test(walk.Term) && (counts?.Invoke(walk) ?? walk.IsVisibleTo(Counted)))
            {
                yield return walk.Term.ToArray();
            }
        }
    }

    // In a heading, what counts towards the limit is each way to complete the cut word, not each heading that goes on from there.
    private byte[] EndOfPrefix(string[] fields, Pattern pattern)
    {
        var prefix = pattern.Bytes;
        using var walk = new TermWalk(search, Limit == 0 ? [] : fields);
        var completions = 0;
        for (var more = walk.SeekFrom(prefix); more && walk.Term.StartsWith(prefix);)
        {
            if (!walk.IsVisibleTo(Counted))
            {
                more = walk.Next();
                continue;
            }

            if (IsAtLimit(completions++, pattern))
            {
                return walk.Term.ToArray();
            }

            var end = walk.Term[prefix.Length..].IndexOf(Folding.Space) is var space and >= 0 ? prefix.Length + space : walk.Term.Length;
            byte[] past = [.. walk.Term[..end], RangeSelection.PastWords];
            more = walk.Next() && (walk.Term.SequenceCompareTo(past) >= 0 || walk.SeekFrom(past));
        }

        return [.. prefix, RangeSelection.Past];
    }

    private bool IsAtLimit(int terms, Pattern pattern)
    {
        var atLimit = terms == Limit && terms > 0;
        if (atLimit)
        {
            Report(new TruncationCut(pattern.Shown, terms, IsSubset: !Negated));
        }

        return atLimit;
    }
}
