using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;

namespace Catalog.Web.Sru;

/// <summary>A diagnostic of the set info:srw/diagnostic/1.</summary>
internal sealed record SruDiagnostic(int Number, string Message, string Details)
{
    public SruDiagnostic(SruFault fault, string message, string details = "") : this((int)fault, message, details)
    {
    }

    public static SruDiagnostic Of(QueryException fault) => new(NumberOf(fault), fault.Message, fault.Detail);

    private static int NumberOf(QueryException fault)
    {
        if (fault is CqlException cql)
        {
            return (int)cql.Diagnostic;
        }

        return fault.Fault switch
        {
            QueryFault.UnknownDatabase => (int)SruFault.UnknownDatabase,
            QueryFault.DeniedDatabase => (int)SruFault.DeniedDatabase,
            QueryFault.EmptyTerm => (int)CqlDiagnostic.EmptyTerm,
            QueryFault.IllegalTerm => (int)CqlDiagnostic.InvalidTerm,
            QueryFault.UnsupportedProximity => (int)SruFault.UnsupportedProximity,
            QueryFault.TooManyTerms => (int)SruFault.MaskedWordTooShort,
            _ => (int)SruFault.CannotProcessQuery,
        };
    }
}
