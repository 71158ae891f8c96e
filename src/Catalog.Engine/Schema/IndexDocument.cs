using Catalog.Index.AccessPoints;

namespace Catalog.Engine.Schema;

/// <summary>One version of a record, as the engine is given it.</summary>
/// <param name="RowId">The number by which results name the record.</param>
/// <param name="Changed">The journal number of this version.</param>
/// <param name="Record">Null when the record is not public, and so is only to be taken out of the index.</param>
internal readonly record struct IndexDocument(int RowId, long Changed, string Database, IndexedRecord? Record);
