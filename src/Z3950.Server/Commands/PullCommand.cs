using System.CommandLine;
using Catalog.Marc;
using Catalog.Services.Sources.Pulling;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class PullCommand
{
    private static readonly Argument<string?> Name = new("NAME")
    {
        Description = "A source of the settings [default: all]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> Full = new("--full")
    {
        Description = "Pull everything, and delete the records that the source lacks",
    };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Let --full delete more than half of the records",
    };

    public static Command Create()
    {
        var command = new Command("pull", "Harvest what has changed in a library system, over OAI-PMH")
        {
            Name, Full, Force, CommandFrame.Json,
        };
        return command.Runs(Run);
    }

    private static int Run(Site site, ParseResult arguments)
    {
        var names = NamesToPull(site, arguments.GetValue(Name));
        var options = new PullOptions
        {
            Full = arguments.GetValue(Full),
            Force = arguments.GetValue(Force),
            RecordSizeLimit = site.Settings.Z3950.MaximumRecordSize,
        };
        if (options is { Force: true, Full: false })
        {
            throw new CatalogException("--force does nothing without --full.");
        }

        site.YieldToServer();
        var puller = site.Get<Puller>();
        List<PullResult> results = [];
        foreach (var source in puller.Sources.Where(source => names.Contains(source.Name)))
        {
            var result = ProgressBar.Show("records", progress => puller.Pull(
                source,
                options with { Progress = progress },
                beforeWaiting: () => Console.Error.WriteLine($"{source.Name}: Waiting for another pull to end.")));
            results.Add(result);
            foreach (var problem in result.Report.Problems())
            {
                Console.Error.WriteLine($"{result.Name}: {problem}");
            }
        }

        arguments.Report(Totals(results), () => results.ForEach(Print));
        return results.Max(ExitCode);
    }

    /// <summary>It looks at the settings alone, so that a mistake leaves no empty data folder behind.</summary>
    private static List<string> NamesToPull(Site site, string? given)
    {
        var all = site.Settings.Sources.Where(pair => pair.Value.Oai is not null).Select(pair => pair.Key).ToList();
        if (all.Count == 0)
        {
            throw new CatalogException(
                "There is no source to pull. Give the address of an OAI-PMH provider in the setting Sources:NAME:Oai.");
        }

        var named = all.FindAll(name => given is null || name.Equals(given, StringComparison.OrdinalIgnoreCase));
        return named.Count > 0
            ? named
            : throw new CatalogException($"There is no source {given} to pull. There are: {string.Join(", ", all)}.");
    }

    private static object Totals(List<PullResult> results)
    {
        var reports = results.ConvertAll(result => result.Report);
        return new
        {
            Read = reports.Sum(report => report.Read),
            Added = reports.Sum(report => report.Added),
            Updated = reports.Sum(report => report.Updated),
            Unchanged = reports.Sum(report => report.Unchanged),
            Deleted = reports.Sum(report => report.Deleted),
            Rejected = reports.Sum(report => report.Rejected),
            Sources = results,
        };
    }

    private static void Print(PullResult result)
    {
        if (result.IsComplete || result.Report.Read > 0)
        {
            Console.WriteLine($"{result.Name}: {string.Join(Environment.NewLine, result.Report.Summary())}");
        }
    }

    private static int ExitCode(PullResult result) => result switch
    {
        { IsComplete: false, Report.Read: 0 } => CommandFrame.CouldNotRun,
        { Report.IsClean: false } => CommandFrame.Rejected,
        _ => CommandFrame.Done,
    };
}
