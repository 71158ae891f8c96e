using Catalog.Index.Loading;
using Catalog.Index.Tables;

namespace Catalog.Index.Books;

/// <summary>Counts the doubtful cells of a list of books by their kind, and keeps an example of each.</summary>
internal sealed class BookRemarks
{
    private readonly OrderedDictionary<string, (int Count, string Example)> byKind = [];

    public IEnumerable<string> Warnings => byKind.Select(
        kind => $"{LoadReport.Counted(kind.Value.Count, "row")} had {kind.Key}. Example: {kind.Value.Example}");

    /// <param name="what">What the row had, and what was done about it.</param>
    public void Warn(string what, TableRow row, string cell) => Warn(what, $"line {row.Line}, \"{cell}\"");

    /// <inheritdoc cref="Warn(string, TableRow, string)"/>
    public void Warn(string what, string example)
    {
        var earlier = byKind.GetValueOrDefault(what, (Count: 0, Example: example));
        byKind[what] = (earlier.Count + 1, earlier.Example);
    }
}
