using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;

namespace Catalog.Engine.Matching;

/// <summary>Builds Lucene's stock queries, and leaves out the parts that can match nothing.</summary>
internal static class LuceneQueries
{
    // The parsers limit the size of a query, and a clause for each field of each database can pass Lucene's 1,024.
    static LuceneQueries() => BooleanQuery.MaxClauseCount = int.MaxValue;

    public static Query Nothing { get; } = new BooleanQuery(disableCoord: true);

    public static Query Or(params ReadOnlySpan<Query> operands)
    {
        var any = new BooleanQuery(disableCoord: true);
        foreach (var operand in operands)
        {
            if (!IsNothing(operand))
            {
                any.Add(operand, Occur.SHOULD);
            }
        }

        return Simplified(any);
    }

    /// <param name="operands">At least one.</param>
    public static Query And(params ReadOnlySpan<Query> operands)
    {
        var all = new BooleanQuery(disableCoord: true);
        foreach (var operand in operands)
        {
            if (IsNothing(operand))
            {
                return Nothing;
            }

            all.Add(operand, Occur.MUST);
        }

        return Simplified(all);
    }

    public static Query AndNot(Query kept, Query excluded)
    {
        if (IsNothing(kept) || IsNothing(excluded))
        {
            return kept;
        }

        return new BooleanQuery(disableCoord: true) { { kept, Occur.MUST }, { excluded, Occur.MUST_NOT } };
    }

    /// <summary>The documents that the query finds in any of the fields.</summary>
    public static Query InAnyField(string[] fields, Func<string, Query> inField) =>
        fields.Length == 1 ? inField(fields[0]) : Or([.. fields.Select(inField)]);

    /// <summary>The documents that have any of the terms in any of the fields.</summary>
    /// <param name="terms">In the order of the index.</param>
    public static Query Terms(string[] fields, IReadOnlyList<BytesRef> terms) => terms.Count switch
    {
        0 => Nothing,
        1 => InAnyField(fields, field => new TermQuery(new Term(field, terms[0]))),
        _ => InAnyField(fields, field => new TermSetQuery(field, terms)),
    };

    /// <summary>The documents that have a term from one up to, but not including, another.</summary>
    public static Query Range(string[] fields, byte[] from, byte[] to)
    {
        var lower = new BytesRef(from);
        var upper = new BytesRef(to);
        return InAnyField(
            fields, field => new TermRangeQuery(field, lower, upper, includeLower: true, includeUpper: false));
    }

    /// <summary>Words side by side in one field.</summary>
    /// <param name="words">For each place in the phrase, the terms that may stand there.</param>
    public static Query Phrase(string field, IReadOnlyList<BytesRef>[] words)
    {
        if (words.Length == 0 || Array.Exists(words, choices => choices.Count == 0))
        {
            return Nothing;
        }

        if (Array.TrueForAll(words, choices => choices.Count == 1))
        {
            var phrase = new PhraseQuery();
            foreach (var choices in words)
            {
                phrase.Add(new Term(field, choices[0]));
            }

            return phrase;
        }

        return new TermSetPhraseQuery(field, words);
    }

    private static bool IsNothing(Query query) => ReferenceEquals(query, Nothing);

    private static Query Simplified(BooleanQuery query) => query.Clauses.Count switch
    {
        0 => Nothing,
        1 => query.Clauses[0].Query,
        _ => query,
    };
}
