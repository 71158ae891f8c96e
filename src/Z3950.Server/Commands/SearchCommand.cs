using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Services.Access;
using Spectre.Console;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class SearchCommand
{
    private const int WidthWithoutTerminal = 160;

    private static readonly Argument<string[]> Words = new("FIND")
    {
        Description = "A FIND command, such as \"wti=tide? and wyr=1990->1999\"",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<int> Limit = new("--limit")
    {
        Description = "The most records to list",
        DefaultValueFactory = _ => 100,
        HelpName = "N",
    };

    private static readonly Option<bool> Adjacency = new("--adjacency")
    {
        Description = "Several words are a phrase, without quotation marks",
    };

    private static readonly Option<bool> Pqf = new("--pqf")
    {
        Description = "The query is PQF, as in the server's log, and is searched as a Z39.50 client's would be",
    };

    private static readonly Option<string?> Patron = new("--patron")
    {
        Description = "Search as this patron would",
        HelpName = "ID",
    };

    private static readonly Option<string?> Address = new("--address")
    {
        Description = "Search as a station with this IP address would",
        HelpName = "ADDRESS",
    };

    public static Command Create()
    {
        var command = new Command(
            "search", "Try a FIND command or a PQF query. No profile applies, unless --patron or --address is given")
        {
            Words, CommandFrame.Database, Limit, Adjacency, Pqf, Patron, Address, CommandFrame.Json,
        };
        return command.Runs(Run);
    }

    private static int Run(Site site, ParseResult arguments)
    {
        var text = string.Join(' ', arguments.GetRequiredValue(Words));
        var page = new ResultPage(Start: 0, arguments.GetValue(Limit));
        using var result = arguments.GetValue(Pqf)
            ? Replay(site, arguments, text, page)
            : Find(site, arguments, text, page);

        List<Hit> hits = [.. result.Records(SearchLimits.None).OfType<FoundRecord>().Select(Hit.Of)];
        arguments.Report(new { Hits = result.Hits.Count, Records = hits }, () => Print(hits, result.Hits.Count));
        return CommandFrame.Done;
    }

    private static CatalogueResponse Find(Site site, ParseResult arguments, string command, ResultPage page)
    {
        var query = FindParser.Parse(command, site.ExistingCatalogue.AccessPoints, arguments.GetValue(Adjacency));
        site.Catalogue.KeepUp();

        var view = NamedVisitor(site, arguments)?.View ?? site.Catalogue.Unrestricted;
        var scope = view.Scope(arguments.GetValue(CommandFrame.Database) ?? DatabaseNames.Bibliographic);
        return view.Search(new CatalogueRequest(scope, query) { Page = page });
    }

    private static CatalogueResponse Replay(Site site, ParseResult arguments, string query, ResultPage page)
    {
        if (arguments.GetValue(Adjacency))
        {
            throw new CatalogException("--adjacency is for FIND. In PQF, a phrase has @attr 4=1.");
        }

        site.ExistingCatalogue.KeepUp();
        var visitor = NamedVisitor(site, arguments)
            ?? site.Get<Admission>().Public with { View = site.Catalogue.Unrestricted };
        return PqfReplay.Search(site, visitor, query, arguments.GetValue(CommandFrame.Database), page);
    }

    /// <returns>Null when neither --patron nor --address is given.</returns>
    private static Visitor? NamedVisitor(Site site, ParseResult arguments)
    {
        var patron = arguments.GetValue(Patron);
        var address = arguments.GetValue(Address);
        return patron is null && address is null ? null : ProfileCommands.VisitorOf(site, patron, address);
    }

    private static void Print(List<Hit> hits, int count)
    {
        if (hits.Count > 0)
        {
            PrintTable(hits);
        }

        var listed = count > hits.Count ? $"; the first {hits.Count:N0} are listed. --limit lists more" : "";
        Console.WriteLine($"{LoadReport.Counted(count, "hit")}{listed}.");
    }

    private static void PrintTable(List<Hit> hits)
    {
        var table = new Table()
            .Border(TableBorder.Simple)
            .AddColumn(new TableColumn("Id").NoWrap())
            .AddColumns("Title", "Author", "Year");
        foreach (var hit in hits)
        {
            table.AddRow(new Text(hit.Id), new Text(hit.Title), new Text(hit.Author), new Text($"{hit.Year}"));
        }

        if (Console.IsOutputRedirected)
        {
            AnsiConsole.Profile.Width = WidthWithoutTerminal;
        }

        AnsiConsole.Write(table);
    }

    private sealed record Hit(string Id, string Title, string Author, int? Year)
    {
        public static Hit Of(FoundRecord found)
        {
            var description = found.Record.Description;
            return new Hit(found.Key.Id, description.Title(), description.Author(), description.Year());
        }
    }
}
