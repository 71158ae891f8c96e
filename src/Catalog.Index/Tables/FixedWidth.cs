using System.Buffers;
using System.Text;

namespace Catalog.Index.Tables;

/// <summary>
/// Aleph's layout: a line for each row, text padded with blanks and numbers with zeroes. Widths are bytes.
/// </summary>
internal static class FixedWidth
{
    private static readonly SearchValues<char> SignsOfProseOrCsv = SearchValues.Create(" \t,;\"");

    /// <summary>
    /// Tells such a line from prose, and from CSV without a header: it opens with a padded key, and its numbers are
    /// in place.
    /// </summary>
    public static bool Fits(TableLayout layout, RawRow row)
    {
        if (row is not { Fault: null, Cells: [{ Length: > 0 } key, var second, ..] })
        {
            return false;
        }

        var opensWithCodes = !$"{key}{second}".AsSpan().ContainsAny(SignsOfProseOrCsv);
        var isPadded = row.Text.Contains("  ", StringComparison.Ordinal);
        var numberCells = row.Cells.Where((_, place) => layout.Columns[place].Kind != ColumnKind.Text);
        return opensWithCodes && isPadded && numberCells.All(cell => cell!.All(char.IsAsciiDigit));
    }

    /// <summary>The lines of a file that are not blank, from its start.</summary>
    public static IEnumerable<RawRow> Rows(TableLayout layout, TableFile file)
    {
        // An editor that saved it as UTF-16 has kept the blanks of UTF-8's widths.
        var isUtf16 = file.IsUtf16();
        var lines = isUtf16 ? file.Lines() : file.Latin1Lines();
        var backToBytes = isUtf16 ? Encoding.UTF8 : Encoding.Latin1;
        while (lines[0] is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                var bytes = backToBytes.GetBytes(line);
                var row = Split(layout, lines.Number, bytes, file.EncodingOf(bytes));
                yield return row with { IsStray = StrayLines.IsTotalOrFooter([line.Trim()]) };
            }

            lines.Skip(1);
        }
    }

    /// <summary>The text padded to its column's width.</summary>
    /// <exception cref="RowException">It is too long.</exception>
    public static string Cell(Column column, string text)
    {
        text = column.MayBeCut ? text[..Math.Min(text.Length, column.Width)] : text.ReplaceLineEndings(" ");
        var spare = column.Width - Encoding.UTF8.GetByteCount(text);
        if (spare < 0)
        {
            throw new RowException(
                $"{column.Name} is longer than the {column.Width} bytes of Aleph's column. CSV has room for it.");
        }

        return column.Kind == ColumnKind.Text ? text + new string(' ', spare) : text.PadLeft(column.Width, '0');
    }

    private static RawRow Split(TableLayout layout, int number, ReadOnlySpan<byte> line, Encoding encoding)
    {
        var cells = new string[layout.Columns.Count];
        var rest = line;
        foreach (var (place, column) in layout.Columns.Index())
        {
            var cell = rest[..Math.Min(column.Width, rest.Length)];
            cells[place] = encoding.GetString(cell).Trim();
            rest = rest[cell.Length..];
        }

        var row = new RawRow(number, encoding.GetString(line), cells);
        if (rest.ContainsAnyExcept((byte)' '))
        {
            var width = layout.Columns.Sum(column => column.Width);
            return row with { Fault = $"The line is longer than the {width:N0} bytes of Aleph's layout." };
        }

        return row;
    }
}
