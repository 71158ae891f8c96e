using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>Ends a request with a Bib-1 diagnostic.</summary>
/// <param name="information">Its text is the diagnostic's additional information.</param>
internal sealed class DiagnosticException(Condition condition, object? information = null)
    : Exception($"{condition}")
{
    private readonly Diagnostic diagnostic = new(condition, $"{information}");

    /// <summary>The diagnostic for a fault of the request; null for a fault of the server's own.</summary>
    public static Diagnostic? Of(Exception fault) => fault switch
    {
        DiagnosticException refusal => refusal.diagnostic,
        CqlException cql => new(ConditionOf(cql.Diagnostic), cql.Message),
        QueryException query => DiagnosticOf(query),
        _ => null,
    };

    private static Diagnostic DiagnosticOf(QueryException query) => query.Fault switch
    {
        QueryFault.UnknownDatabase => new(Condition.NoSuchDatabase, query.Detail),
        QueryFault.DeniedDatabase => new(Condition.DatabaseAccessDenied, query.Detail),
        QueryFault.EmptyTerm => new(Condition.MalformedTerm, query.Message),
        QueryFault.IllegalTerm => new(Condition.IllegalTermForAttribute, query.Detail),
        QueryFault.UnsupportedProximity => new(Condition.UnsupportedProximityAttributes, query.Message),
        QueryFault.TooManyTerms => new(Condition.TooManyIndexTerms, query.Detail),
        QueryFault.TimeLimit => new(Condition.ResourcesExhausted, query.Message),
        _ => new(Condition.MalformedQuery, query.Message),
    };

    private static Condition ConditionOf(CqlDiagnostic diagnostic) => diagnostic switch
    {
        CqlDiagnostic.QueryTooLong => Condition.TermTooLong,
        CqlDiagnostic.UnsupportedContextSet => Condition.UnsupportedAttributeSet,
        CqlDiagnostic.UnsupportedIndex => Condition.UnsupportedUse,
        CqlDiagnostic.UnsupportedRelation => Condition.UnsupportedRelation,
        CqlDiagnostic.UnsupportedRelationModifier => Condition.UnsupportedRelation,
        CqlDiagnostic.EmptyTerm => Condition.MalformedTerm,
        CqlDiagnostic.NeedlessEscape => Condition.MalformedTerm,
        CqlDiagnostic.MisplacedAnchor => Condition.MalformedTerm,
        CqlDiagnostic.UnsupportedMask => Condition.UnsupportedTruncation,
        CqlDiagnostic.InvalidTerm => Condition.IllegalTermForAttribute,
        CqlDiagnostic.TooManyBooleans => Condition.TooManyOperators,
        CqlDiagnostic.UnsupportedProximityRelation => Condition.UnsupportedProximityRelation,
        CqlDiagnostic.UnsupportedProximityDistance => Condition.UnsupportedProximityDistance,
        CqlDiagnostic.UnsupportedProximityUnit => Condition.UnsupportedProximityUnit,
        CqlDiagnostic.UnsupportedBooleanModifier => Condition.UnsupportedOperator,
        CqlDiagnostic.NoSuchResultSet => Condition.NoSuchResultSet,

        // From here on, the diagnostics are all about sorting.
        >= CqlDiagnostic.UnsupportedSortSequence => Condition.UnsupportedSortKey,
        _ => Condition.MalformedQuery,
    };
}
