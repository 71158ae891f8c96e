using Catalog.Marc;

namespace Catalog.Index.Tables;

/// <summary>Why one row cannot be taken. It costs only that row.</summary>
public sealed class RowException(string reason) : CatalogException(reason);
