using System.CommandLine;
using Catalog.Index.Checking;
using Z3950.Server.Hosting;
using Z3950.Server.Settings;

namespace Z3950.Server.Commands;

/// <summary>Looking after a data folder. All of these work while the server runs.</summary>
internal static class UpkeepCommands
{
    private static readonly Argument<string> Target = new("DIR") { Description = "A new or empty folder" };

    public static Command Check()
    {
        var command = new Command("check", "Check the store, and the index against it; exit 1 on a fault")
        {
            CommandFrame.Json,
        };
        return command.Runs(RunCheck);
    }

    public static Command Reindex()
    {
        var command = new Command("reindex", "Rebuild the index from the store; searches go on meanwhile")
        {
            CommandFrame.Json,
        };
        return command.Runs(RunReindex);
    }

    public static Command BackUp()
    {
        var command = new Command("backup", "Copy the catalogue into a folder that is itself a data folder")
        {
            Target, CommandFrame.Json,
        };
        return command.Runs(RunBackup);
    }

    private static int RunCheck(Site site, ParseResult arguments)
    {
        var faults = Integrity.Check(site.ExistingCatalogue);
        var isSound = faults.Count == 0;
        var verdict = isSound ? "The store is sound, and the index agrees with it." : string.Join('\n', faults);
        arguments.Report(new { Sound = isSound, Faults = faults }, () => Console.WriteLine(verdict));
        return isSound ? CommandFrame.Done : CommandFrame.Rejected;
    }

    private static int RunReindex(Site site, ParseResult arguments)
    {
        site.YieldToServer();
        site.ExistingCatalogue.Indexer.Rebuild();
        var indexed = CatalogueStatus.Of(site.Catalogue).Searchable;
        arguments.Report(new { Indexed = indexed }, () => Console.WriteLine($"Indexed {indexed:N0} records."));
        return CommandFrame.Done;
    }

    private static int RunBackup(Site site, ParseResult arguments)
    {
        var folder = Path.GetFullPath(arguments.GetRequiredValue(Target));
        Backup.Write(site.ExistingCatalogue, folder, besides: [SettingsReader.FileName]);
        var wayBack = $"bathserver restore {folder} --data {site.Folder}";
        arguments.Report(
            new { Folder = folder },
            () => Console.WriteLine($"Backed up. To go back to it, stop the server and run: {wayBack}"));
        return CommandFrame.Done;
    }
}
