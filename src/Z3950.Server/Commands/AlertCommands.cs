using System.CommandLine;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;

namespace Z3950.Server.Commands;

/// <summary>New-title alerts: Z325 and Z324.</summary>
internal static class AlertCommands
{
    private const string OldStock = "19000101";

    private static readonly Option<string?> At = new("--at")
    {
        Description = "Act as if it were this time, such as 2027-01-31T06:00",
        HelpName = "TIME",
    };
    private static readonly Option<bool> Force = new("--force") { Description = "Run alerts whose interval has not passed, too" };

    public static Command Create() => new("sdi", "New-title alerts (Z325) and the arrivals that they announce (Z324)")
    {
        TableCommands.Import("Add alerts, and update those with the same sequence or name", AlertLayout.Layout,
            (site, table) => site.Existing<Subscriptions>().Import(table)),
        TableCommands.Export("Write every alert", AlertLayout.Layout,
            site => site.Get<Subscriptions>().All().Select(alert => AlertLayout.Cells(alert, site.Catalogue, site.Settings.Http))),
        Delete(),
        Ready(),
        Mailing(new("run", "Run the alerts that are due, and send every queued letter") { Force },
            (runner, now, arguments) => runner.Run(now, arguments.GetValue(Force))),
        Mailing(new("warn", "Warn once of each alert that is about to expire"), (runner, now, _) => runner.Warn(now)),
    };

    private static Command Mailing(Command command, Func<AlertRunner, DateTimeOffset, ParseResult, AlertReport> work)
    {
        command.Add(At);
        command.Add(CommandFrame.Json);
        return command.Runs((site, arguments) =>
        {
            var report = work(
                site.Existing<AlertRunner>(), arguments.Time(At, site.Catalogue.TimeZone) ?? site.Catalogue.Clock.GetUtcNow(), arguments);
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
            var rows = (catalogue.Ready.Of(key) ?? throw new CatalogException($"There is no record {key.Id} in {key.Database}."))
                .Select(row => (row.Location, row.Enumeration, At: row.At is { } at ? catalogue.Local(at) : (DateTime?)null))
                .Select(row => new
                {
                    row.Location,
                    row.Enumeration,
                    Date = row.At is null ? OldStock : $"{row.At:yyyyMMdd}",
                    Hour = $"{row.At ?? default:HHmm}",
                })
                .ToList();
            arguments.Report(rows, () => Console.WriteLine(string.Join('\n', rows
                .Select(row => $"{row.Location,-12} {row.Date} {row.Hour}  {row.Enumeration}{(row.Date == OldStock ? " (old stock)" : "")}")
                .DefaultIfEmpty("Nothing has arrived for it."))));
            return CommandFrame.Done;
        });
    }
}
