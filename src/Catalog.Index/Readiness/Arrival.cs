namespace Catalog.Index.Readiness;

/// <summary>A ready row that is news. Its location is in capitals.</summary>
public sealed record Arrival(int RowId, string Location, DateTimeOffset At, long Change);
