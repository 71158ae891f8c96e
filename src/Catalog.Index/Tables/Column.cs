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
    string Name, int Width = 0, ColumnKind Kind = ColumnKind.Text, bool Required = false, bool MayBeCut = false);
