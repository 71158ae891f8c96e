using System.CommandLine;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;

namespace Z3950.Server.Commands;

internal static class ExportCommand
{
    public static readonly Option<string?> Format = new("--format")
    {
        Description = "[default: by the file's extension, or marc]",
        HelpName = string.Join('|', ExportFormat.All.Select(row => row.Names[0])),
    };

    public static Command Create()
    {
        var output = new Option<string?>("--output") { Description = "The file [default: standard output]", HelpName = "FILE" };
        var database = new Option<string?>("--database") { Description = "Only this database [default: all]", HelpName = "NAME" };
        var command = new Command("export", "Write everything out, private fields too, in a form that load reads back unchanged")
        {
            Format, output, database, CommandFrame.Location, CommandFrame.Json,
        };
        return command.Runs((site, arguments) =>
        {
            var path = arguments.GetValue(output) is { } given and not "-" ? given : null;
            if (path is null && arguments.GetValue(CommandFrame.Json))
            {
                throw new CatalogException(
                    "--json reports on an export to a file, so it needs --output. For records in JSON, give --format json.");
            }

            using var standardOutput = PendingFile.Named("-");
            var only = new ChangeOptions { Database = arguments.GetValue(database), Location = arguments.GetValue(CommandFrame.Location) };
            var format = ExportFormat.Choose(arguments.GetValue(Format), path);
            var report = Exporter.Run(site.ExistingCatalogue, format, path, standardOutput.Stream, only);
            if (path is null)
            {
                standardOutput.Complete();
            }

            foreach (var id in report.TooLong)
            {
                Console.Error.WriteLine(
                    $"Record {id} is too long for ISO 2709 and was left out. Export it in MARCXML, with --format marcxml.");
            }

            foreach (var leftOut in report.Files.Skip(1).Where(file => file.Path is null))
            {
                Console.Error.WriteLine(
                    $"Warning: left out {Contents(leftOut)}, for \"{leftOut.LoadWith}\". With --output FILE they go beside that file.");
            }

            // Standard output may be the records themselves.
            var summary = path is null || path.StartsWith("/dev/", StringComparison.Ordinal) ? Console.Error : Console.Out;
            arguments.Report(report, () => report.Files.Where(file => file.Path is not null).ToList()
                .ForEach(file =>
                    summary.WriteLine($"Wrote {Contents(file)} to {file.Path}. To read it back: bathserver {file.LoadWith} {file.Path}")));
            return report.TooLong.Count == 0 ? CommandFrame.Done : CommandFrame.Rejected;
        });
    }

    private static string Contents(ExportedFile file) =>
        file.IsTable ? $"{LoadReport.Counted(file.Count, "row")} of items and hidden records" : LoadReport.Counted(file.Count, "record");
}
