using System.CommandLine;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>
/// What an export writes. The rows are read one at a time, so a table of any length needs the same memory.
/// </summary>
internal sealed record ExportedTable(TableLayout Layout, IEnumerable<object?[]> Rows);

/// <summary>The import and export commands of a table.</summary>
internal static class TableCommands
{
    public static readonly Option<TableFormat> Format = new("--format")
    {
        Description = "CSV, or Aleph's fixed-width layout [default: csv]",
        HelpName = "csv|aleph",
    };

    private const int BufferSize = 1 << 16;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Command Import(
        string description, TableLayout layout, Func<Site, TableReader, ParseResult, LoadReport> import)
    {
        var hasFixedWidths = layout.Columns[0].Width > 0;
        var formats = hasFixedWidths ? "CSV, .xlsx, or Aleph's fixed-width layout" : "CSV or .xlsx";
        var file = new Argument<string>("FILE") { Description = $"{formats}; - for standard input" };
        var command = new Command("import", description) { file, CommandFrame.Json };
        return command.Runs((site, arguments) =>
        {
            foreach (var name in site.DropBasesThatServerLacks())
            {
                CommandFrame.Warn($"the base {name} cannot be named until the server has been restarted.");
            }

            using var table = TableReader.Open(arguments.GetRequiredValue(file), layout, site.Settings.Tables);
            return arguments.ReportLoad(import(site, table, arguments));
        });
    }

    /// <summary>
    /// Makes a command, which may have options of its own, write a table as CSV, in fixed width or as JSON.
    /// </summary>
    public static Command Export(Command command, Func<Site, ParseResult, ExportedTable> read)
    {
        command.Add(Format);
        command.Add(CommandFrame.Output);
        command.Add(CommandFrame.Json);
        return command.Runs((site, arguments) =>
        {
            // This refuses a folder that has no catalogue, rather than write an empty table.
            _ = site.ExistingCatalogue;
            var table = read(site, arguments);
            using var output = PendingFile.Named(arguments.GetValue(CommandFrame.Output));
            var leftOut = 0;
            if (arguments.GetValue(CommandFrame.Json))
            {
                WriteJson(output.Stream, table);
            }
            else
            {
                leftOut = WriteRows(output.Stream, table, arguments.GetValue(Format));
            }

            output.Complete();
            return leftOut > 0 ? CommandFrame.Rejected : CommandFrame.Done;
        });
    }

    /// <summary>A row by its columns' names, with dates as Aleph writes them.</summary>
    public static Dictionary<string, object?> Named(TableLayout layout, object?[] cells)
    {
        return layout.Named([.. layout.Columns.Zip(cells, Shown)]);

        static object? Shown(Column column, object? cell) => column.Kind == ColumnKind.Date ? $"{cell:yyyyMMdd}" : cell;
    }

    private static void WriteJson(Stream output, ExportedTable table)
    {
        JsonSerializer.Serialize(output, table.Rows.Select(row => Named(table.Layout, row)), JsonStyle);
        output.Write("\n"u8);
    }

    /// <returns>The number of rows that the format has no room for.</returns>
    private static int WriteRows(Stream output, ExportedTable table, TableFormat format)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), BufferSize, leaveOpen: true);
        using var writer = new TableWriter(text, table.Layout, format);
        var leftOut = 0;
        foreach (var row in table.Rows)
        {
            try
            {
                writer.Write(row);
            }
            catch (RowException fault)
            {
                Console.Error.WriteLine($"Left out: {row[0]}: {fault.Message}");
                leftOut++;
            }
        }

        return leftOut;
    }
}
