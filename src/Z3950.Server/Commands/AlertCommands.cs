using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc;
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
    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Run alerts whose interval has not passed, too",
    };

    public static Command Create() => new("sdi", "New-title alerts (Z325) and the arrivals that they announce (Z324)")
    {
        Import(),
        Export(),
        Delete(),
        ReadyCommand.Create(),
        Mailing(
            new Command("run", "Run the alerts that are due, and send every queued letter") { Force },
            (runner, now, arguments) => runner.Run(now, arguments.GetValue(Force))),
        Mailing(
            new Command("warn", "Warn once of each alert that is about to expire"),
            (runner, now, _) => runner.Warn(now)),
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
            var wantsReadyRows = arguments.GetValue(ready);
            var isFixedWidth = arguments.GetValue(TableCommands.Format) == TableFormat.Aleph
                && !arguments.GetValue(CommandFrame.Json);
            if (!arguments.GetValue(withIds))
            {
                return wantsReadyRows ? ReadyCommand.Rows(site, isFixedWidth) : Alerts(site);
            }

            if (!wantsReadyRows || isFixedWidth)
            {
                throw new CatalogException("--with-ids goes with --ready, as CSV or JSON.");
            }

            return ReadyCommand.RowsWithIds(site);
        });
    }

    private static ExportedTable Alerts(Site site)
    {
        var alerts = site.Get<Subscriptions>().All();
        var rows = alerts.Select(alert => AlertLayout.Cells(alert, site.Catalogue, site.Settings.Http));
        return new ExportedTable(AlertLayout.Layout, rows);
    }

    /// <summary>Makes a command write letters, and then send all that are queued.</summary>
    private static Command Mailing(Command command, Func<AlertRunner, DateTimeOffset, ParseResult, AlertReport> write)
    {
        command.Add(At);
        command.Add(CommandFrame.Json);
        return command.Runs((site, arguments) =>
        {
            site.Existing<CopiedStore>().Notice();
            var now = arguments.Time(At, site.Catalogue.TimeZone) ?? site.Catalogue.Clock.GetUtcNow();
            var report = write(site.Get<AlertRunner>(), now, arguments);
            var mail = site.Get<Postman>().Send(all: true);
            foreach (var warning in report.Warnings)
            {
                CommandFrame.Warn(warning);
            }

            foreach (var fault in mail.Faults)
            {
                Console.Error.WriteLine(fault);
            }

            var result = new
            {
                report.Alerts,
                report.Titles,
                Queued = report.Letters,
                mail.Sent,
                mail.Failed,
                report.Warnings,
                mail.Faults,
            };
            arguments.Report(result, () => PrintMailing(site, report, mail.Sent, mail.Failed));
            return mail.Failed == 0 ? CommandFrame.Done : CommandFrame.Rejected;
        });
    }

    private static void PrintMailing(Site site, AlertReport report, int sent, int failed)
    {
        var alerts = LoadReport.Counted(report.Alerts, "alert");
        var titles = LoadReport.Counted(report.Titles, "new title");
        var letters = LoadReport.Counted(sent, "letter");
        var destination = string.IsNullOrWhiteSpace(site.Settings.Mail.Host)
            ? $"written to {Path.Combine(site.Folder, "outbox")}"
            : "sent";
        Console.WriteLine($"{alerts}, {titles}; {letters} {destination}, {failed:N0} failed.");
    }

    private static Command Delete()
    {
        var patron = new Argument<string>("PATRON") { Description = "The patron's id" };
        var sequence = new Argument<int>("SEQUENCE") { Description = "As sdi export shows it" };
        var command = new Command("delete", "Delete an alert") { patron, sequence };
        return command.Runs((site, arguments) =>
        {
            var alert = new Alert(arguments.GetRequiredValue(patron), arguments.GetRequiredValue(sequence));
            var isDeleted = site.Existing<Subscriptions>().Delete(alert);
            Console.WriteLine(isDeleted ? "Deleted." : "There is no such alert.");
            return CommandFrame.Done;
        });
    }
}
