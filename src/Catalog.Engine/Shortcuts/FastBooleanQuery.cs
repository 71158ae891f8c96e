using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Search;

namespace Catalog.Engine.Shortcuts;

/// <summary>
/// The twin of a <see cref="BooleanQuery"/>. It combines whole sets of bits, where Lucene steps through documents.
/// </summary>
internal sealed class FastBooleanQuery : BitSetQuery
{
    /// <summary>
    /// The clause that needs the most sets comes first, while no other set is held. A thousand operands so need only a
    /// handful of sets, however they are nested.
    /// </summary>
    private readonly BooleanClause[] clauses;

    /// <summary>How many sets it needs at once, beside its result.</summary>
    private readonly int spareSets;

    private FastBooleanQuery(IEnumerable<BooleanClause> unordered)
    {
        clauses = [.. unordered.OrderByDescending(SpareSetsOf)];
        spareSets = SpareSetsOf(clauses[0]);
        if (clauses.Length > 1)
        {
            spareSets = Math.Max(spareSets, SpareSetsOf(clauses[1]) + 1);
        }
    }

    /// <param name="query">One that <see cref="LuceneQueries"/> has built: an AND, an OR or an AND-NOT.</param>
    /// <param name="twinOf">Gives the query to run for each clause.</param>
    public static FastBooleanQuery Of(BooleanQuery query, Func<Query, Query> twinOf)
    {
        Nesting.Check();
        var twins = new BooleanClause[query.Clauses.Count];
        for (var i = 0; i < twins.Length; i++)
        {
            twins[i] = new BooleanClause(twinOf(query.Clauses[i].Query), query.Clauses[i].Occur);
        }

        return new FastBooleanQuery(twins);
    }

    public override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        using var own = Evaluate(searcher);
        docs.UnionWith(own);
    }

    public override DocSet Evaluate(SnapshotSearcher searcher)
    {
        Nesting.Check();
        searcher.Context.CheckTime();
        if (clauses is [{ Occur: Occur.MUST_NOT } excluded, var kept])
        {
            using var unwanted = searcher.AllMatches(excluded.Query);
            var rest = searcher.AllMatches(kept.Query);
            rest.ExceptWith(unwanted);
            return rest;
        }

        var docs = searcher.AllMatches(clauses[0].Query);
        foreach (var clause in clauses.AsSpan(1))
        {
            Apply(clause, docs, searcher);
        }

        return docs;
    }

    private static int SpareSetsOf(BooleanClause clause) =>
        clause.Query is FastBooleanQuery inner ? inner.spareSets : 0;

    private static void Apply(BooleanClause clause, DocSet docs, SnapshotSearcher searcher)
    {
        if (clause.Occur == Occur.SHOULD)
        {
            searcher.AddMatches(clause.Query, docs);
            return;
        }

        using var matches = searcher.AllMatches(clause.Query);
        if (clause.Occur == Occur.MUST)
        {
            docs.IntersectWith(matches);
        }
        else
        {
            docs.ExceptWith(matches);
        }
    }
}
