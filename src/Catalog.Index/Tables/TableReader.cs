using System.Diagnostics;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;

namespace Catalog.Index.Tables;

/// <summary>
/// The one reader of tables: CSV as a spreadsheet saves it, or Aleph's fixed-width layout, told apart by content.
/// It holds one row at a time.
/// </summary>
public sealed class TableReader : IDisposable
{
    private const int MostLinesAboveHeader = 50;
    private const int ExampleColumns = 3;

    private readonly TableFile file;
    private readonly TableLayout layout;
    private readonly DateSpellings dates;

    /// <summary>Null in Aleph's layout, which has none.</summary>
    private readonly CsvHeader? header;

    /// <param name="stream">It is disposed with the reader.</param>
    /// <exception cref="CatalogException">The file is no table of that layout.</exception>
    public TableReader(string name, Stream stream, TableLayout layout, TableSettings settings)
    {
        Name = name;
        this.layout = layout;
        dates = new DateSpellings(settings);
        file = new TableFile(stream);
        try
        {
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

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (var heading in UnknownColumns)
            {
                yield return $"{Name}: the column \"{heading}\" is none of a table of {layout.Subject}, "
                    + "and is ignored.";
            }

            if (file.LooksGarbled)
            {
                yield return $"{Name} is neither sound UTF-8 nor Windows-1252, so some letters may be wrong. "
                    + "Save it as CSV UTF-8.";
            }
        }
    }

    /// <summary>How much of the file the rows have come through, from 0 to 1.</summary>
    public double Fraction => file.Fraction;

    /// <param name="path">Or "-" for standard input.</param>
    public static TableReader Open(string path, TableLayout layout, TableSettings settings)
    {
        if (path == "-")
        {
            return new TableReader("standard input", Console.OpenStandardInput(), layout, settings);
        }

        if (Directory.Exists(path))
        {
            throw new CatalogException($"{path} is a folder. Name a CSV file.");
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
        return RawRows().Select(row => new TableRow(layout, row, dates));
    }

    /// <summary>
    /// Gives each row to <paramref name="take"/>, which refuses one by throwing <see cref="RowException"/>.
    /// </summary>
    public LoadReport Import(Func<TableRow, Outcome> take)
    {
        var started = Stopwatch.GetTimestamp();
        var report = new LoadReport("row");
        report.Warnings.AddRange(Warnings);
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

        report.Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return report;
    }

    public void Dispose() => file.Dispose();

    internal Rejection RejectionOf(TableRow row, RowException fault) =>
        new(Name, $"line {row.Line}", Id: null, fault.Message.ReplaceLineEndings(" "));

    /// <returns>Null for a table in Aleph's layout.</returns>
    private CsvHeader? FindHeader()
    {
        if (file.IsWorkbookOrArchive)
        {
            throw new CatalogException($"{Name} is a workbook or an archive. Save the table as CSV.");
        }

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
        && FixedWidth.Rows(layout, file).Take(MostLinesAboveHeader).Any(row => FixedWidth.Fits(layout, row));

    /// <summary>Reads all the dates once beforehand, since a later one may settle how to read 03/04/2027.</summary>
    private void LearnDateOrders()
    {
        var dateColumns = layout.Columns.Where(column => column.Kind == ColumnKind.Date && Has(column.Name)).ToList();
        if (dateColumns.Count == 0)
        {
            return;
        }

        foreach (var row in RawRows().Where(row => row.Fault is null))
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
