using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Spectre.Console;

namespace Z3950.Server.Commands;

internal static class SearchCommand
{
    public static Command Create()
    {
        var words = new Argument<string[]>("FIND")
        {
            Description = "A FIND command, such as \"wti=tide? and wyr=1990->1999\"",
            Arity = ArgumentArity.OneOrMore,
        };
        var limit = new Option<int>("--limit") { Description = "The most records to list", DefaultValueFactory = _ => 100, HelpName = "N" };
        var adjacency = new Option<bool>("--adjacency") { Description = "Several words are a phrase, without quotation marks" };
        var patron = new Option<string?>("--patron") { Description = "Search as this patron would", HelpName = "ID" };
        var address = new Option<string?>("--address")
        {
            Description = "Search as a station with this IP address would",
            HelpName = "ADDRESS",
        };
        var command = new Command("search", "Try a FIND command. No profile applies, unless --patron or --address is given")
        {
            words, CommandFrame.Database, limit, adjacency, patron, address, CommandFrame.Json,
        };
        return command.Runs((site, arguments) =>
        {
            var query = FindParser.Parse(
                string.Join(' ', arguments.GetRequiredValue(words)), site.ExistingCatalogue.AccessPoints, arguments.GetValue(adjacency));
            site.Catalogue.KeepUp();
            var (who, where) = (arguments.GetValue(patron), arguments.GetValue(address));
            var view = (who ?? where) is null ? site.Catalogue.Unrestricted : AccessCommands.Choose(site, who, where).View;
            var scope = view.Scope(arguments.GetValue(CommandFrame.Database) ?? DatabaseNames.Bibliographic);
            var page = new ResultPage(Start: 0, arguments.GetValue(limit));
            using var result = view.Search(new CatalogueRequest(scope, query) { Page = page });
            List<Hit> hits = [.. result.Records(SearchLimits.None).OfType<FoundRecord>().Select(Hit.Of)];
            arguments.Report(new { Hits = result.Hits.Count, Records = hits }, () => Print(hits, result.Hits.Count));
            return CommandFrame.Done;
        });
    }

    private static void Print(List<Hit> hits, int count)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumn(new TableColumn("Id").NoWrap()).AddColumns("Title", "Author", "Year");
        hits.ForEach(hit => table.AddRow(new Text(hit.Id), new Text(hit.Title), new Text(hit.Author), new Text($"{hit.Year}")));
        AnsiConsole.Profile.Width = Console.IsOutputRedirected ? 160 : AnsiConsole.Profile.Width;
        if (hits.Count > 0)
        {
            AnsiConsole.Write(table);
        }

        var listed = count > hits.Count ? $"; the first {hits.Count:N0} are listed. --limit lists more" : "";
        Console.WriteLine($"{LoadReport.Counted(count, "hit")}{listed}.");
    }

    private sealed record Hit(string Id, string Title, string Author, int? Year)
    {
        public static Hit Of(FoundRecord found) =>
            new(found.Key.Id, found.Record.Description.Title(), found.Record.Description.Author(), found.Record.Description.Year());
    }
}
