using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>A whole row of Z324, as it is exported.</summary>
/// <param name="Sequence">From 1 within its record.</param>
/// <param name="At">Null for old stock.</param>
internal sealed record ReadyEntry(
    int DocumentNumber, int Sequence, RecordKey Record, string Location, Enumeration Enumeration, DateTimeOffset? At);
