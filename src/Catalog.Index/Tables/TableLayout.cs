namespace Catalog.Index.Tables;

public enum ColumnKind
{
    Text,
    Number,
    Date,
}

/// <param name="Name">In lower case, with underscores.</param>
/// <param name="Width">In bytes, in Aleph's fixed-width layout.</param>
/// <param name="Required">A header without it is refused.</param>
/// <param name="MayBeCut">Its values are codes that are still known when they are cut to the width.</param>
public sealed record Column(string Name, int Width = 0, ColumnKind Kind = ColumnKind.Text, bool Required = false, bool MayBeCut = false);

/// <summary>The columns of one kind of table. If each has a width, the table may also come in Aleph's fixed-width layout.</summary>
public sealed class TableLayout
{
    private readonly Dictionary<string, int> byName = [];
    private readonly Dictionary<string, int> bySpelling = [];

    /// <param name="subject">What the rows are, for messages: "patrons".</param>
    /// <param name="prefix">Aleph's name of the table, which a header may put before each column's.</param>
    public TableLayout(string subject, IReadOnlyList<Column> columns, string prefix = "")
    {
        (Subject, Columns) = (subject, columns);
        foreach (var (place, column) in columns.Index())
        {
            byName[column.Name] = bySpelling[Spelling(column.Name)] = bySpelling[Spelling(prefix + column.Name)] = place;
        }
    }

    public string Subject { get; }

    public IReadOnlyList<Column> Columns { get; }

    internal bool HasWidths => Columns.All(column => column.Width > 0);

    /// <summary>A row's cells by their columns' names.</summary>
    public Dictionary<string, object?> Named(object?[] cells) => Columns.Select(column => column.Name).Zip(cells).ToDictionary();

    internal int PlaceOf(string name) => byName[name];

    /// <summary>The column that a header's cell names, whatever its case, spacing and punctuation; or -1.</summary>
    internal int Recognise(string heading) => bySpelling.GetValueOrDefault(Spelling(heading), -1);

    private static string Spelling(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
