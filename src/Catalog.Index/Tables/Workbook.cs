using System.Globalization;
using System.IO.Compression;
using System.Text;
using Catalog.Marc.Reading;
using ExcelDataReader;

namespace Catalog.Index.Tables;

/// <summary>
/// Writes the sheets of an Excel workbook as CSV with a line for each row, so that one reader serves both, and a
/// message about line 7 is about row 7.
/// </summary>
internal static class Workbook
{
    // A spreadsheet keeps 15 digits of a number, and has rounded any that is longer.
    private const double FirstRoundedNumber = 1e15;

    // One stray cell in a far corner makes a sheet of billions of empty ones.
    private const long MostCells = 200_000_000;

    private static readonly ReadLimits Limits = new();

    // The library asks for Windows-1252 by its number, for the sake of old workbooks.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Writes each sheet that is neither hidden nor empty to the stream that it gets for its name.</summary>
    /// <exception cref="InvalidDataException">It says why the file cannot be read as a workbook.</exception>
    public static void WriteSheets(Stream file, bool isZip, Func<string, Stream> outputFor)
    {
        try
        {
            var allowance = Math.Max(Limits.FreeExpansionBytes, file.Length * Limits.MaxExpansion);
            if (isZip)
            {
                CheckArchive(file, allowance);
            }

            file.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
            do
            {
                if (reader is { VisibleState: null or "visible", FieldCount: > 0 })
                {
                    allowance -= WriteSheet(reader, outputFor(reader.Name), allowance);
                }
            }
            while (reader.NextResult());
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InvalidDataException("it is a workbook that needs a password");
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The library meets damage with many kinds of exception.
            var reason = fault is RefusalException ? fault.Message : "it is a damaged workbook, or another document";
            throw new InvalidDataException(reason, fault);
        }
    }

    private static void CheckArchive(Stream file, long allowance)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new RefusalException("it is an archive or a document, and no Excel workbook");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > allowance)
        {
            throw TooLarge();
        }
    }

    private static RefusalException TooLarge() =>
        new($"it unpacks to more than {Limits.MaxExpansion} times its size");

    /// <returns>How many characters it wrote.</returns>
    private static long WriteSheet(IExcelDataReader reader, Stream output, long allowance)
    {
        if ((long)reader.RowCount * reader.FieldCount > MostCells)
        {
            throw new RefusalException($"its sheet {reader.Name} has more than {MostCells:N0} cells");
        }

        using var writer = new StreamWriter(output, Encoding.UTF8, leaveOpen: true);
        var mergesByRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var lastMergedRow = new int[reader.FieldCount];
        var cells = new string[reader.FieldCount];
        long written = 0;
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                // A cell that is merged with those below it speaks for each of their rows.
                var isMergedWithAbove = row > 0 && row <= lastMergedRow[column];
                cells[column] = isMergedWithAbove ? cells[column] : Quoted(TextOf(reader, column));
            }

            foreach (var range in mergesByRow[row].Where(range => (uint)range.FromColumn < cells.Length))
            {
                lastMergedRow[range.FromColumn] = range.ToRow;
            }

            var line = string.Join(',', cells);
            writer.WriteLine(line.AsSpan().ContainsAnyExcept(',') ? line : "");
            written += line.TrimEnd(',').Length;
            if (written > allowance)
            {
                throw TooLarge();
            }
        }

        return written;
    }

    private static string Quoted(string cell)
    {
        var text = cell.ReplaceLineEndings(" ");
        return text.AsSpan().ContainsAny(",\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        double number => TextOf(number, reader.GetNumberFormatString(column)),
        int number => TextOf(number, reader.GetNumberFormatString(column)),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>All the number's digits, and the zeros that its format shows before or after them.</summary>
    private static string TextOf(double number, string? format)
    {
        if (Math.Abs(number) >= FirstRoundedNumber)
        {
            return number.ToString("0.##############E+0", CultureInfo.InvariantCulture);
        }

        var digits = number.ToString("0.###############", CultureInfo.InvariantCulture);
        var showsZeros = format is ['0', ..] && !format.AsSpan().ContainsAnyExcept("0.");
        var shown = showsZeros ? number.ToString(format, CultureInfo.InvariantCulture) : digits;
        return shown.Length > digits.Length ? shown : digits;
    }

    private sealed class RefusalException(string reason) : Exception(reason);
}
