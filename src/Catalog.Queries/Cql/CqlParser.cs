using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;
using Catalog.Index.Sorting;

namespace Catalog.Index.Queries.Cql;

/// <summary>Reads CQL by recursive descent. Its booleans all bind alike, from the left.</summary>
internal sealed class CqlParser(string text, AccessPointTable points, Func<string, ResultSet?>? resultSets)
{
    private const int LongestQuery = 100_000;
    private const int MostTerms = 1_024;
    private const int DeepestNesting = 100;
    private const int MostSortKeys = 8;

    private static readonly string[] NamedRelations = ["all", "any", "adj", "within", "encloses", "exact", "scr"];

    private static readonly Dictionary<string, Comparison> Comparisons = new()
    {
        ["<"] = Comparison.Less,
        ["<="] = Comparison.LessOrEqual,
        ["="] = Comparison.Equal,
        [">="] = Comparison.GreaterOrEqual,
        [">"] = Comparison.Greater,
        ["<>"] = Comparison.NotEqual,
    };

    private readonly CqlTokens tokens = text.Length <= LongestQuery
        ? new CqlTokens(text)
        : throw new CqlException(CqlDiagnostic.QueryTooLong, $"A query may have {LongestQuery} characters.", $"{LongestQuery}");

    private CqlContextSets sets = CqlContextSets.Usual;
    private int terms;

    public CqlQuery ParseQuery()
    {
        var query = Clauses(depth: 0);
        List<SortKey> keys = [];
        for (var more = tokens.TakeIf("sortby"); more; more = tokens.Next.IsText)
        {
            keys.Add(keys.Count < MostSortKeys
                ? Key()
                : throw new CqlException(CqlDiagnostic.TooManySortKeys, $"A sort may have {MostSortKeys} keys.", $"{MostSortKeys}"));
        }

        return tokens.Next.Kind == CqlTokenKind.End ? new CqlQuery(query, keys) : throw tokens.Expected("and, or, not, prox or sortby");
    }

    public (AccessPoint Point, bool Headings, string Term) ParseScan()
    {
        Prefixes();
        var clause = Clause();
        if (tokens.Next.Kind != CqlTokenKind.End)
        {
            throw tokens.Expected("the end of the scan clause");
        }

        var point = sets.Find(clause.Index, points);
        var term = CqlTerm.Parse(clause.Term, clause.Masked);
        var start = term.Text.TrimEnd(Mask.AnyRun).Replace(Mask.OneOrNone, ' ');
        return clause.Relation is "=" or "==" or "all" or "any" or "adj"
            ? (point, clause.Relation == "==" || term.AtStart, start)
            : throw UnsupportedRelation(clause.Relation);
    }

    private static CqlException UnsupportedRelation(string relation) =>
        new(CqlDiagnostic.UnsupportedRelation, $"The relation {relation} is not supported here.", relation);

    private static string[] Words(string term) => term.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private Query Clauses(int depth)
    {
        Prefixes();
        var query = Operand(depth);
        while (tokens.Next.IsBoolean)
        {
            var (boolean, modifiers) = (tokens.Take(), Modifiers());
            var operation = boolean.Is("and") ? Operator.And : boolean.Is("or") ? Operator.Or : Operator.AndNot;
            query = boolean.Is("prox") ? Proximity(query, Operand(depth), modifiers)
                : modifiers is [var modifier, ..] ? throw modifier.Unsupported(CqlDiagnostic.UnsupportedBooleanModifier)
                : new BooleanQuery(operation, query, Operand(depth));
        }

        return query;
    }

    private void Prefixes()
    {
        while (tokens.TakeIf(">"))
        {
            var first = tokens.TakeText("a prefix or a context set").Text;
            sets = tokens.TakeIf("=") ? sets.Assign(first, tokens.TakeText("a context set").Text) : sets.Assign("", first);
        }
    }

