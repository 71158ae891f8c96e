namespace Catalog.Index.Tables;

/// <summary>A row as its file has it, split into cells.</summary>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Fault">Why it could not be split into cells.</param>
internal sealed record RawRow(int Line, string Text, string?[] Cells, string? Fault = null)
{
    public bool IsEmpty => Fault is null && Array.TrueForAll(Cells, cell => cell == "");
}
