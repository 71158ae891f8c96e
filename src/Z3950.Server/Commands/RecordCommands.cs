using System.CommandLine;
using Catalog.Index.Changes;
using Catalog.Index.Storage;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>The commands that change records by id.</summary>
internal static class RecordCommands
{
    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = "A record's 001",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<bool> Holdings = new("--holdings")
    {
        Description = "The ids are those of holdings records",
    };

    public static Command Delete()
    {
        var command = new Command("delete", "Delete records by id") { Holdings };
        return WithIds(command).Runs((site, arguments) =>
        {
            var areHoldings = arguments.GetValue(Holdings);
            Change(site, arguments, "deleted", (run, id) => areHoldings ? run.DeleteHoldings(id) : run.Delete(id));

            // Deleting what is not there is no fault.
            return CommandFrame.Done;
        });
    }

    public static Command Hide()
    {
        var command = new Command(
            "hide", "Take records out of every search, scan and harvest; they stay hidden when loaded again");
        return WithIds(command).Runs((site, arguments) => SetHidden(site, arguments, hidden: true));
    }

    public static Command Unhide()
    {
        var command = new Command("unhide", "Show hidden records again");
        return WithIds(command).Runs((site, arguments) => SetHidden(site, arguments, hidden: false));
    }

    private static Command WithIds(Command command)
    {
        command.Add(Ids);
        command.Add(CommandFrame.Database);
        command.Add(CommandFrame.Location);
        command.Add(CommandFrame.Json);
        return command;
    }

    private static int SetHidden(Site site, ParseResult arguments, bool hidden)
    {
        var notFound = Change(site, arguments, hidden ? "hidden" : "unhidden", (run, id) => run.SetHidden(id, hidden));

        // A record that was meant to be hidden may still be showing under its true id.
        return notFound > 0 ? CommandFrame.Rejected : CommandFrame.Done;
    }

    /// <summary>Changes each record that the command names, and reports the outcome.</summary>
    /// <param name="done">What the report calls a changed record, such as "deleted".</param>
    /// <returns>How many were not found.</returns>
    private static int Change(Site site, ParseResult arguments, string done, Func<ChangeRun, string, Outcome> change)
    {
        var catalogue = site.ExistingCatalogue;
        var database = arguments.GetValue(CommandFrame.Database);
        var location = arguments.GetValue(CommandFrame.Location);
        var keys = arguments.GetRequiredValue(Ids).Select(id => catalogue.Names.KeyOf(database, location, id));

        // In a union database the ids may belong to several locations, and a run changes only one.
        List<(RecordKey Key, Outcome Outcome)> outcomes = [];
        foreach (var place in keys.ToLookup(key => (key.Database, key.Location)))
        {
            var options = new ChangeOptions { Database = place.Key.Database, Location = place.Key.Location };
            using var run = catalogue.BeginChanges(options);
            foreach (var key in place)
            {
                outcomes.Add((key, change(run, key.Id)));
            }

            run.Finish();
        }

        var missing = outcomes.Where(each => each.Outcome == Outcome.NotFound).Select(each => each.Key).ToList();
        foreach (var key in missing)
        {
            Console.Error.WriteLine($"There is no record {key.Id} in {key.Database}.");
        }

        var unchanged = outcomes.Count(each => each.Outcome == Outcome.Unchanged);
        var changed = outcomes.Count - missing.Count - unchanged;
        var result = new Dictionary<string, object>
        {
            [done] = changed,
            ["unchanged"] = unchanged,
            ["not_found"] = missing.ConvertAll(key => key.Id),
        };
        arguments.Report(
            result, () => Console.WriteLine($"{changed} {done}, {unchanged} unchanged, {missing.Count} not found."));
        return missing.Count;
    }
}
