using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;

namespace Z3950.Server.Tests.Protocol;

/// <summary>The Bib-1 diagnostic for each fault that the catalogue or the CQL parser reports.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData(QueryFault.Syntax, Condition.MalformedQuery, "message")]
    [InlineData(QueryFault.UnknownDatabase, Condition.NoSuchDatabase, "detail")]
    [InlineData(QueryFault.DeniedDatabase, Condition.DatabaseAccessDenied, "detail")]
    [InlineData(QueryFault.EmptyTerm, Condition.MalformedTerm, "message")]
    [InlineData(QueryFault.IllegalTerm, Condition.IllegalTermForAttribute, "detail")]
    [InlineData(QueryFault.UnsupportedProximity, Condition.UnsupportedProximityAttributes, "message")]
    [InlineData(QueryFault.TooManyTerms, Condition.TooManyIndexTerms, "detail")]
    [InlineData(QueryFault.TimeLimit, Condition.ResourcesExhausted, "message")]
    public void A_fault_of_a_query_has_its_diagnostic(QueryFault fault, Condition condition, string information) =>
        Assert.Equal(
            new Diagnostic(condition, information),
            DiagnosticException.Of(new QueryException(fault, "message", "detail")));

    [Theory]
    [InlineData(CqlDiagnostic.Syntax, Condition.MalformedQuery)]
    [InlineData(CqlDiagnostic.QueryTooLong, Condition.TermTooLong)]
    [InlineData(CqlDiagnostic.UnsupportedContextSet, Condition.UnsupportedAttributeSet)]
    [InlineData(CqlDiagnostic.UnsupportedIndex, Condition.UnsupportedUse)]
    [InlineData(CqlDiagnostic.UnsupportedRelation, Condition.UnsupportedRelation)]
    [InlineData(CqlDiagnostic.UnsupportedRelationModifier, Condition.UnsupportedRelation)]
    [InlineData(CqlDiagnostic.EmptyTerm, Condition.MalformedTerm)]
    [InlineData(CqlDiagnostic.NeedlessEscape, Condition.MalformedTerm)]
    [InlineData(CqlDiagnostic.MisplacedAnchor, Condition.MalformedTerm)]
    [InlineData(CqlDiagnostic.UnsupportedMask, Condition.UnsupportedTruncation)]
    [InlineData(CqlDiagnostic.InvalidTerm, Condition.IllegalTermForAttribute)]
    [InlineData(CqlDiagnostic.TooManyBooleans, Condition.TooManyOperators)]
    [InlineData(CqlDiagnostic.UnsupportedProximityRelation, Condition.UnsupportedProximityRelation)]
    [InlineData(CqlDiagnostic.UnsupportedProximityDistance, Condition.UnsupportedProximityDistance)]
    [InlineData(CqlDiagnostic.UnsupportedProximityUnit, Condition.UnsupportedProximityUnit)]
    [InlineData(CqlDiagnostic.UnsupportedBooleanModifier, Condition.UnsupportedOperator)]
    [InlineData(CqlDiagnostic.NoSuchResultSet, Condition.NoSuchResultSet)]
    [InlineData(CqlDiagnostic.UnsupportedSortIndex, Condition.UnsupportedSortKey)]
    public void A_fault_of_CQL_has_its_diagnostic(CqlDiagnostic fault, Condition condition) =>
        Assert.Equal(new Diagnostic(condition, "message"), DiagnosticException.Of(new CqlException(fault, "message")));

    [Fact]
    public void A_fault_of_the_server_has_none() => Assert.Null(DiagnosticException.Of(new IOException()));
}
