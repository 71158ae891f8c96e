using System.Text;
using System.Text.Unicode;
using Catalog.Marc.Text;

namespace Catalog.Index.Tables;

/// <summary>Aleph's layout: a line for each row, text padded with blanks and numbers with zeroes. Widths are bytes.</summary>
internal static class FixedWidth
{
    /// <summary>
    /// Tells such a line from prose, and from CSV without a header: it opens with a padded key, and its numbers are in place.
    /// </summary>
    public static bool Fits(TableLayout layout, RawRow row) =>
        row is { Fault: null, Cells: [{ Length: > 0 } key, var second, ..] }
        && !$"{key}{second}".AsSpan().ContainsAny(" \t,;\"") && row.Text.Contains("  ", StringComparison.Ordinal)
        && layout.Columns.Zip(row.Cells).All(cell => cell.First.Kind == ColumnKind.Text || cell.Second!.All(char.IsAsciiDigit));

    public static RawRow Split(TableLayout layout, int number, ReadOnlySpan<byte> line)
    {
        var encoding = Utf8.IsValid(line) ? Encoding.UTF8 : TextFile.Windows1252;
        var (text, cells) = (encoding.GetString(line), new string[layout.Columns.Count]);
        foreach (var (place, column) in layout.Columns.Index())
        {
            var cell = line[..Math.Min(column.Width, line.Length)];
            cells[place] = encoding.GetString(cell).Trim();
            line = line[cell.Length..];
        }

        return new RawRow(number, text, cells, line.ContainsAnyExcept((byte)' ')
            ? $"The line is longer than the {layout.Columns.Sum(column => column.Width):N0} bytes of Aleph's layout."
            : null);
    }

    public static string Cell(Column column, string text)
    {
        text = column.MayBeCut ? text[..Math.Min(text.Length, column.Width)] : text.ReplaceLineEndings(" ");
        var spare = column.Width - Encoding.UTF8.GetByteCount(text);
        return spare < 0
            ? throw new RowException($"{column.Name} is longer than the {column.Width} bytes of Aleph's column. CSV has room for it.")
            : column.Kind == ColumnKind.Text ? text + new string(' ', spare)
            : text.PadLeft(column.Width, '0');
    }
}
