using System.CommandLine;
using Catalog.Index.Changes;

namespace Z3950.Server.Commands;

/// <summary>The commands that change records by id.</summary>
internal static class RecordCommands
{
    private static readonly Option<bool> Holdings = new("--holdings") { Description = "The ids are those of holdings records" };

    public static Command Delete() => Create(
        new("delete", "Delete records by id") { Holdings }, "deleted",
        (run, id, arguments) => arguments.GetValue(Holdings) ? run.DeleteHoldings(id) : run.Delete(id));

    public static Command Hide() => Create(
        new("hide", "Take records out of every search, scan and harvest; they stay hidden when loaded again"), "hidden",
        (run, id, _) => run.SetHidden(id, true));

    public static Command Unhide() =>
        Create(new("unhide", "Show hidden records again"), "unhidden", (run, id, _) => run.SetHidden(id, false));

    private static Command Create(Command command, string done, Func<ChangeRun, string, ParseResult, Outcome> change)
    {
        var ids = new Argument<string[]>("ID") { Description = "A record's 001", Arity = ArgumentArity.OneOrMore };
        command.Add(ids);
        Array.ForEach<Option>([CommandFrame.Database, CommandFrame.Location, CommandFrame.Json], command.Add);
        return command.Runs((site, arguments) =>
        {
            var catalogue = site.ExistingCatalogue;
            var (database, location) = (arguments.GetValue(CommandFrame.Database), arguments.GetValue(CommandFrame.Location));
            var places = arguments.GetRequiredValue(ids).Select(id => catalogue.Names.KeyOf(database, location, id))
                .ToLookup(key => new ChangeOptions { Database = key.Database, Location = key.Location }, key => key.Id);
            List<(string Id, Outcome Outcome)> outcomes = [];
            foreach (var place in places)
            {
                using var run = catalogue.BeginChanges(place.Key);
                outcomes.AddRange(place.Select(id => (id, change(run, id, arguments))));
                run.Finish();
            }

            var missing = outcomes.Where(each => each.Outcome == Outcome.NotFound).Select(each => each.Id).ToList();
            var unchanged = outcomes.Count(each => each.Outcome == Outcome.Unchanged);
            var changed = outcomes.Count - missing.Count - unchanged;
            missing.ForEach(id => Console.Error.WriteLine($"There is no record {id} in {places.First().Key.Database}."));
            arguments.Report(
                new Dictionary<string, object> { [done] = changed, ["unchanged"] = unchanged, ["not_found"] = missing },
                () => Console.WriteLine($"{changed} {done}, {unchanged} unchanged, {missing.Count} not found."));

            // Deleting what is not there is no fault, but a record that was meant to be hidden may still be showing under its true id.
            return missing.Count > 0 && command.Name != "delete" ? CommandFrame.Rejected : CommandFrame.Done;
        });
    }
}
