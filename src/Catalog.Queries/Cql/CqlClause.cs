using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Cql;

/// <summary>A search clause, such as <c>dc.title any "tide river"</c>, and what its relation means.</summary>
/// <param name="Masked">Whether *, ? and ^ are special in the term.</param>
internal sealed record CqlClause(string Index, string Relation, string Term, bool Masked)
{
    /// <summary>The modifier "relevant" asks that its terms rank the hits.</summary>
    public bool Ranks { get; init; }

    /// <summary>How many terms it counts as, towards a query's limit.</summary>
    public int TermCount => Relation is "all" or "any" ? Math.Max(1, Words().Length) : 1;

    public Query ToQuery(AccessPoint point) => Relation switch
    {
        "=" or "adj" => Matching(point, Term, Match.Phrase),
        "==" => Matching(point, Term, Match.Exact),
        "all" => EachWord(point, Operator.And),
        "any" => EachWord(point, Operator.Or),
        "<" or "<=" => new RangeQuery(point, null, RangeEnd(point, Term), IncludesTo: Relation == "<="),
        ">" or ">=" => new RangeQuery(point, RangeEnd(point, Term), null, IncludesFrom: Relation == ">="),
        "<>" => NotEqual(point),
        "within" => Within(point),
        _ => throw UnsupportedRelation(),
    };

    public CqlException UnsupportedRelation() =>
        new(CqlDiagnostic.UnsupportedRelation, $"The relation {Relation} is not supported here.", Relation);

    private static bool IsOnlyPunctuation(string word) =>
        word.All(character => char.IsPunctuation(character) || char.IsSymbol(character));

    private string[] Words() => Term.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private Query Matching(AccessPoint point, string text, Match match) =>
        CqlTerm.Parse(text, Masked).ToQuery(point, match, Ranks);

    // Punctuation that stands alone, as in "war & peace", is no word to be found.
    private Query EachWord(AccessPoint point, Operator boolean) => Words()
        .Where(word => !IsOnlyPunctuation(word))
        .DefaultIfEmpty(Term)
        .Select(word => Matching(point, word, Match.Words))
        .Aggregate((left, right) => new BooleanQuery(boolean, left, right));

    // A record without a date fails every comparison of dates.
    private BooleanQuery NotEqual(AccessPoint point)
    {
        Query candidates = point.Kind == AccessPointKind.Date ? new RangeQuery(point, null, null) : new AllRecords();
        return new BooleanQuery(Operator.AndNot, candidates, Matching(point, Term, Match.Phrase));
    }

    private RangeQuery Within(AccessPoint point)
    {
        if (Words() is not [var from, var to])
        {
            throw new CqlException(CqlDiagnostic.InvalidTerm, "within takes two values, as in \"1990 1995\".", Term);
        }

        return new RangeQuery(point, RangeEnd(point, from), RangeEnd(point, to));
    }

    private string RangeEnd(AccessPoint point, string text)
    {
        var term = CqlTerm.Parse(text, Masked);
        if (term.HasMasks)
        {
            throw new CqlException(CqlDiagnostic.UnsupportedMask, "The end of a range cannot be masked.", text);
        }

        return term.ToTerm(point, Match.Exact).Text;
    }
}
