using System.CommandLine;
using System.Data.Common;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Z3950.Server.Hosting;
using Z3950.Server.Logging;

namespace Z3950.Server.Commands;

/// <summary>The commands that bring records and items in.</summary>
internal static class LoadCommands
{
    // Some 5,000 records. A smaller load is over within a second or two.
    private const int LargeLoadBytes = 10_000_000;

    private const string StandardInput = "standard input";

    private static readonly Argument<string[]> Files = new("FILE")
    {
        Description =
            "MARC 21 or UNIMARC in any usual format: a file, a gzip, zip or tar archive, a folder, or - for standard "
            + "input. Or a list of books in CSV or .xlsx",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Argument<string> Table = new("FILE")
    {
        Description = "CSV or .xlsx with a barcode column and any of: record library location call_number type copy "
            + "due_date status process_status enumeration_a (to _d) note hidden delete. Or - for standard input",
    };

    private static readonly Option<string?> Preset = new("--items")
    {
        Description = "Where the records keep their items, such as koha [default: auto]",
        HelpName = "PRESET",
    };

    private static readonly Option<string?> Encoding = new("--encoding")
    {
        Description = "The encoding, if it cannot be told, such as windows-1251",
        HelpName = "NAME",
    };

    private static readonly Option<bool> Replace = new("--replace")
    {
        Description = "The files are a full export: delete the records that they lack",
    };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Let --replace delete more than half of the records",
    };

    private static readonly Option<bool> Backfile = new("--backfile")
    {
        Description = "The items are old stock: no alert announces them",
    };

    private static readonly Option<bool> Announce = new("--announce")
    {
        Description = "The items are new, however many they are",
    };

    private static readonly Option<bool> Trial = new("--dry-run")
    {
        Description = "Change nothing: give the report, and a few records as partners would get them",
    };

    public static Command Load()
    {
        var command = new Command("load", "Add, update and delete records by their 001")
        {
            Files, CommandFrame.Database, CommandFrame.Location, Preset, Encoding, Replace, Force, Backfile, Announce,
            Trial, CommandFrame.Json,
        };
        return command.RunsLoad(arguments => arguments.GetRequiredValue(Files), LoadRecords);
    }

    public static Command Items()
    {
        var command = new Command("items", "Add, update and delete items from a table, by their barcodes")
        {
            Table, CommandFrame.Database, CommandFrame.Location, Backfile, Announce, CommandFrame.Json,
        };
        return command.RunsLoad(arguments => [arguments.GetRequiredValue(Table)], LoadItems);
    }

    private static int LoadRecords(Site site, ParseResult arguments)
    {
        var options = new LoadOptions
        {
            Changes = Changes(arguments),
            Items = arguments.GetValue(Preset),
            Encoding = arguments.GetValue(Encoding),
            Replace = arguments.GetValue(Replace),
            Force = arguments.GetValue(Force),
            RecordSizeLimit = site.Settings.Z3950.MaximumRecordSize,
        };
        List<MarcSource> sources = [];
        try
        {
            sources.AddRange(arguments.GetRequiredValue(Files).Select(Open));
            if (sources.Sum(source => source.Length) > LargeLoadBytes)
            {
                site.YieldToServer();
            }

            var loader = new RecordLoader(sources, options, site.Settings);
            if (options.Changes.IsTrial)
            {
                return arguments.ReportLoad(DryRun.Load(site, Run));
            }

            var report = Run(site.Catalogue);
            if (!site.Existed && site.IsDefaultFolder)
            {
                report.Notes.Add($"The catalogue is in {site.Folder}. "
                    + "If a server is showing the sample, restart it to serve these records.");
            }

            return arguments.ReportLoad(report);

            LoadReport Run(Catalogue catalogue) =>
                ProgressBar.Show("records", progress => loader.Run(catalogue, progress));
        }
        finally
        {
            sources.ForEach(source => source.Dispose());
        }
    }

    private static int LoadItems(Site site, ParseResult arguments)
    {
        var options = new LoadOptions { Changes = Changes(arguments) };
        using var loader = ItemLoader.Open(arguments.GetRequiredValue(Table), options, site.Settings);
        var report = ProgressBar.Show("rows", progress => loader.Run(site.ExistingCatalogue, progress));
        return arguments.ReportLoad(report);
    }

    /// <summary>
    /// As <see cref="CommandFrame.Runs"/>, but a failure goes into the history of loads, even one of the settings.
    /// </summary>
    private static Command RunsLoad(
        this Command command, Func<ParseResult, string[]> files, Func<Site, ParseResult, int> work)
    {
        command.SetAction(arguments =>
        {
            var folder = arguments.DataFolder();
            try
            {
                using var site = new Site(folder, arguments.Assignments());
                return work(site, arguments);
            }
            catch (Exception fault) when (HasStore(folder) && !arguments.GetValue(Trial))
            {
                NoteFailure(folder, files(arguments), Faults.Explain(fault));
                throw;
            }
        });
        return command;
    }

    private static bool HasStore(string folder) =>
        new FileInfo(Path.Combine(folder, Store.FileName)) is { Exists: true, Length: > 0 };

    private static void NoteFailure(string folder, string[] files, string reason)
    {
        try
        {
            using var store = new Store(folder);
            var names = files.Select(file => file == CommandFrame.StandardStream ? StandardInput : file);
            LoadHistory.AddFailure(store, TimeProvider.System.GetUtcNow(), string.Join(", ", names), reason);
        }
        catch (Exception fault)
            when (fault is CatalogException or IOException or UnauthorizedAccessException or DbException)
        {
            // The store cannot be opened, which is most likely why the load failed. That is what the command reports.
        }
    }

    private static MarcSource Open(string path) => path switch
    {
        CommandFrame.StandardStream => MarcSource.Of(StandardInput, Console.OpenStandardInput()),
        ['-', '-', ..] when !Path.Exists(path) =>
            throw new CatalogException($"There is no option {path}. Add --help to see what the command takes."),
        _ => MarcSource.Open(path),
    };

    private static ChangeOptions Changes(ParseResult arguments) => new()
    {
        Database = arguments.GetValue(CommandFrame.Database),
        Location = arguments.GetValue(CommandFrame.Location),
        Backfile = arguments.GetValue(Backfile),
        Announce = arguments.GetValue(Announce),
        IsTrial = arguments.GetValue(Trial),
    };
}
