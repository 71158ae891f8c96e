using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;

namespace Catalog.Index.Queries;

/// <summary>
/// The tree that Bib-1, CQL and FIND all parse into. Terms are as the user typed them; the translator folds them.
/// </summary>
public abstract record Query;

public sealed record AllRecords : Query;

/// <summary>A term, which may hold <see cref="Mask"/> characters.</summary>
public sealed record TermQuery(AccessPoint Point, Match Match, string Text, Truncation Truncation = Truncation.None)
    : Query
{
    /// <summary>The hits come in the order of their relevance to this term, and to any others so marked.</summary>
    internal bool Ranks { get; init; }
}

/// <summary>Years, or keys in index order, between two ends. A null end is open.</summary>
public sealed record RangeQuery(
    AccessPoint Point, string? From, string? To, bool IncludesFrom = true, bool IncludesTo = true) : Query;

public sealed record BooleanQuery(Operator Operator, Query Left, Query Right) : Query;

/// <summary>
/// Two operands within one field, whose distance in words (1 for neighbours) stands in that relation to
/// <paramref name="Distance"/>.
/// An operand is a word, a phrase, another proximity, or an OR of those.
/// </summary>
public sealed record ProximityQuery(
    Query Left, Query Right, Comparison Comparison, int Distance, bool Ordered, bool Excluded = false) : Query;

/// <summary>The members of an earlier result set that the view still shows.</summary>
public sealed record SetQuery(ResultSet Set) : Query;

/// <summary>
/// How a term meets a text access point. Identifiers and years are matched whole, whichever is given.
/// </summary>
public enum Match
{
    /// <summary>
    /// Every word, anywhere in the access point: a keyword or a word list. Truncation applies to each word.
    /// </summary>
    Words,

    /// <summary>The words side by side in one field.</summary>
    Phrase,

    /// <summary>A field opens with the words; with right truncation, with the characters.</summary>
    FirstWords,

    /// <summary>A whole field. With right truncation, its last word may run on.</summary>
    Exact,
}

[Flags]
public enum Truncation
{
    None = 0,
    Right = 1,
    Left = 2,
    Both = Right | Left,
}

public enum Operator
{
    And,
    Or,
    AndNot,
}

/// <summary>Numbered as Z39.50 numbers its relations.</summary>
public enum Comparison
{
    Less = 1,
    LessOrEqual,
    Equal,
    GreaterOrEqual,
    Greater,
    NotEqual,
}
