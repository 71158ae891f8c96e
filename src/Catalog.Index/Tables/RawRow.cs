namespace Catalog.Index.Tables;

/// <summary>A row as its file has it, split into cells.</summary>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Fault">Why it could not be split into cells.</param>
internal sealed record RawRow(int Line, string Text, string?[] Cells, string? Fault = null)
{
    /// <summary>It is a total, a footer or a remark, and no row of the table.</summary>
    public bool IsStray { get; init; }

    public bool IsEmpty => Fault is null && Array.TrueForAll(Cells, cell => cell == "");
}
