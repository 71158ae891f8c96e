using Catalog.Index.AccessPoints;

namespace Catalog.Index.Searching.Matching;

/// <summary>
/// Finds the terms that a truncated or masked pattern stands for, up to the limit. Terms of withheld records do not count.
/// </summary>
internal sealed class Expander(Search search)
{
    /// <summary>Set once a pattern has stood for too many terms.</summary>
    public TruncationCut? Cut { get; private set; }

    /// <summary>The operand in hand is to be excluded, so cutting it short lets wrong records in.</summary>
    public bool Negated { get; set; }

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

    public bool PassesLimit(string[] fields, Pattern pattern) =>
        search.TruncationLimit > 0 && Matches(fields, pattern, moreWords: false, counts: null).Skip(search.TruncationLimit).Any();

    private IEnumerable<byte[]> Matches(string[] fields, Pattern pattern, bool moreWords, Func<TermWalk, bool>? counts)
    {
        var (start, test) = (pattern.Start, pattern.Test(moreWords));
        using var walk = new TermWalk(search, fields);
        for (var more = walk.SeekFrom(start); more && walk.Term.StartsWith(start); more = walk.Next())
        {
            if (test(walk.Term) && (counts?.Invoke(walk) ?? walk.IsVisible))
            {
                yield return walk.Term.ToArray();
            }
        }
    }

    // In a heading, what counts towards the limit is each way to complete the cut word, not each heading that goes on from there.
    private byte[] EndOfPrefix(string[] fields, Pattern pattern)
    {
        var prefix = pattern.Bytes;
        using var walk = new TermWalk(search, search.TruncationLimit == 0 ? [] : fields);
        var completions = 0;
        for (var more = walk.SeekFrom(prefix); more && walk.Term.StartsWith(prefix);)
        {
            if (!walk.IsVisible)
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
        var atLimit = terms == search.TruncationLimit && terms > 0;
        Cut = atLimit && (Cut is null || Negated) ? new TruncationCut(pattern.Shown, terms, IsSubset: !Negated) : Cut;
        return atLimit;
    }
}
