using System.CommandLine;
using Catalog.Index.Readiness;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Alerts;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>Shows the SDI-ready rows (Z324): those of one record, or all as a table.</summary>
internal static class ReadyCommand
{
    private static readonly Argument<string> Id = new("ID") { Description = "The record's 001" };

    public static Command Create()
    {
        var command = new Command("ready", "Show where and when a record became news")
        {
            Id, CommandFrame.Database, CommandFrame.Location, CommandFrame.Json,
        };
        return command.Runs(Run);
    }

    public static ExportedTable Rows(Site site, bool isFixedWidth)
    {
        if (!site.Catalogue.Store.Read(DocumentNumbers.Of).AreIds)
        {
            Console.Error.WriteLine("Note: the records' ids are not all distinct numbers of up to nine digits, "
                + "so doc_number is the store's own number of each record. --with-ids adds the ids.");
        }

        var entries = site.Catalogue.Ready.All();
        if (isFixedWidth)
        {
            entries = entries.Select(CutToFit);
        }

        var calendar = SiteCalendar.Of(site.Catalogue);
        return new ExportedTable(ReadyLayout.Layout, entries.Select(entry => ReadyLayout.Cells(entry, calendar)));
    }

    public static ExportedTable RowsWithIds(Site site)
    {
        var calendar = SiteCalendar.Of(site.Catalogue);
        var rows = site.Catalogue.Ready.All().Select(entry => ReadyLayout.CellsWithIds(entry, calendar));
        return new ExportedTable(ReadyLayout.WithIds, rows);
    }

    // Real enumerations often go on with their dates, and a row without its end serves better than none.
    private static ReadyEntry CutToFit(ReadyEntry entry)
    {
        var fitted = ReadyLayout.Fitted(entry);
        if (fitted != entry)
        {
            CommandFrame.Warn($"{entry.Record.Id} at {entry.Location}: the enumeration \"{entry.Enumeration}\" "
                + $"is cut to {ReadyLayout.LevelWidth} bytes a level. CSV has room for it.");
        }

        return fitted;
    }

    private static int Run(Site site, ParseResult arguments)
    {
        var catalogue = site.ExistingCatalogue;
        var key = catalogue.Names.KeyOf(
            arguments.GetValue(CommandFrame.Database),
            arguments.GetValue(CommandFrame.Location),
            arguments.GetRequiredValue(Id));
        var ready = catalogue.Ready.Of(key)
            ?? throw new CatalogException($"There is no record {key.Id} in {key.Database}.");

        var calendar = SiteCalendar.Of(catalogue);
        List<ShownRow> rows =
        [
            .. from row in ready
               let date = ReadyLayout.Date(row.At, calendar)
               select new ShownRow(row.Location, row.Enumeration, date, ReadyLayout.Hour(row.At, calendar)),
        ];
        arguments.Report(rows, () => Print(rows));
        return CommandFrame.Done;
    }

    private static void Print(List<ShownRow> rows)
    {
        if (rows.Count == 0)
        {
            Console.WriteLine("Nothing has arrived for it.");
        }

        foreach (var row in rows)
        {
            var remark = row.Date == ReadyLayout.OldStock ? " (old stock)" : "";
            Console.WriteLine($"{row.Location,-12} {row.Date} {row.Hour}  {row.Enumeration}{remark}");
        }
    }

    private sealed record ShownRow(string Location, string Enumeration, string Date, string Hour);
}