    private Query Operand(int depth)
    {
        if (!tokens.TakeIf("("))
        {
            return Search(Clause());
        }

        if (depth == DeepestNesting)
        {
            throw new CqlException(CqlDiagnostic.Parentheses, $"Brackets may be nested {DeepestNesting} deep.");
        }

        var outer = sets;
        var query = Clauses(depth + 1);
        sets = outer;
        return tokens.TakeIf(")") ? query : throw tokens.Expected("a closing bracket");
    }

    private SearchClause Clause()
    {
        var first = tokens.TakeText("a search term");
        var isNamed = tokens.Next.IsPlainWord
            && (NamedRelations.Contains(sets.Builtin(tokens.Next.Text))
                || (first.Text.Contains('.') && points.ByCqlName(first.Text) is not null));
        if (tokens.Next.Kind != CqlTokenKind.Comparison && !isNamed)
        {
            var words = RunOn(first);
            return new SearchClause("cql.serverChoice", words == first.Text ? "=" : "all", words, Masked: true);
        }

        var relation = sets.Builtin(tokens.Take().Text) switch { "exact" => "==", "scr" => "=", var other => other };
        var masked = true;
        foreach (var modifier in Modifiers())
        {
            (relation, masked) = modifier.Name switch
            {
                "unmasked" or "masked" => (relation, modifier.Name == "masked"),
                "string" when relation is "=" or "==" => ("==", masked),
                "ignorecase" or "ignoreaccents" or "word" or "relevant" or "number" or "isodate" or "uri" => (relation, masked),
                _ => throw modifier.Unsupported(CqlDiagnostic.UnsupportedRelationModifier),
            };
        }

        return new SearchClause(first.Text, relation, RunOn(tokens.TakeText("a search term")), masked);
    }

    // People leave out the quotes round several words, and YAZ has taught clients that they may.
    private string RunOn(CqlToken first)
    {
        List<string> words = [first.Text];
        while (first.Kind == CqlTokenKind.Word && tokens.Next.IsPlainWord)
        {
            words.Add(tokens.Take().Text);
        }

        return string.Join(' ', words);
    }

    private Query Search(SearchClause clause)
    {
        terms += clause.Relation is "all" or "any" ? Math.Max(1, Words(clause.Term).Length) : 1;
        if (terms > MostTerms)
        {
            throw new CqlException(CqlDiagnostic.TooManyBooleans, $"A query may have {MostTerms} terms.", $"{MostTerms}");
        }

        return sets.Builtin(clause.Index) switch
        {
            "allrecords" => new AllRecords(),
            "resultsetid" when resultSets is null =>
                throw new CqlException(CqlDiagnostic.ResultSetsUnsupported, "Result sets are not kept."),
            "resultsetid" => new SetQuery(resultSets(clause.Term)
                ?? throw new CqlException(CqlDiagnostic.NoSuchResultSet, $"There is no result set {clause.Term}.", clause.Term)),
            _ => Search(sets.Find(clause.Index, points), clause),
        };
    }

