using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Search;

namespace Catalog.Engine.Shortcuts;

/// <summary>
/// Runs faster twins in the place of some stock queries. A twin finds the same documents, but cannot score them.
/// docs/performance.md has what each gains.
/// </summary>
internal sealed class ShortcutSearcher(SearchContext context) : SnapshotSearcher(context)
{
    public override Query Rewrite(Query original) => original switch
    {
        BitSetQuery => original,
        TermQuery term => new FastTermsQuery([term.Term]),
        TermSetQuery set => new FastTermSetQuery(set),
        TermRangeQuery { IncludesLower: true, IncludesUpper: false } range => new FastRangeQuery(range),
        PhraseQuery { Slop: 0 } or TermSetPhraseQuery => new FastPhraseQuery(original),
        BooleanQuery either when either.Clauses.All(IsOptionalTerm) =>
            new FastTermsQuery([.. either.Clauses.Select(clause => ((TermQuery)clause.Query).Term)]),
        BooleanQuery boolean => FastBooleanQuery.Of(boolean, Rewrite),
        _ => base.Rewrite(original),
    };

    /// <summary>
    /// Counts the visible matches and copies the first of them, if that can be done without reading them all.
    /// </summary>
    public bool TryCount(Query query, Span<int> first, out int count)
    {
        count = 0;
        return Rewrite(query) is FastTermsQuery terms && terms.TryCount(Context, first, out count);
    }

    /// <summary>How many visible documents match.</summary>
    public int Count(Query query)
    {
        if (TryCount(query, first: [], out var count))
        {
            return count;
        }

        using var docs = VisibleMatches(query);
        return docs.Count();
    }

    private static bool IsOptionalTerm(BooleanClause clause) => clause is { Occur: Occur.SHOULD, Query: TermQuery };
}
