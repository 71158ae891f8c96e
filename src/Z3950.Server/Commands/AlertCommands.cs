using System.CommandLine;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Readiness;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Services.Restoring;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>New-title alerts: Z325 and Z324.</summary>
internal static class AlertCommands
{
    private static readonly Option<string?> At = new("--at")
    {
        Description = "Act as if it were this time, such as 2027-01-31T06:00",
        HelpName = "TIME",
    };
    private static readonly Option<bool> Force = new("--force") { Description = "Run alerts whose interval has not passed, too" };

    public static Command Create() => new("sdi", "New-title alerts (Z325) and the arrivals that they announce (Z324)")
    {
        Import(),
        Export(),
        Delete(),
        Ready(),
        Mailing(new("run", "Run the alerts that are due, and send every queued letter") { Force },
            (runner, now, arguments) => runner.Run(now, arguments.GetValue(Force))),
        Mailing(new("warn", "Warn once of each alert that is about to expire"), (runner, now, _) => runner.Warn(now)),
    };

    private static Command Import()
    {
        var resubscribe = new Option<bool>("--resubscribe")
        {
            Description = "Also make the alerts that their patrons have deleted or unsubscribed from",
        };
        var command = TableCommands.Import(
            "Add alerts, and update those with the same sequence or name. A column that the table lacks stays as it is",
            AlertLayout.Layout,
            (site, table, arguments) => site.Existing<Subscriptions>().Import(table, arguments.GetValue(resubscribe)));
        command.Add(resubscribe);
        return command;
    }

    private static Command Export()
    {
        var ready = new Option<bool>("--ready") { Description = "Write the SDI-ready rows (Z324) instead" };
        var withIds = new Option<bool>("--with-ids") { Description = "With --ready, add each record's id" };
        var command = new Command("export", "Write every alert, or every SDI-ready row") { ready, withIds };
        return TableCommands.Export(command, (site, arguments) =>
        {
            var isFixedWidth = arguments.GetValue(TableCommands.Format) == TableFormat.Aleph
                && !arguments.GetValue(CommandFrame.Json);
            if (!arguments.GetValue(withIds))
            {
                return arguments.GetValue(ready) ? ReadyRows(site.Catalogue, isFixedWidth) : Alerts(site);
            }

            if (!arguments.GetValue(ready) || isFixedWidth)
            {
                throw new CatalogException("--with-ids goes with --ready, as CSV or JSON.");
            }

            var calendar = SiteCalendar.Of(site.Catalogue);
            var rows = site.Catalogue.Ready.All().Select(entry => ReadyLayout.CellsWithIds(entry, calendar));
            return new ExportedTable(ReadyLayout.WithIds, rows);
        });
    }

    private static ExportedTable Alerts(Site site) => new(
        AlertLayout.Layout,
        site.Get<Subscriptions>().All().Select(alert => AlertLayout.Cells(alert, site.Catalogue, site.Settings.Http)));

    private static ExportedTable ReadyRows(Catalogue catalogue, bool isFixedWidth)
    {
        if (!catalogue.Store.Read(DocumentNumbers.Of).AreIds)
        {
            Console.Error.WriteLine("Note: the records' ids are not all distinct numbers of up to nine digits, "
                + "so doc_number is the store's own number of each record. --with-ids adds the ids.");
        }

        var entries = isFixedWidth ? catalogue.Ready.All().Select(CutToFit) : catalogue.Ready.All();
        var calendar = SiteCalendar.Of(catalogue);
        return new ExportedTable(ReadyLayout.Layout, entries.Select(entry => ReadyLayout.Cells(entry, calendar)));
    }

    // Real enumerations often go on with their dates, and a row without its end serves better than none.
    private static ReadyEntry CutToFit(ReadyEntry entry)
    {
        var fitted = ReadyLayout.Fitted(entry);
        if (fitted != entry)
        {
            Console.Error.WriteLine($"Warning: {entry.Record.Id} at {entry.Location}: the enumeration "
                + $"\"{entry.Enumeration}\" is cut to {ReadyLayout.LevelWidth} bytes a level. CSV has room for it.");
        }

        return fitted;
    }

    private static Command Mailing(Command command, Func<AlertRunner, DateTimeOffset, ParseResult, AlertReport> work)
    {
        command.Add(At);
        command.Add(CommandFrame.Json);
        return command.Runs((site, arguments) =>
        {
            site.Existing<CopiedStore>().Notice();
            var now = arguments.Time(At, site.Catalogue.TimeZone) ?? site.Catalogue.Clock.GetUtcNow();
            var report = work(site.Get<AlertRunner>(), now, arguments);
            var mail = site.Get<Postman>().Send(all: true);
            report.Warnings.Select(warning => $"Warning: {warning}").Concat(mail.Faults).ToList().ForEach(Console.Error.WriteLine);
            var destination = string.IsNullOrWhiteSpace(site.Settings.Mail.Host)
                ? $"written to {Path.Combine(site.Folder, "outbox")}"
                : "sent";
            arguments.Report(
                new { report.Alerts, report.Titles, Queued = report.Letters, mail.Sent, mail.Failed, report.Warnings, mail.Faults },
                () => Console.WriteLine(
                    $"{LoadReport.Counted(report.Alerts, "alert")}, {LoadReport.Counted(report.Titles, "new title")}; "
                    + $"{LoadReport.Counted(mail.Sent, "letter")} {destination}, {mail.Failed:N0} failed."));
            return mail.Failed == 0 ? CommandFrame.Done : CommandFrame.Rejected;
        });
    }

    private static Command Delete()
    {
        var patron = new Argument<string>("PATRON") { Description = "The patron's id" };
        var sequence = new Argument<int>("SEQUENCE") { Description = "As sdi export shows it" };
        return new Command("delete", "Delete an alert") { patron, sequence }.Runs((site, arguments) =>
        {
            var deleted = site.Existing<Subscriptions>()
                .Delete(new Alert(arguments.GetRequiredValue(patron), arguments.GetRequiredValue(sequence)));
            Console.WriteLine(deleted ? "Deleted." : "There is no such alert.");
            return CommandFrame.Done;
        });
    }

    private static Command Ready()
    {
        var id = new Argument<string>("ID") { Description = "The record's 001" };
        var command = new Command("ready", "Show where and when a record became news")
        {
            id, CommandFrame.Database, CommandFrame.Location, CommandFrame.Json,
        };
        return command.Runs((site, arguments) =>
        {
            var catalogue = site.ExistingCatalogue;
            var key = catalogue.Names.KeyOf(
                arguments.GetValue(CommandFrame.Database), arguments.GetValue(CommandFrame.Location), arguments.GetRequiredValue(id));
            if (catalogue.Ready.Of(key) is not { } ready)
            {
                throw new CatalogException($"There is no record {key.Id} in {key.Database}.");
            }

            var calendar = SiteCalendar.Of(catalogue);
            var rows = ready
                .Select(row => new
                {
                    row.Location,
                    row.Enumeration,
                    Date = ReadyLayout.Date(row.At, calendar),
                    Hour = ReadyLayout.Hour(row.At, calendar),
                })
                .ToList();
            var lines = rows.Select(row => $"{row.Location,-12} {row.Date} {row.Hour}  {row.Enumeration}"
                + (row.Date == ReadyLayout.OldStock ? " (old stock)" : ""));
            arguments.Report(
                rows, () => Console.WriteLine(string.Join('\n', lines.DefaultIfEmpty("Nothing has arrived for it."))));
            return CommandFrame.Done;
        });
    }
}
