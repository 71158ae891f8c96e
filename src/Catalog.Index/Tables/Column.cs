namespace Catalog.Index.Tables;

public enum ColumnKind
{
    Text,
    Number,
    Date,
}

/// <summary>One column of a <see cref="TableLayout"/>.</summary>
/// <param name="Name">In lower case, with underscores.</param>
/// <param name="Width">In bytes, in Aleph's fixed-width layout.</param>
/// <param name="Required">A header without it is refused.</param>
/// <param name="MayBeCut">Its values are codes that are still known when they are cut to the width.</param>
public sealed record Column(
    string Name, int Width = 0, ColumnKind Kind = ColumnKind.Text, bool Required = false, bool MayBeCut = false)
{
    /// <summary>What a header may call it besides its name.</summary>
    internal string[] OtherHeadings { get; init; } = [];

    internal Repeats Repeats { get; init; }

    /// <summary>It holds ids or barcodes, to which a spreadsheet may have added ".0".</summary>
    internal bool IsKey { get; init; }
}

/// <summary>What it means when a header has several headings for one column.</summary>
internal enum Repeats
{
    Refused,
    FirstCounts,

    /// <summary>Their cells are joined by semicolons. The headings may be numbered, as in "Subject 2".</summary>
    Joined,
}

/// <summary>One cell of a header.</summary>
/// <param name="Column">The name of the column that it is read as; null when it is ignored.</param>
internal sealed record Heading(string Text, string? Column);
