using System.Diagnostics;
using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;

namespace Catalog.Index.Tables;

/// <summary>
/// The one reader of tables: CSV as a spreadsheet saves it, an Excel workbook, or Aleph's fixed-width layout, told
/// apart by content. It holds one row at a time.
/// </summary>
public sealed class TableReader : IDisposable
{
    private const int MostLinesAboveHeader = 50;
    private const int ExampleColumns = 3;

    private readonly List<TableFile> sheets;
    private readonly HashSet<TableFile> sheetsRead = [];
    private readonly TableLayout layout;
    private readonly DateSpellings dates;
    private RowRepairs repairs;

    /// <summary>The file of text, or the sheet that is being read.</summary>
    private TableFile file;

    /// <summary>Null in Aleph's layout, which has none.</summary>
    private CsvHeader? header;

    /// <param name="stream">It is disposed with the reader.</param>
    /// <exception cref="CatalogException">The file is no table of that layout.</exception>
    public TableReader(string name, Stream stream, TableLayout layout, TableSettings settings)
        : this(name, stream, layout, settings, encoding: null)
    {
    }

    /// <param name="encoding">The code page of text that is not Unicode; null to tell it from the text.</param>
    internal TableReader(string name, Stream stream, TableLayout layout, TableSettings settings, Encoding? encoding)
    {
        Name = name;
        this.layout = layout;
        dates = new DateSpellings(settings);
        repairs = new RowRepairs(layout);
        sheets = OpenSheets(stream, encoding);
        try
        {
            file = sheets.Find(sheet => sheet.Sheet is null || HeaderOf(sheet) is not null)
                ?? sheets.FirstOrDefault()
                ?? throw new CatalogException($"{Name} is no table of {layout.Subject}: its sheets are empty.");
            sheetsRead.Add(file);
            header = FindHeader();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    /// <summary>The header's line as the file has it; null in Aleph's layout.</summary>
    public string? HeaderText => header?.Row.Text;

    /// <summary>The headings that are not in the layout, whose columns are ignored.</summary>
    public IEnumerable<string> UnknownColumns => header?.UnknownHeadings ?? [];

    /// <summary>Those about the rows are among them once the rows have been read.</summary>
    public IEnumerable<string> Warnings => [.. ColumnWarnings, .. SheetWarnings, .. RowWarnings];

    /// <summary>How much of the file the rows have come through, from 0 to 1.</summary>
    public double Fraction => file.Fraction;

    /// <summary>The name of the sheet that is being read; null for a file of text.</summary>
    internal string? Sheet => file.Sheet;

    /// <summary>The file's name and, if it has several sheets, that of this one.</summary>
    internal string Place => sheets.Count > 1 ? $"{Name}, sheet {Sheet}" : Name;

    internal IEnumerable<Heading> Headings => header?.Headings ?? [];

    internal IEnumerable<string> ColumnWarnings
    {
        get
        {
            foreach (var (text, _) in Headings.Where(heading => heading.Column is null))
            {
                var reason = UnknownColumns.Contains(text)
                    ? $"is none of a table of {layout.Subject}"
                    : "repeats another";
                yield return $"{Place}: the column \"{text}\" {reason}, and is ignored.";
            }

            if (file.EncodingDoubt is { } doubt)
            {
                yield return $"{Name} is neither sound UTF-8 nor Windows-1252, so some letters may be wrong: {doubt}. "
                    + "Save it as CSV UTF-8.";
            }
        }
    }

    internal IEnumerable<string> SheetWarnings => sheets
        .Where(sheet => !sheetsRead.Contains(sheet))
        .Select(sheet => $"{Name}: the sheet {sheet.Sheet} was not read.");

    internal IEnumerable<string> RowWarnings => repairs.Warnings.Select(warning => $"{Place}: {warning}");

    /// <param name="path">Or "-" for standard input.</param>
    public static TableReader Open(string path, TableLayout layout, TableSettings settings)
    {
        if (path == "-")
        {
            return new TableReader("standard input", Console.OpenStandardInput(), layout, settings);
        }

        if (Directory.Exists(path))
        {
            throw new CatalogException($"{path} is a folder. Name a CSV or .xlsx file.");
        }

        if (!Path.Exists(path))
        {
            throw new CatalogException($"There is no file {path}.");
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return new TableReader(path, stream, layout, settings);
    }

    public bool Has(string column) => header is null || header.Has(column);

    /// <summary>Every row that is not empty, from the start of the file.</summary>
    public IEnumerable<TableRow> Rows()
    {
        LearnDateOrders();
        repairs = new RowRepairs(layout);
        return RawRows().Select(repairs.Apply).OfType<RawRow>().Select(row => new TableRow(layout, row, dates));
    }

    /// <summary>
    /// Gives each row to <paramref name="take"/>, which refuses one by throwing <see cref="RowException"/>.
    /// </summary>
    public LoadReport Import(Func<TableRow, Outcome> take)
    {
        var started = Stopwatch.GetTimestamp();
        var report = new LoadReport("row");
        foreach (var row in Rows())
        {
            report.Read++;
            try
            {
                report.Count(take(row));
            }
            catch (RowException fault)
            {
                report.Reject(RejectionOf(row, fault));
            }
        }

        report.Warnings.AddRange(Warnings);
        report.Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return report;
    }

    public void Dispose() => sheets.ForEach(sheet => sheet.Dispose());

    /// <summary>Whether the file is named as a table is, even if it is packed.</summary>
    internal static bool HasNameOfTable(string path)
    {
        var name = path.ToLowerInvariant();
        if (Path.GetExtension(name) is ".gz" or ".zip")
        {
            name = Path.ChangeExtension(name, null);
        }

        return Path.GetExtension(name) is ".csv" or ".tsv" or ".xls" or ".xlsx" or ".ods";
    }

    /// <summary>Goes on to the next sheet that has a header of this layout. False when there is none.</summary>
    internal bool NextSheet()
    {
        foreach (var sheet in sheets.Skip(sheets.IndexOf(file) + 1))
        {
            if (HeaderOf(sheet) is { } found)
            {
                file = sheet;
                header = found;
                sheetsRead.Add(sheet);
                return true;
            }
        }

        return false;
    }

    internal Rejection RejectionOf(TableRow row, RowException fault) =>
        new(Name, $"line {row.Line}", Id: null, fault.Message.ReplaceLineEndings(" "));

    private List<TableFile> OpenSheets(Stream stream, Encoding? encoding)
    {
        try
        {
            return TableFile.Open(stream, encoding);
        }
        catch (InvalidDataException fault)
        {
            throw new CatalogException($"{Name} cannot be read: {fault.Message}. Save the table as CSV or .xlsx.");
        }
    }

    private CsvHeader? HeaderOf(TableFile sheet) => CsvHeader
        .Candidates(layout, sheet.Lines(), MostLinesAboveHeader)
        .Find(candidate => !candidate.MissingColumns.Any());

    /// <returns>Null for a table in Aleph's layout.</returns>
    private CsvHeader? FindHeader()
    {
        var lines = file.Lines();
        var isEmpty = lines[0] is null;
        var candidates = CsvHeader.Candidates(layout, lines, MostLinesAboveHeader);
        if (candidates.Find(candidate => !candidate.MissingColumns.Any()) is { } found)
        {
            if (found.RepeatedColumn() is { } repeated)
            {
                throw HeaderFault(found, $"has the column {repeated} twice");
            }

            return found;
        }

        if (IsFixedWidth())
        {
            return null;
        }

        if (candidates is [var best, ..])
        {
            throw HeaderFault(best, $"lacks the column {string.Join(" and ", best.MissingColumns)}");
        }

        var lack = isEmpty ? "it is empty, with no" : "it has no";
        var examples = string.Join(", ", layout.Columns.Take(ExampleColumns).Select(column => column.Name));
        var norFixedWidth = layout.HasWidths ? ", nor is it in Aleph's fixed-width layout" : "";
        throw new CatalogException(
            $"{Name} is no table of {layout.Subject}: {lack} header with columns such as {examples}{norFixedWidth}.");
    }

    private CatalogException HeaderFault(CsvHeader faulty, string what) =>
        new($"{Name}, line {faulty.Row.Line}: the header {what}.");

    private bool IsFixedWidth() =>
        layout.HasWidths
        && file.Sheet is null
        && FixedWidth.Rows(layout, file).Take(MostLinesAboveHeader).Any(row => FixedWidth.Fits(layout, row));

    /// <summary>Reads all the dates once beforehand, since a later one may settle how to read 03/04/2027.</summary>
    private void LearnDateOrders()
    {
        var dateColumns = layout.Columns.Where(column => column.Kind == ColumnKind.Date && Has(column.Name)).ToList();
        if (dateColumns.Count == 0)
        {
            return;
        }

        foreach (var row in RawRows().Where(row => row is { Fault: null, IsStray: false }))
        {
            foreach (var column in dateColumns)
            {
                dates.Learn(column.Name, row.Cells[layout.PlaceOf(column.Name)]!);
            }
        }
    }

    private IEnumerable<RawRow> RawRows()
    {
        // As an iterator it goes back to the start of the file each time that it is enumerated.
        var rows = header is null ? FixedWidth.Rows(layout, file) : header.Rows(file.Lines());
        foreach (var row in rows)
        {
            yield return row;
        }
    }
}
