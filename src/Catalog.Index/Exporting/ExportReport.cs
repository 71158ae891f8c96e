namespace Catalog.Index.Loading;

/// <summary>One file of an export.</summary>
/// <param name="Path">Null for standard output, and for what was left out because of that.</param>
/// <param name="Count">Its records or rows.</param>
/// <param name="LoadWith">The command that reads it back, without the file's name.</param>
public sealed record ExportedFile(string? Path, long Count, bool IsTable, string LoadWith);

/// <summary>What an export wrote.</summary>
/// <param name="Files">The main file first.</param>
/// <param name="TooLong">The ids of the records that ISO 2709 cannot hold, which were left out.</param>
public sealed record ExportReport(IReadOnlyList<ExportedFile> Files, IReadOnlyList<string> TooLong);
