using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Index.Queries.Cql;

/// <summary>Reads CQL by recursive descent. Its booleans all bind alike, from the left.</summary>
internal sealed class CqlParser
{
    private const int LongestQuery = 100_000;
    private const int MostTerms = 1_024;
    private const int DeepestNesting = 100;
    private const int MostSortKeys = 8;

    private static readonly string[] NamedRelations = ["all", "any", "adj", "within", "encloses", "exact", "scr"];

    private readonly CqlTokens tokens;
    private readonly AccessPointTable points;
    private readonly Func<string, ResultSet?>? resultSets;
    private CqlContextSets contextSets = CqlContextSets.Usual;
    private int termCount;

    /// <param name="resultSets">Null for a protocol that keeps none.</param>
    public CqlParser(string text, AccessPointTable points, Func<string, ResultSet?>? resultSets)
    {
        if (text.Length > LongestQuery)
        {
            throw new CqlException(
                CqlDiagnostic.QueryTooLong, $"A query may have {LongestQuery} characters.", $"{LongestQuery}");
        }

        tokens = new CqlTokens(text);
        this.points = points;
        this.resultSets = resultSets;
    }

    public CqlQuery ParseQuery()
    {
        var query = ReadClauses(depth: 0);
        var keys = tokens.TakeIf("sortby") ? ReadSortKeys() : [];
        if (!tokens.AtEnd)
        {
            throw tokens.Expected("and, or, not, prox or sortby");
        }

        return new CqlQuery(query, keys);
    }

    public (AccessPoint Point, bool Headings, string Term) ParseScan()
    {
        ReadPrefixes();
        var clause = ReadClause();
        if (!tokens.AtEnd)
        {
            throw tokens.Expected("the end of the scan clause");
        }

        var point = contextSets.Find(clause.Index, points);
        var term = CqlTerm.Parse(clause.Term, clause.Masked);
        if (clause.Relation is not ("=" or "==" or "all" or "any" or "adj"))
        {
            throw clause.UnsupportedRelation();
        }

        var headings = clause.Relation == "==" || term.AtStart;
        var start = term.Text.TrimEnd(Mask.AnyRun).Replace(Mask.OneOrNone, ' ');
        return (point, headings, start);
    }

    private static Operator OperatorOf(CqlToken boolean)
    {
        if (boolean.Is("and"))
        {
            return Operator.And;
        }

        return boolean.Is("or") ? Operator.Or : Operator.AndNot;
    }

    private Query ReadClauses(int depth)
    {
        ReadPrefixes();
        var query = ReadOperand(depth);
        while (tokens.Next.IsBoolean)
        {
            var boolean = tokens.Take();
            var modifiers = ReadModifiers();
            if (boolean.Is("prox"))
            {
                query = CqlModifiers.Proximity(query, ReadOperand(depth), modifiers);
                continue;
            }

            if (modifiers.Count > 0)
            {
                throw modifiers[0].Unsupported(CqlDiagnostic.UnsupportedBooleanModifier);
            }

            query = new BooleanQuery(OperatorOf(boolean), query, ReadOperand(depth));
        }

        return query;
    }

    /// <summary>Reads assignments of context sets: <c>&gt; dc = "info:..."</c>, or the same with no prefix.</summary>
    private void ReadPrefixes()
    {
        while (tokens.TakeIf(">"))
        {
            var first = tokens.TakeText("a prefix or a context set").Text;
            if (tokens.TakeIf("="))
            {
                var identifier = tokens.TakeText("a context set").Text;
                contextSets = contextSets.Assign(prefix: first, identifier);
            }
            else
            {
                contextSets = contextSets.Assign(prefix: "", identifier: first);
            }
        }
    }

    private Query ReadOperand(int depth)
    {
        if (!tokens.TakeIf("("))
        {
            return ToQuery(ReadClause());
        }

        if (depth == DeepestNesting)
        {
            throw new CqlException(CqlDiagnostic.Parentheses, $"Brackets may be nested {DeepestNesting} deep.");
        }

        // A prefix that is assigned within brackets ends with them.
        var outerSets = contextSets;
        var query = ReadClauses(depth + 1);
        contextSets = outerSets;
        if (!tokens.TakeIf(")"))
        {
            throw tokens.Expected("a closing bracket");
        }

        return query;
    }

