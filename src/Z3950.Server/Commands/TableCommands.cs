using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>The import and export commands of a table.</summary>
internal static class TableCommands
{
    public static Command Import(string description, TableLayout layout, Func<Site, TableReader, LoadReport> import)
    {
        var file = new Argument<string>("FILE")
        {
            Description = $"CSV{(layout.Columns[0].Width > 0 ? ", or Aleph's fixed-width layout" : "")}; - for standard input",
        };
        return new Command("import", description) { file, CommandFrame.Json }.Runs((site, arguments) =>
        {
            site.DropBasesThatServerLacks().ForEach(name =>
                Console.Error.WriteLine($"Warning: the base {name} cannot be named until the server has been restarted."));
            using var table = TableReader.Open(arguments.GetRequiredValue(file), layout, site.Settings.Tables);
            return arguments.Tell(import(site, table));
        });
    }

    public static Command Export(string description, TableLayout layout, Func<Site, IEnumerable<object?[]>> read)
    {
        var format = new Option<TableFormat>("--format")
        {
            Description = "CSV, or Aleph's fixed-width layout [default: csv]",
            HelpName = "csv|aleph",
        };
        var output = new Option<string?>("--output") { Description = "The file [default: standard output]", HelpName = "FILE" };
        return new Command("export", description) { format, output, CommandFrame.Json }.Runs((site, arguments) =>
        {
            _ = site.ExistingCatalogue;
            var (rows, refused) = (read(site).ToList(), 0);
            using var file = arguments.GetValue(output) is { } path ? File.CreateText(path) : null;
            Console.SetOut(file ?? Console.Out);
            arguments.Report(rows.Select(row => Named(layout, row)), () =>
            {
                using var table = new TableWriter(Console.Out, layout, arguments.GetValue(format));
                refused = rows.Count(row => !TryWrite(table, row));
            });
            return refused > 0 ? CommandFrame.Rejected : CommandFrame.Done;
        });
    }

    /// <summary>A row by its columns' names, with dates as Aleph writes them.</summary>
    public static Dictionary<string, object?> Named(TableLayout layout, object?[] cells) =>
        layout.Named([.. layout.Columns.Zip(cells, (column, cell) => column.Kind == ColumnKind.Date ? $"{cell:yyyyMMdd}" : cell)]);

    private static bool TryWrite(TableWriter table, object?[] row)
    {
        try
        {
            table.Write(row);
            return true;
        }
        catch (RowException fault)
        {
            Console.Error.WriteLine($"Left out: {row[0]}: {fault.Message}");
            return false;
        }
    }
}
