using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Services.Publishing;
using Catalog.Services.Restoring;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class PublishCommand
{
    private static readonly Option<string?> Since = new("--since")
    {
        Description = "Only what was published from then on, with deletions",
        HelpName = "TIME",
    };
    private static readonly Option<string?> Recipient = new("--recipient")
    {
        Description = "Everything the first time, then what this recipient has not had",
        HelpName = "NAME",
    };
    private static readonly Option<string> Output = new("--output")
    {
        Description = "The file, or - for standard output",
        HelpName = "FILE",
        Required = true,
    };

    public static Command Create()
    {
        var export = new Command(
            "export", "Write the public catalogue, or its changes, to a file. --set NAME chooses a published set")
        {
            Since, Recipient, ExportCommand.Format, Output, CommandFrame.Json,
        };
        export.SetAction(Export);
        return new Command("publish", "Publishing (Z07P) for catalogues that take files") { export, Triggers() };
    }

    private static Command Triggers()
    {
        var withIds = new Option<bool>("--with-ids") { Description = "Add each record's database and id" };
        var command = new Command("triggers", "Write the changes that wait to be published (Z07P)") { withIds };
        return TableCommands.Export(command, (site, arguments) =>
        {
            if (arguments.GetValue(withIds) && arguments.GetValue(TableCommands.Format) == TableFormat.Aleph)
            {
                throw new CatalogException("--with-ids needs CSV or JSON. Aleph's layout has no room for ids.");
            }

            var publisher = site.Get<Publisher>();
            if (!publisher.HasBegun || publisher.ExtractLeft > 0)
            {
                Console.Error.WriteLine("The extract of all records is not finished, and needs no triggers. "
                    + "The server or \"publish export\" does it.");
            }

            return arguments.GetValue(withIds)
                ? new ExportedTable(TriggerLayout.WithIds, publisher.Triggers().Select(TriggerLayout.CellsWithIds))
                : new ExportedTable(TriggerLayout.Layout, publisher.Triggers().Select(TriggerLayout.Cells));
        });
    }

    private static int Export(ParseResult arguments)
    {
        // Here --set names a set as well as settings, which have an equals sign.
        var settings = arguments.Assignments().Where(IsSetting);
        var setName = string.Join(" and ", arguments.Assignments().Where(text => !IsSetting(text)));
        using var site = new Site(arguments.DataFolder(), settings);
        var path = CommandFrame.FileOrNull(arguments.GetRequiredValue(Output));
        var order = new FileOrder(
            FindSet(site.Existing<PublishedSets>(), setName),
            ExportFormat.Choose(arguments.GetValue(ExportCommand.Format), path),
            arguments.Time(Since, TimeZoneInfo.Utc),
            arguments.GetValue(Recipient));

        site.Presence.RefuseIfServerDiffers();
        site.Get<CopiedStore>().Notice();
        using var file = PendingFile.Named(path);
        file.WaitsForReader = order.Recipient is not null;
        if (file.IsStandardOutput)
        {
            Console.SetOut(Console.Error);
        }

        var written = Write(site.Get<PublishedFiles>(), order, file);
        var records = LoadReport.Counted(written.Records, "record");
        var deletions = LoadReport.Counted(written.Deleted, "deletion");
        arguments.Report(written, () => Console.WriteLine($"Wrote {records} and {deletions}."));
        return CommandFrame.Done;

        static bool IsSetting(string text) => text.Contains('=');
    }

    private static PublishedSet FindSet(PublishedSets sets, string name)
    {
        if (sets.Find(name) is { } set)
        {
            return set;
        }

        var known = string.Join(", ", sets.All().Select(each => each.Name));
        throw new CatalogException($"There is no set {name}. The sets are {known}.");
    }

    private static PublishedFile Write(PublishedFiles files, FileOrder order, PendingFile file)
    {
        try
        {
            return files.Write(order, file.Stream, file.Complete);
        }
        catch (IOException fault)
        {
            var remedy = order.Recipient is null
                ? ""
                : $" The next export for {order.Recipient} brings these changes again.";
            throw new CatalogException($"The output was not delivered: {fault.Message.TrimEnd('.')}.{remedy}", fault);
        }
    }
}