    /// <summary>Reads an index, a relation and a term, or a term alone.</summary>
    private CqlClause ReadClause()
    {
        var first = tokens.TakeText("a search term");
        if (!IsRelationNext(index: first.Text))
        {
            var term = ReadRestOfTerm(first);
            var isOneToken = term == first.Text;
            return new CqlClause("cql.serverChoice", isOneToken ? "=" : "all", term, Masked: true);
        }

        var written = contextSets.Builtin(tokens.Take().Text);
        var modifiers = ReadModifiers();
        var (relation, masked) = CqlModifiers.Relation(written, modifiers);
        var startOfTerm = tokens.TakeText("a search term");
        return new CqlClause(first.Text, relation, ReadRestOfTerm(startOfTerm), masked)
        {
            Ranks = modifiers.Exists(modifier => modifier.Name == "relevant"),
        };
    }

    // After a known index with its prefix, any word is taken for a relation, so that an unknown one is reported.
    private bool IsRelationNext(string index)
    {
        if (!tokens.Next.IsPlainWord)
        {
            return tokens.Next.Kind == CqlTokenKind.Comparison;
        }

        return NamedRelations.Contains(contextSets.Builtin(tokens.Next.Text))
            || (index.Contains('.') && points.ByCqlName(index) is not null);
    }

    // People leave out the quotes round several words, and YAZ has taught clients that they may.
    private string ReadRestOfTerm(CqlToken first)
    {
        List<string> words = [first.Text];
        while (first.Kind == CqlTokenKind.Word && tokens.Next.IsPlainWord)
        {
            words.Add(tokens.Take().Text);
        }

        return string.Join(' ', words);
    }

    private Query ToQuery(CqlClause clause)
    {
        termCount += clause.TermCount;
        if (termCount > MostTerms)
        {
            throw new CqlException(
                CqlDiagnostic.TooManyBooleans, $"A query may have {MostTerms} terms.", $"{MostTerms}");
        }

        return contextSets.Builtin(clause.Index) switch
        {
            "allrecords" => new AllRecords(),
            "resultsetid" => new SetQuery(FindResultSet(clause.Term)),
            _ => clause.ToQuery(contextSets.Find(clause.Index, points)),
        };
    }

    private ResultSet FindResultSet(string name)
    {
        if (resultSets is null)
        {
            throw new CqlException(CqlDiagnostic.ResultSetsUnsupported, "Result sets are not kept.");
        }

        return resultSets(name)
            ?? throw new CqlException(CqlDiagnostic.NoSuchResultSet, $"There is no result set {name}.", name);
    }

    private List<SortKey> ReadSortKeys()
    {
        List<SortKey> keys = [ReadSortKey()];
        while (tokens.Next.IsText)
        {
            if (keys.Count == MostSortKeys)
            {
                throw new CqlException(
                    CqlDiagnostic.TooManySortKeys, $"A sort may have {MostSortKeys} keys.", $"{MostSortKeys}");
            }

            keys.Add(ReadSortKey());
        }

        return keys;
    }

    private SortKey ReadSortKey()
    {
        var index = tokens.TakeText("an index to sort by").Text;
        var descending = CqlModifiers.IsDescending(ReadModifiers());
        return CqlQuery.SortKeyOf(contextSets.Find(index, points), index, descending);
    }

    private List<CqlModifier> ReadModifiers()
    {
        List<CqlModifier> modifiers = [];
        while (tokens.TakeIf("/"))
        {
            var name = contextSets.Builtin(tokens.TakeText("a modifier").Text);
            if (tokens.Next.Kind == CqlTokenKind.Comparison)
            {
                var comparison = tokens.Take().Text;
                var value = tokens.TakeText("a value").Text;
                modifiers.Add(new CqlModifier(name, comparison, value));
            }
            else
            {
                modifiers.Add(new CqlModifier(name));
            }
        }

        return modifiers;
    }
}
