namespace Catalog.Index.Searching;

/// <summary>The records that a search found.</summary>
public sealed class ResultSet;
