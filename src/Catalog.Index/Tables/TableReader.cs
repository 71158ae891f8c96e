using System.Diagnostics;
using System.Text;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Marc.Text;

namespace Catalog.Index.Tables;

/// <summary>
/// The one reader of tables: CSV as a spreadsheet saves it, or Aleph's fixed-width layout, told by content. It holds one row at a time.
/// </summary>
public sealed class TableReader : IDisposable
{
    private const int SampleSize = 1 << 16;
    private const int MostLinesAboveHeader = 50;

    private readonly Stream stream;
    private readonly TableLayout layout;
    private readonly DateSpellings dates;
    private readonly byte[] head;
    private readonly bool looksGarbled;
    private readonly Header? header;

    /// <param name="stream">It is disposed with the reader.</param>
    /// <exception cref="CatalogException">The file is no table of that layout.</exception>
    public TableReader(string name, Stream stream, TableLayout layout, TableSettings settings)
    {
        (Name, this.stream, this.layout, dates) = (name, Rewindable(stream), layout, new DateSpellings(settings));
        try
        {
            var sample = new byte[SampleSize];
            var count = this.stream.ReadAtLeast(sample, SampleSize, throwOnEndOfStream: false);
            (head, looksGarbled) = (sample[..4], TextFile.LooksGarbled(sample.AsSpan(0, count)));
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
    public IEnumerable<string> UnknownColumns =>
        (header?.Row.Cells ?? []).OfType<string>().Where(heading => heading.Length > 0 && layout.Recognise(heading) < 0);

    public IEnumerable<string> Warnings =>
        UnknownColumns.Select(heading => $"{Name}: the column \"{heading}\" is none of a table of {layout.Subject}, and is ignored.")
            .Concat(looksGarbled
                ? [$"{Name} is neither sound UTF-8 nor Windows-1252, so some letters may be wrong. Save it as CSV UTF-8."]
                : []);

    /// <summary>How much of the file the rows have come through, from 0 to 1.</summary>
    public double Fraction => (double)stream.Position / Math.Max(1, stream.Length);

    /// <param name="path">Or "-" for standard input.</param>
    public static TableReader Open(string path, TableLayout layout, TableSettings settings) =>
        path == "-" ? new("standard input", Console.OpenStandardInput(), layout, settings)
        : Directory.Exists(path) ? throw new CatalogException($"{path} is a folder. Name a CSV file.")
        : Path.Exists(path) ? new(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), layout, settings)
        : throw new CatalogException($"There is no file {path}.");

    public bool Has(string column) => header is null || header.Sources[layout.PlaceOf(column)] >= 0;

    /// <summary>Every row that is not empty, from the start of the file.</summary>
    public IEnumerable<TableRow> Rows()
    {
        var dated = layout.Columns.Index().Where(each => each.Item.Kind == ColumnKind.Date && Has(each.Item.Name)).ToList();
        foreach (var row in dated.Count > 0 ? RawRows().Where(row => row.Fault is null) : [])
        {
            dated.ForEach(each => dates.Learn(each.Item.Name, row.Cells[each.Index]!));
        }

        return RawRows().Select(row => new TableRow(layout, row, dates));
    }

    /// <summary>Gives each row to <paramref name="take"/>, which refuses one by throwing <see cref="RowException"/>.</summary>
    public LoadReport Import(Func<TableRow, Outcome> take)
    {
        var (report, started) = (new LoadReport("row"), Stopwatch.GetTimestamp());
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
                report.Reject(new Rejection(Name, $"line {row.Line}", null, fault.Message.ReplaceLineEndings(" ")));
            }
        }

