using System.Buffers;
using System.Globalization;
using CsvHelper;

namespace Catalog.Index.Tables;

public enum TableFormat
{
    Csv,
    Aleph,
}

/// <summary>
/// Writes a table that <see cref="TableReader"/> reads back unchanged, and in which a spreadsheet finds no formula.
/// </summary>
public sealed class TableWriter : IDisposable
{
    // Where the separator is a semicolon or a tab, a spreadsheet would start a new cell at one.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly TextWriter output;
    private readonly TableLayout layout;

    /// <summary>Null for Aleph's layout.</summary>
    private readonly CsvWriter? csv;

    /// <param name="output">It is left open.</param>
    public TableWriter(TextWriter output, TableLayout layout, TableFormat format = TableFormat.Csv)
    {
        this.output = output;
        this.layout = layout;
        if (format == TableFormat.Csv)
        {
            csv = new CsvWriter(output, CultureInfo.InvariantCulture, leaveOpen: true);
            Write([.. layout.Columns.Select(column => column.Name)]);
        }
    }

    /// <param name="cells">In the layout's order: text, a number, a flag, a DateOnly, or null.</param>
    /// <exception cref="RowException">A cell is too long for Aleph's layout. Nothing of the row is written.</exception>
    public void Write(params IReadOnlyList<object?> cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Count, layout.Columns.Count);
        if (csv is null)
        {
            output.Write(string.Concat(layout.Columns.Zip(cells.Select(Spelling), FixedWidth.Cell)) + "\n");
            return;
        }

        foreach (var text in cells.Select(Spelling))
        {
            var guarded = CsvRows.Formula().IsMatch(text) ? $"'{text}" : text;
            csv.WriteField(guarded, shouldQuote: text.AsSpan().ContainsAny(NeedQuotes));
        }

        csv.NextRecord();
    }

    public void Dispose() => csv?.Dispose();

    private string Spelling(object? cell) => cell switch
    {
        bool flag => flag ? "Y" : "N",
        DateOnly date => date.ToString(csv is null ? "yyyyMMdd" : "yyyy-MM-dd", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