    private static Query Search(AccessPoint point, SearchClause clause)
    {
        return clause.Relation switch
        {
            "=" or "adj" => Term(clause.Term, Match.Phrase),
            "==" => Term(clause.Term, Match.Exact),
            "all" => EachWord(Operator.And),
            "any" => EachWord(Operator.Or),
            "<" or "<=" => new RangeQuery(point, null, End(clause.Term), IncludesTo: clause.Relation == "<="),
            ">" or ">=" => new RangeQuery(point, End(clause.Term), null, IncludesFrom: clause.Relation == ">="),

            // A record without a date fails every comparison of dates.
            "<>" => new BooleanQuery(
                Operator.AndNot,
                point.Kind == AccessPointKind.Date ? new RangeQuery(point, null, null) : new AllRecords(),
                Term(clause.Term, Match.Phrase)),
            "within" when Words(clause.Term) is [var from, var to] => new RangeQuery(point, End(from), End(to)),
            "within" => throw new CqlException(CqlDiagnostic.InvalidTerm, "within takes two values, as in \"1990 1995\".", clause.Term),
            _ => throw UnsupportedRelation(clause.Relation),
        };

        Query Term(string raw, Match match) => CqlTerm.Parse(raw, clause.Masked).ToQuery(point, match);

        // Punctuation that stands alone, as in "war & peace", is no word to be found.
        Query EachWord(Operator boolean) =>
            Words(clause.Term).Where(word => word.Any(character => !char.IsPunctuation(character) && !char.IsSymbol(character)))
                .DefaultIfEmpty(clause.Term)
                .Select(word => Term(word, Match.Words)).Aggregate((left, right) => new BooleanQuery(boolean, left, right));

        string End(string raw) => CqlTerm.Parse(raw, clause.Masked) switch
        {
            { HasMasks: true } => throw new CqlException(CqlDiagnostic.UnsupportedMask, "The end of a range cannot be masked.", raw),
            var term => term.ToTerm(point, Match.Exact).Text,
        };
    }

    private static ProximityQuery Proximity(Query left, Query right, List<Modifier> modifiers) => modifiers.Aggregate(
        new ProximityQuery(left, right, Comparison.LessOrEqual, Distance: 1, Ordered: false),
        (near, modifier) => modifier.Name switch
        {
            "ordered" or "unordered" => near with { Ordered = modifier.Name == "ordered" },
            "unit" when modifier.Comparison == "=" && modifier.Value.Equals("word", StringComparison.OrdinalIgnoreCase) => near,
            "unit" => throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityUnit),
            "distance" => near with
            {
                Comparison = Comparisons.TryGetValue(modifier.Comparison, out var comparison) ? comparison
                    : throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityRelation),
                Distance = ushort.TryParse(modifier.Value, out var distance) ? distance
                    : throw modifier.Unsupported(CqlDiagnostic.UnsupportedProximityDistance),
            },
            _ => throw modifier.Unsupported(CqlDiagnostic.UnsupportedBooleanModifier),
        });

    private SortKey Key()
    {
        var index = tokens.TakeText("an index to sort by").Text;
        var modifiers = Modifiers();
        var descending = modifiers.FindLast(modifier => modifier.Name is "ascending" or "descending")?.Name == "descending";

        // Records without the key come last, which is high going up and low going down.
        string[] possible =
        [
            "ascending", "descending", "ignorecase", "respectcase", "ignoreaccents",
            descending ? "missinglow" : "missinghigh",
        ];
        return modifiers.Find(modifier => !possible.Contains(modifier.Name)) switch
        {
            null => CqlQuery.SortKeyOf(sets.Find(index, points), index, descending),
            var modifier when modifier.Name.StartsWith("missing", StringComparison.Ordinal) =>
                throw modifier.Unsupported(CqlDiagnostic.UnsupportedMissingValue),
            var modifier => throw modifier.Unsupported(CqlDiagnostic.UnsupportedSortSequence),
        };
    }

    private List<Modifier> Modifiers()
    {
        List<Modifier> modifiers = [];
        while (tokens.TakeIf("/"))
        {
            var name = sets.Builtin(tokens.TakeText("a modifier").Text);
            modifiers.Add(tokens.Next.Kind == CqlTokenKind.Comparison
                ? new(name, tokens.Take().Text, tokens.TakeText("a value").Text)
                : new(name, "", ""));
        }

        return modifiers;
    }

    private sealed record SearchClause(string Index, string Relation, string Term, bool Masked);

    private sealed record Modifier(string Name, string Comparison, string Value)
    {
        public CqlException Unsupported(CqlDiagnostic diagnostic) =>
            new(diagnostic, $"The modifier {Name}{Comparison}{Value} is not supported.", Name + Comparison + Value);
    }
}
