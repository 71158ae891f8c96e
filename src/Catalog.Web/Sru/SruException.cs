using Catalog.Index.Queries;
using Catalog.Index.Queries.Cql;

namespace Catalog.Web.Sru;

/// <summary>The numbers of info:srw/diagnostic/1 that are not about CQL.</summary>
internal enum SruFault
{
    UnsupportedOperation = 4,
    UnsupportedVersion = 5,
    UnsupportedValue = 6,
    MissingParameter = 7,
    UnsupportedParameter = 8,
    MaskedWordTooShort = 29,
    UnsupportedProximity = 44,
    CannotProcessQuery = 47,
    UnpredictablePartialResults = 58,
    ValidPartialResults = 59,
    StartOutOfRange = 61,
    RecordGone = 65,
    UnknownSchema = 66,
    RecordNotInSchema = 67,
    UnsupportedPacking = 71,
    XPathUnsupported = 72,
    PositionOutOfRange = 120,
    TooManyTerms = 121,
    UnknownDatabase = 235,
    DeniedDatabase = 236,
}

internal sealed record SruDiagnostic(int Number, string Message, string Details)
{
    public SruDiagnostic(SruFault fault, string message, string details = "") : this((int)fault, message, details)
    {
    }

    public static SruDiagnostic Of(QueryException fault) => new(
        fault is CqlException cql ? (int)cql.Diagnostic : fault.Fault switch
        {
            QueryFault.UnknownDatabase => (int)SruFault.UnknownDatabase,
            QueryFault.DeniedDatabase => (int)SruFault.DeniedDatabase,
            QueryFault.EmptyTerm => (int)CqlDiagnostic.EmptyTerm,
            QueryFault.IllegalTerm => (int)CqlDiagnostic.InvalidTerm,
            QueryFault.UnsupportedProximity => (int)SruFault.UnsupportedProximity,
            QueryFault.TooManyTerms => (int)SruFault.MaskedWordTooShort,
            _ => (int)SruFault.CannotProcessQuery,
        },
        fault.Message,
        fault.Detail);
}

/// <summary>A request that can only be answered with a diagnostic.</summary>
internal sealed class SruException(SruFault fault, string message, string details) : Exception(message)
{
    public SruDiagnostic Diagnostic { get; } = new(fault, message, details);
}