        report.Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return report;
    }

    public void Dispose() => stream.Dispose();

    // The dates of a column are read once before its rows are.
    private static Stream Rewindable(Stream stream)
    {
        if (stream.CanSeek)
        {
            return stream;
        }

        using (stream)
        {
            var copy = new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private TableLines Lines(bool asBytes = false)
    {
        stream.Position = asBytes && head.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        return new TableLines(
            asBytes ? new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false) : TextFile.Open(stream));
    }

    private Header? FindHeader()
    {
        if (head is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x1F, 0x8B, ..])
        {
            throw new CatalogException($"{Name} is a workbook or an archive. Save the table as CSV.");
        }

        var lines = Lines();
        CsvRows[] styles = [new(','), new(';'), new('\t'), new('|')];
        var candidates = Enumerable.Range(0, MostLinesAboveHeader).TakeWhile(line => lines[line] is not null)
            .SelectMany(line => styles.Select(style => Candidate(style, style.Peek(lines, line))))
            .Where(candidate => candidate.Known > 0).OrderByDescending(candidate => candidate.Known).ToList();
        if (candidates.Find(candidate => !Missing(candidate).Any()) is { } found)
        {
            return found.Row.Cells.Select(layout.Recognise!).CountBy(place => place)
                .FirstOrDefault(use => use is { Key: >= 0, Value: > 1 }) is { Value: > 1 } twice
                ? throw new CatalogException(
                    $"{Name}, line {found.Row.Line}: the header has the column {layout.Columns[twice.Key].Name} twice.")
                : found;
        }

        if (layout.HasWidths && FixedWidthRows().Take(MostLinesAboveHeader).Any(row => FixedWidth.Fits(layout, row)))
        {
            return null;
        }

        var lack = lines[0] is null ? "it is empty, with no" : "it has no";
        var examples = string.Join(", ", layout.Columns.Take(3).Select(column => column.Name));
        throw new CatalogException(candidates is [var best, ..]
            ? $"{Name}, line {best.Row.Line}: the header lacks the column {string.Join(" and ", Missing(best))}."
            : $"{Name} is no table of {layout.Subject}: {lack} header with columns such as {examples}"
                + (layout.HasWidths ? ", nor is it in Aleph's fixed-width layout." : "."));
    }

    private Header Candidate(CsvRows style, (RawRow Row, int Lines) line)
    {
        var places = Array.ConvertAll(line.Row.Cells, heading => layout.Recognise(heading!));
        return new Header(
            style, line.Row, line.Row.Line + line.Lines, [.. layout.Columns.Select((_, place) => Array.IndexOf(places, place))]);
    }

    private IEnumerable<string> Missing(Header candidate) =>
        layout.Columns.Where((column, place) => column.Required && candidate.Sources[place] < 0).Select(column => column.Name);

    private IEnumerable<RawRow> RawRows() => header is null ? FixedWidthRows() : RowsUnder(header);

    private IEnumerable<RawRow> RowsUnder(Header header)
    {
        var (lines, hasShortRows) = (Lines(), false);
        while (lines[0] is not null)
        {
            var (row, count) = lines.Number < header.NextLine ? (null, 1) : header.Style.Peek(lines);
            lines.Skip(count);

            // Files that were joined repeat the header.
            if (row is not null && (row.Fault is not null || Array.Exists(row.Cells, cell => cell != "")) && row.Text != header.Row.Text)
            {
                // Some programs leave out the empty cells at the end of a row, but not in the last row alone.
                var isShort = row.Fault is null && row.Cells.Length <= header.Sources.Max();
                yield return isShort && !hasShortRows && lines.EndedInMidLine
                    ? row with { Fault = "The last row lacks cells and has no line end, so the file seems to be cut short." }
                    : header.Arrange(row);
                hasShortRows |= isShort;
            }
        }
    }

    private IEnumerable<RawRow> FixedWidthRows()
    {
        // An editor that saved it as UTF-16 has kept the blanks of UTF-8's widths.
        var isWide = stream.Length >= head.Length && (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || head.Contains((byte)0));
        for (var lines = Lines(asBytes: !isWide); lines[0] is { } line; lines.Skip(1))
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return FixedWidth.Split(layout, lines.Number, (isWide ? Encoding.UTF8 : Encoding.Latin1).GetBytes(line));
            }
        }
    }

    /// <param name="Sources">For each column of the layout, its place in the file, or -1.</param>
    private sealed record Header(CsvRows Style, RawRow Row, int NextLine, int[] Sources)
    {
        public int Known => Sources.Count(source => source >= 0);

        public RawRow Arrange(RawRow row) => row.Cells.Skip(Row.Cells.Length).Any(cell => cell != "")
            ? row with
            {
                Fault = $"The row has {row.Cells.Length} cells and the header {Row.Cells.Length}. "
                    + "A cell that holds the separator needs quotation marks.",
            }
            : row with { Cells = Array.ConvertAll(Sources, source => source < 0 ? null : row.Cells.ElementAtOrDefault(source) ?? "") };
    }
}
