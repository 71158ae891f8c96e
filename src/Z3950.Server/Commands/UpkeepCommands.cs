using System.CommandLine;
using Catalog.Index.Checking;
using Z3950.Server.Settings;

namespace Z3950.Server.Commands;

/// <summary>Looking after a data folder. All of these work while the server runs.</summary>
internal static class UpkeepCommands
{
    public static Command Check() =>
        new Command("check", "Check the store, and the index against it; exit 1 on a fault") { CommandFrame.Json }.Runs((site, arguments) =>
    {
        var faults = Integrity.Check(site.ExistingCatalogue);
        arguments.Report(
            new { Sound = faults.Count == 0, Faults = faults },
            () => Console.WriteLine(faults.Count == 0 ? "The store is sound, and the index agrees with it." : string.Join('\n', faults)));
        return faults.Count == 0 ? CommandFrame.Done : CommandFrame.Rejected;
    });

    public static Command Reindex() =>
        new Command("reindex", "Rebuild the index from the store; searches go on meanwhile") { CommandFrame.Json }.Runs((site, arguments) =>
    {
        site.YieldToServer();
        site.ExistingCatalogue.Indexer.Rebuild();
        var indexed = CatalogueStatus.Of(site.Catalogue).Searchable;
        arguments.Report(new { Indexed = indexed }, () => Console.WriteLine($"Indexed {indexed:N0} records."));
        return CommandFrame.Done;
    });

    public static Command Backup()
    {
        var target = new Argument<string>("DIR") { Description = "A new or empty folder" };
        return new Command("backup", "Copy the catalogue into a folder that is itself a data folder") { target, CommandFrame.Json }.Runs(
            (site, arguments) =>
        {
            var folder = Path.GetFullPath(arguments.GetRequiredValue(target));
            Catalog.Index.Checking.Backup.Write(site.ExistingCatalogue, folder, [SettingsReader.FileName]);
            arguments.Report(
                new { Folder = folder },
                    () => Console.WriteLine(
                        $"Backed up. To go back to it, stop the server and run: bathserver restore {folder} --data {site.Folder}"));
            return CommandFrame.Done;
        });
    }
}
