using Catalog.Marc;

namespace Catalog.Index.Queries;

/// <summary>Why a search, scan or sort cannot be done. Each protocol maps these onto its own diagnostics.</summary>
public enum QueryFault
{
    /// <summary>A FIND command or CQL query does not parse.</summary>
    Syntax,
    UnknownDatabase,
    DeniedDatabase,
    EmptyTerm,

    /// <summary>The term cannot be one of this access point, such as "soon" for a year.</summary>
    IllegalTerm,

    /// <summary>The operands of a proximity are not words or phrases of one text access point.</summary>
    UnsupportedProximity,

    /// <summary>A mask or truncation within a phrase or proximity stands for too many words.</summary>
    TooManyTerms,
    TimeLimit,
}

/// <param name="detail">The name or term at fault, for a diagnostic's additional information.</param>
public class QueryException(QueryFault fault, string message, string detail = "") : CatalogException(message)
{
    public QueryFault Fault { get; } = fault;

    public string Detail { get; } = detail;
}
