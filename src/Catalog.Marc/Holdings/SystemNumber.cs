namespace Catalog.Marc.Holdings;

/// <summary>The number by which a library system knows a record, where that need not be its 001.</summary>
/// <param name="Source">
/// Where the record has it, as a preset writes that: "999c". Only numbers from the same source can be compared.
/// </param>
internal sealed record SystemNumber(string Source, string Value);
