namespace Catalog.Index.Storage;

/// <summary>What identifies a record. The location is empty except in a union database.</summary>
public readonly record struct RecordKey(string Database, string Location, string Id);
