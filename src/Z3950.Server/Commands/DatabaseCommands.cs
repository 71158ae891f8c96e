using System.CommandLine;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Marc;
using Catalog.Services.Access;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>The commands on whole databases.</summary>
internal static class DatabaseCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "The database" };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Drop it though it holds records, which are deleted",
    };

    public static Command Create()
    {
        var drop = new Command("drop", "Remove a database, such as one that a mistyped --database has made")
        {
            Name, Force, CommandFrame.Json,
        };
        return new Command("database", "Remove a database") { drop.Runs(Drop) };
    }

    private static int Drop(Site site, ParseResult arguments)
    {
        var catalogue = site.ExistingCatalogue;
        var database = DatabaseDrop.Check(
            catalogue.Store, catalogue.Names, arguments.GetRequiredValue(Name), arguments.GetValue(Force)).Name;
        RefuseIfInUse(site, database);
        var deleted = DatabaseDrop.Run(catalogue.Store, catalogue.BeginChanges, database);
        if (catalogue.Names.Find(database) is not null)
        {
            CommandFrame.Warn($"the settings name {database}, so it is still offered, empty, until they no longer do.");
        }

        arguments.Report(
            new { Dropped = database, Deleted = deleted },
            () => Console.WriteLine($"{database} has been dropped, with {LoadReport.Counted(deleted, "record")}."));
        return CommandFrame.Done;
    }

    /// <summary>Refuses to drop a database whose absence would do harm elsewhere.</summary>
    private static void RefuseIfInUse(Site site, string database)
    {
        // A denial whose name is no base applies to every database.
        var denied = site.Get<Profiles>().All()
            .FirstOrDefault(profile => profile.Denials.Any(each => Names(each.Denial.Base)));
        if (denied is not null)
        {
            throw new CatalogException(
                $"The profile {denied.Id} has a denial in {database}, which would then apply to every database. "
                + "Remove that denial first. Nothing was changed.");
        }

        if (site.Settings.Publishing.Sets.FirstOrDefault(set => Names(set.Value.Base)).Key is { } name)
        {
            throw new CatalogException(
                $"Publishing:Sets:{name} publishes {database}. Remove that setting first. Nothing was changed.");
        }

        bool Names(string given) => given.Trim().Equals(database, StringComparison.OrdinalIgnoreCase);
    }
}
