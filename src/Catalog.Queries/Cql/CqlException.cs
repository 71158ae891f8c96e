namespace Catalog.Index.Queries.Cql;

/// <summary>The query diagnostics of SRU's list, info:srw/diagnostic/1, by their numbers there.</summary>
public enum CqlDiagnostic
{
    Syntax = 10,
    QueryTooLong = 12,
    Parentheses = 13,
    UnsupportedContextSet = 15,
    UnsupportedIndex = 16,
    UnsupportedRelation = 19,
    UnsupportedRelationModifier = 20,
    NeedlessEscape = 26,
    EmptyTerm = 27,
    UnsupportedMask = 28,
    MisplacedAnchor = 32,
    InvalidTerm = 36,
    TooManyBooleans = 38,
    UnsupportedProximityRelation = 40,
    UnsupportedProximityDistance = 41,
    UnsupportedProximityUnit = 42,
    UnsupportedBooleanModifier = 46,
    ResultSetsUnsupported = 50,
    NoSuchResultSet = 51,
    UnsupportedSortSequence = 82,
    TooManySortKeys = 84,
    UnsupportedSortIndex = 88,
    UnsupportedSortCase = 91,
    UnsupportedMissingValue = 92,
}

public sealed class CqlException(CqlDiagnostic diagnostic, string message, string detail = "")
    : QueryException(QueryFault.Syntax, message, detail)
{
    public CqlDiagnostic Diagnostic { get; } = diagnostic;
}
