using System.CommandLine;
using Catalog.Index.Checking;
using Catalog.Services.Monitoring;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var command = new Command("status", "Show what the catalogue holds, and how each part of it is doing")
        {
            CommandFrame.Json,
        };
        return command.Runs(Run);
    }

    private static int Run(Site site, ParseResult arguments)
    {
        var conditions = site.Existing<Conditions>().Read();
        CatalogueStatus status;
        try
        {
            status = CatalogueStatus.Of(site.Catalogue);
        }
        catch (Exception) when (conditions.Exists(condition => condition.Health == Health.Failing))
        {
            // The conditions are needed most when the counts cannot be had.
            arguments.Report(new { Conditions = conditions }, () => Print(conditions));
            throw;
        }

        var result = new
        {
            status.Databases,
            status.Searchable,
            status.Items,
            status.HoldingsRecords,
            status.LastChange,
            status.Behind,
            status.StoreFormat,
            status.StoreBytes,
            status.IndexBytes,
            Conditions = conditions,
        };
        arguments.Report(result, () => Print(site.Folder, status, conditions));
        return CommandFrame.Done;
    }

    private static void Print(string folder, CatalogueStatus status, List<Condition> conditions)
    {
        List<(string Label, string Value)> lines = [("Data folder", $"{folder} (store format {status.StoreFormat})")];
        foreach (var database in status.Databases)
        {
            var kind = database.IsAuthority ? "authority records" : "records";
            lines.Add((database.Name, $"{database.Records:N0} {kind}"));
        }

        lines.Add(("Searchable", $"{status.Searchable:N0} records"));
        lines.Add(("Items", $"{status.Items:N0}"));
        lines.Add(("Holdings", $"{status.HoldingsRecords:N0} records"));
        lines.Add(("On disk", $"store {status.StoreBytes / 1e6:N1} MB, index {status.IndexBytes / 1e6:N1} MB"));
        var width = lines.Max(line => line.Label.Length);
        foreach (var (label, value) in lines)
        {
            Console.WriteLine($"{label.PadRight(width)}  {value}");
        }

        Console.WriteLine();
        Print(conditions);
    }

    private static void Print(List<Condition> conditions)
    {
        var width = conditions.Max(condition => condition.Name.Length);
        foreach (var condition in conditions)
        {
            var health = condition.Health == Health.Ok ? "ok" : $"{condition.Health}".ToUpperInvariant();
            var message = condition.Message.ReplaceLineEndings(" ");
            Console.WriteLine($"{condition.Name.PadRight(width)}  {health,-7}  {message}");
        }
    }
}
