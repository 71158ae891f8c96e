using System.CommandLine;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class ExportCommand
{
    public static readonly Option<string?> Format = new("--format")
    {
        Description = "[default: by the file's extension, or marc]",
        HelpName = string.Join('|', ExportFormat.All.Select(row => row.Names[0])),
    };

    private static readonly Option<string?> Database = new("--database")
    {
        Description = "Only this database [default: all]",
        HelpName = "NAME",
    };

    public static Command Create()
    {
        var command = new Command(
            "export", "Write everything out, private fields too, in a form that load reads back unchanged")
        {
            Format, CommandFrame.Output, Database, CommandFrame.Location, CommandFrame.Json,
        };
        return command.Runs(Run);
    }

    private static int Run(Site site, ParseResult arguments)
    {
        var path = CommandFrame.FileOrNull(arguments.GetValue(CommandFrame.Output));
        if (path is null && arguments.GetValue(CommandFrame.Json))
        {
            throw new CatalogException(
                "--json reports on an export to a file, so it needs --output. "
                + "For records in JSON, give --format json.");
        }

        using var standardOutput = PendingFile.Named(CommandFrame.StandardStream);
        var only = new ChangeOptions
        {
            Database = arguments.GetValue(Database),
            Location = arguments.GetValue(CommandFrame.Location),
        };
        var format = ExportFormat.Choose(arguments.GetValue(Format), path);
        var report = Exporter.Run(site.ExistingCatalogue, format, path, standardOutput.Stream, only);
        if (path is null)
        {
            standardOutput.Complete();
        }

        WarnOfWhatIsLeftOut(report);

        var recordsMayBeOnStandardOutput = path is null || path.StartsWith("/dev/", StringComparison.Ordinal);
        arguments.Report(report, () => Print(report, recordsMayBeOnStandardOutput ? Console.Error : Console.Out));
        return report.TooLong.Count == 0 ? CommandFrame.Done : CommandFrame.Rejected;
    }

    private static void WarnOfWhatIsLeftOut(ExportReport report)
    {
        foreach (var id in report.TooLong)
        {
            Console.Error.WriteLine(
                $"Record {id} is too long for ISO 2709 and was left out. Export it in MARCXML, with --format marcxml.");
        }

        // Standard output has room for only the first file.
        foreach (var file in report.Files.Skip(1).Where(file => file.Path is null))
        {
            CommandFrame.Warn(
                $"left out {Contents(file)}, for \"{file.LoadWith}\". With --output FILE they go beside that file.");
        }
    }

    private static void Print(ExportReport report, TextWriter output)
    {
        foreach (var file in report.Files.Where(file => file.Path is not null))
        {
            output.WriteLine(
                $"Wrote {Contents(file)} to {file.Path}. To read it back: bathserver {file.LoadWith} {file.Path}");
        }
    }

    private static string Contents(ExportedFile file) => file.IsTable
        ? $"{LoadReport.Counted(file.Count, "row")} of items and hidden records"
        : LoadReport.Counted(file.Count, "record");
}
