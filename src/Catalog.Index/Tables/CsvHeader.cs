namespace Catalog.Index.Tables;

/// <summary>A line of CSV taken as a table's header: which columns it names, and the rows under it.</summary>
internal sealed class CsvHeader
{
    private const string Separators = ",;\t|";
    private const int Absent = -1;
    private const string CutShort = "The last row lacks cells and has no line end, so the file seems to be cut short.";

    private readonly TableLayout layout;
    private readonly CsvRows csv;
    private readonly int firstLineOfRows;

    /// <summary>For each cell of the header, the place in the layout of the column that it names.</summary>
    private readonly int?[] columnOfCell;

    /// <summary>For each column of the layout, the place of its cell in a row, or <see cref="Absent"/>.</summary>
    private readonly int[] cellOfColumn;

    private CsvHeader(TableLayout layout, CsvRows csv, RawRow row, int lineCount)
    {
        this.layout = layout;
        this.csv = csv;
        Row = row;
        firstLineOfRows = row.Line + lineCount;
        columnOfCell = Array.ConvertAll(row.Cells, heading => layout.Recognise(heading!));
        cellOfColumn = [.. layout.Columns.Select((_, place) => Array.IndexOf<int?>(columnOfCell, place))];
    }

    public RawRow Row { get; }

    /// <summary>The required columns that it does not name.</summary>
    public IEnumerable<string> MissingColumns =>
        layout.Columns.Where(column => column.Required && !Has(column.Name)).Select(column => column.Name);

    /// <summary>Its headings that name no column of the layout.</summary>
    public IEnumerable<string> UnknownHeadings =>
        Row.Cells.OfType<string>().Where(heading => heading.Length > 0 && layout.Recognise(heading) is null);

    public IEnumerable<Heading> Headings => Row.Cells
        .Select((text, cell) => new Heading(text!, ColumnReadFrom(cell)))
        .Where(heading => heading.Text.Length > 0);

    private int KnownColumns => cellOfColumn.Count(cell => cell != Absent);

    /// <summary>
    /// Each of the first lines that names a column when it is split at one of the usual separators. Those that name
    /// the most come first.
    /// </summary>
    public static List<CsvHeader> Candidates(TableLayout layout, TableLines lines, int mostLines)
    {
        var styles = Separators.Select(separator => new CsvRows(separator)).ToList();
        List<CsvHeader> all = [];
        for (var line = 0; line < mostLines && lines[line] is not null; line++)
        {
            foreach (var csv in styles)
            {
                var (row, lineCount) = csv.Peek(lines, line);
                all.Add(new CsvHeader(layout, csv, row, lineCount));
            }
        }

        return [.. all.Where(header => header.KnownColumns > 0).OrderByDescending(header => header.KnownColumns)];
    }

    public bool Has(string column) => cellOfColumn[layout.PlaceOf(column)] != Absent;

    /// <summary>The first column that it names more than once, if any.</summary>
    public string? RepeatedColumn()
    {
        foreach (var (place, count) in columnOfCell.OfType<int>().CountBy(place => place))
        {
            if (count > 1 && layout.Columns[place].Repeats == Repeats.Refused)
            {
                return layout.Columns[place].Name;
            }
        }

        return null;
    }

    /// <summary>The rows under it that are not empty, with their cells in the layout's order.</summary>
    /// <param name="lines">The file, from its start.</param>
    public IEnumerable<RawRow> Rows(TableLines lines)
    {
        while (lines.Number < firstLineOfRows && lines[0] is not null)
        {
            lines.Skip(1);
        }

        var cellsNeeded = cellOfColumn.Max() + 1;
        var hasShortRows = false;
        while (lines[0] is not null)
        {
            var (row, lineCount) = csv.Peek(lines);
            lines.Skip(lineCount);

            // Files that were joined repeat the header.
            if (row.IsEmpty || row.Text == Row.Text)
            {
                continue;
            }

            if (IsStray(row))
            {
                yield return row with { IsStray = true };
                continue;
            }

            // Some programs leave out the empty cells at the end of a row, but not in the last row alone.
            var isShort = row.Fault is null && row.Cells.Length < cellsNeeded;
            var isCutShort = isShort && !hasShortRows && lines.EndedInMidLine;
            hasShortRows |= isShort;
            yield return isCutShort ? row with { Fault = CutShort } : Arrange(row);
        }
    }

    private string? ColumnReadFrom(int cell)
    {
        if (columnOfCell[cell] is not { } place)
        {
            return null;
        }

        var column = layout.Columns[place];
        return cellOfColumn[place] == cell || column.Repeats == Repeats.Joined ? column.Name : null;
    }

    private bool IsStray(RawRow row)
    {
        var mayBeRemark = Row.Cells.Length > 1 && !layout.OpensWithProse;
        return row.Fault is null
            && (StrayLines.IsTotalOrFooter(row.Cells) || (mayBeRemark && StrayLines.IsRemark(row.Cells)));
    }

    /// <summary>Puts a row's cells in the layout's order, with null for a column that the table lacks.</summary>
    private RawRow Arrange(RawRow row)
    {
        var hasExtraCells =
            row.Cells.Length > Row.Cells.Length && row.Cells.Skip(Row.Cells.Length).Any(cell => cell != "");
        if (hasExtraCells)
        {
            var fault = $"The row has {row.Cells.Length} cells and the header {Row.Cells.Length}. "
                + "A cell that holds the separator needs quotation marks.";
            return row with { Fault = fault };
        }

        var cells = new string?[cellOfColumn.Length];
        for (var column = 0; column < cells.Length; column++)
        {
            var cell = cellOfColumn[column];
            if (cell != Absent && layout.Columns[column].Repeats == Repeats.Joined)
            {
                var own = row.Cells.Where((text, at) => text != "" && columnOfCell.ElementAtOrDefault(at) == column);
                cells[column] = string.Join("; ", own);
            }
            else if (cell != Absent)
            {
                cells[column] = cell < row.Cells.Length ? row.Cells[cell] : "";
            }
        }

        return row with { Cells = cells };
    }
}
