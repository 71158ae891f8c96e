using Catalog.Index.Changes;
using Catalog.Marc;

namespace Catalog.Index.Loading;

/// <summary>Which record of the catalogue a record of a load has turned out to be.</summary>
/// <param name="Outcome">Null if it was rejected.</param>
internal readonly record struct TakenRecord(RecordKind Kind, string Id, Outcome? Outcome);
