using System.CommandLine;
using System.Data.Common;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Spectre.Console;
using Z3950.Server.Hosting;
using Z3950.Server.Logging;

namespace Z3950.Server.Commands;

/// <summary>The commands that bring records and items in.</summary>
internal static class LoadCommands
{
    // Some 5,000 records. A smaller load is over within a second or two.
    private const int LargeLoadBytes = 10_000_000;

    private const string StandardInput = "standard input";

    private static readonly Option<bool> Backfile = new("--backfile") { Description = "The items are old stock: no alert announces them" };
    private static readonly Option<bool> Announce = new("--announce") { Description = "The items are new, however many they are" };

    public static Command Load()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "MARC in any usual format: a file, a gzip, zip or tar archive, a folder, or - for standard input",
            Arity = ArgumentArity.OneOrMore,
        };
        var items = new Option<string?>("--items")
        {
            Description = "Where the records keep their items, such as koha [default: auto]",
            HelpName = "PRESET",
        };
        var encoding = new Option<string?>("--encoding")
        {
            Description = "The encoding, if it cannot be told, such as windows-1251",
            HelpName = "NAME",
        };
        var replace = new Option<bool>("--replace") { Description = "The files are a full export: delete the records that they lack" };
        var force = new Option<bool>("--force") { Description = "Let --replace delete more than half of the records" };
        var command = new Command("load", "Add, update and delete records by their 001")
        {
            files, CommandFrame.Database, CommandFrame.Location, items, encoding, replace, force, Backfile, Announce, CommandFrame.Json,
        };
        return command.RunsLoad(arguments => arguments.GetRequiredValue(files), (site, arguments) =>
        {
            var options = new LoadOptions
            {
                Changes = Changes(arguments),
                Items = arguments.GetValue(items),
                Encoding = arguments.GetValue(encoding),
                Replace = arguments.GetValue(replace),
                Force = arguments.GetValue(force),
                RecordSizeLimit = site.Settings.Z3950.MaximumRecordSize,
            };
            List<MarcSource> sources = [];
            try
            {
                sources.AddRange(arguments.GetRequiredValue(files).Select(Open));
                if (sources.Sum(source => source.Length) > LargeLoadBytes)
                {
                    site.YieldToServer();
                }

                var loader = new RecordLoader(sources, options, site.Settings);
                var report = WithProgressBar("records", progress => loader.Run(site.Catalogue, progress));
                if (!site.Existed && site.IsDefaultFolder)
                {
                    report.Notes.Add(
                        $"The catalogue is in {site.Folder}. If a server is showing the sample, restart it to serve these records.");
                }

                return arguments.Tell(report);
            }
            finally
            {
                sources.ForEach(source => source.Dispose());
            }
        });
    }

    public static Command Items()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "CSV with a barcode column and any of: record library location call_number type copy due_date status "
                + "process_status enumeration_a (to _d) note hidden delete. Or - for standard input",
        };
        var command = new Command("items", "Add, update and delete items from a table, by their barcodes")
        {
            file, CommandFrame.Database, CommandFrame.Location, Backfile, Announce, CommandFrame.Json,
        };
        return command.RunsLoad(arguments => [arguments.GetRequiredValue(file)], (site, arguments) =>
        {
            using var loader = ItemLoader.Open(arguments.GetRequiredValue(file), new() { Changes = Changes(arguments) }, site.Settings);
            return arguments.Tell(WithProgressBar("rows", progress => loader.Run(site.ExistingCatalogue, progress)));
        });
    }

    /// <summary>As <see cref="CommandFrame.Runs"/>, but a failure goes into the history of loads, even one of the settings.</summary>
    private static Command RunsLoad(this Command command, Func<ParseResult, string[]> files, Func<Site, ParseResult, int> work)
    {
        command.SetAction(arguments =>
        {
            var folder = arguments.GetValue(CommandFrame.Data) ?? Site.DefaultFolder;
            try
            {
                using var site = new Site(folder, arguments.GetValue(CommandFrame.Set) ?? []);
                return work(site, arguments);
            }
            catch (Exception fault) when (new FileInfo(Path.Combine(folder, Store.FileName)) is { Exists: true, Length: > 0 })
            {
                NoteFailure(folder, files(arguments), Faults.Explain(fault));
                throw;
            }
        });
        return command;
    }

    private static void NoteFailure(string folder, string[] files, string reason)
    {
        try
        {
            using var store = new Store(folder);
            var names = files.Select(file => file == "-" ? StandardInput : file);
            LoadHistory.AddFailure(store, TimeProvider.System.GetUtcNow(), string.Join(", ", names), reason);
        }
        catch (Exception fault) when (fault is CatalogException or IOException or UnauthorizedAccessException or DbException)
        {
            // The store cannot be opened, which is most likely why the load failed. That is what the command reports.
        }
    }

    private static MarcSource Open(string path) => path switch
    {
        "-" => MarcSource.Of(StandardInput, Console.OpenStandardInput()),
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
    };

    private static LoadReport WithProgressBar(string unit, Func<Action<LoadProgress>?, LoadReport> load)
    {
        if (Console.IsErrorRedirected)
        {
            return load(null);
        }

        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Progress().AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn(), new TaskDescriptionColumn())
            .Start(bars =>
            {
                var bar = bars.AddTask("Reading", maxValue: 1);
                return load(progress =>
                {
                    bar.Value = Math.Min(progress.Fraction, 0.99);
                    bar.Description = $"{progress.Read:N0} {unit}{(progress.Fraction < 1 ? "" : ", finishing the index")}";
                });
            });
    }
}
