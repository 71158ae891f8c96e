namespace Z3950.Server.Protocol;

/// <summary>The categories of Explain classic that we serve. A search gives one of these names.</summary>
internal enum ExplainCategory
{
    CategoryList,
    TargetInfo,
    DatabaseInfo,
    AttributeDetails,
}

/// <summary>Names one record of the Explain database. The record itself is made when it is presented.</summary>
/// <param name="Database">The database or base that it describes; null for a record about the whole server.</param>
internal readonly record struct ExplainKey(ExplainCategory Category, string? Database = null)
{
    /// <summary>The name under which clients search these records (Z39.50 3.2.10).</summary>
    public const string DatabaseName = "IR-Explain-1";
}
