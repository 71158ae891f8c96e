namespace Catalog.Index.Readiness;

/// <summary>A record's SDI-ready row (Z324) at one location.</summary>
/// <param name="At">Null for old stock, which Aleph dates 19000101.</param>
public sealed record Readiness(string Location, string Enumeration, DateTimeOffset? At);
