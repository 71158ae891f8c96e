using System.CommandLine;
using Catalog.Index.Checking;
using Catalog.Index.Files;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Services.Publishing;
using Catalog.Services.Restoring;
using Z3950.Server.Hosting;
using Z3950.Server.Settings;

namespace Z3950.Server.Commands;

internal static class RestoreCommand
{
    private static readonly Argument<string> Source = new("DIR")
    {
        Description = "A folder that the command backup wrote",
    };

    public static Command Create()
    {
        var command = new Command(
            "restore", "Check a backup, and put it in the place of the catalogue. Stop the server first")
        {
            Source,
            CommandFrame.Json,
        };
        command.SetAction(Run);
        return command;
    }

    // The site is opened only afterwards, since the store that is there may be unreadable.
    private static int Run(ParseResult arguments)
    {
        var backup = Path.GetFullPath(arguments.GetRequiredValue(Source));
        var folder = Path.GetFullPath(arguments.DataFolder());
        var assignments = arguments.Assignments();
        FolderOwner.ActAsOwner(folder, Path.Combine(folder, Store.FileName));

        // A wrong setting has to stop the command before anything has changed.
        SettingsReader.Bind(SettingsReader.Gather(folder, new Dictionary<string, string?>(), assignments));
        var report = new Restore(folder, TimeProvider.System).From(backup);
        RestoreSettings(backup, folder, report.Warnings);
        report.Warnings.ForEach(CommandFrame.Warn);

        using var site = new Site(folder, assignments);
        site.Catalogue.Indexer.Mend();
        site.Catalogue.Indexer.CatchUp();
        site.Get<Publisher>().CatchUp();
        var records = CatalogueStatus.Of(site.Catalogue).Databases.Sum(database => database.Records);
        var result = new { Records = records, report.Replaced, report.RepublishedEverything, report.Warnings };
        arguments.Report(result, () => Print(folder, records, report));
        return CommandFrame.Done;
    }

    // The folder's own settings are the later ones, and may name ports and certificates of this host.
    private static void RestoreSettings(string backup, string folder, List<string> warnings)
    {
        var saved = Path.Combine(backup, SettingsReader.FileName);
        var present = Path.Combine(folder, SettingsReader.FileName);
        if (!File.Exists(saved))
        {
            return;
        }

        if (!File.Exists(present))
        {
            Backup.CopyFiles([saved], folder);
        }
        else if (!File.ReadAllBytes(saved).SequenceEqual(File.ReadAllBytes(present)))
        {
            warnings.Add($"The settings in {present} were kept. They differ from the backup's, which are in {saved}.");
        }
    }

    private static void Print(string folder, long records, RestoreReport report)
    {
        Console.WriteLine($"Restored {LoadReport.Counted(records, "record")} into {folder}. You can start the server.");
        if (!report.RepublishedEverything)
        {
            Console.WriteLine(
                "Harvesters and recipients get the differences with their next harvest, and no letter is sent again.");
        }

        if (report.Replaced is not null)
        {
            Console.WriteLine(
                $"The store that was replaced is in {report.Replaced}. Remove that folder once all is well.");
        }
    }
}
