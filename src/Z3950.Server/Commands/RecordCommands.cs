using System.CommandLine;
using Catalog.Index.Changes;

namespace Z3950.Server.Commands;

/// <summary>The commands that change records by id.</summary>
internal static class RecordCommands
{
    public static Command Delete() => Create("delete", "Delete records by id", "deleted", (run, id) => run.Delete(id));

    public static Command Hide() =>
        Create("hide", "Take records out of every search, scan and harvest; they stay hidden when loaded again", "hidden",
            (run, id) => run.SetHidden(id, true));

    public static Command Unhide() => Create("unhide", "Show hidden records again", "unhidden", (run, id) => run.SetHidden(id, false));

    private static Command Create(string name, string description, string done, Func<ChangeRun, string, Outcome> change)
    {
        var ids = new Argument<string[]>("ID") { Description = "A record's 001", Arity = ArgumentArity.OneOrMore };
        return new Command(name, description) { ids, CommandFrame.Database, CommandFrame.Location, CommandFrame.Json }.Runs(
            (site, arguments) =>
        {
            var catalogue = site.ExistingCatalogue;
            var places = arguments.GetRequiredValue(ids)
                .Select(
                    id => catalogue.Names.KeyOf(arguments.GetValue(CommandFrame.Database), arguments.GetValue(CommandFrame.Location), id))
                .ToLookup(key => new ChangeOptions { Database = key.Database, Location = key.Location }, key => key.Id);
            List<(string Id, Outcome Outcome)> outcomes = [];
            foreach (var place in places)
            {
                using var run = catalogue.BeginChanges(place.Key);
                outcomes.AddRange(place.Select(id => (id, change(run, id))));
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
            return missing.Count > 0 && name != "delete" ? CommandFrame.Rejected : CommandFrame.Done;
        });
    }
}
