using System.CommandLine;
using System.Net;
using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>User profiles (Z61).</summary>
internal static class ProfileCommands
{
    private static readonly Option<string?> Patron = new("--patron")
    {
        Description = "The patron who is signed in",
        HelpName = "ID",
    };

    private static readonly Option<string?> Address = new("--address")
    {
        Description = "The station's IP address",
        HelpName = "ADDRESS",
    };

    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = "A profile's id",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var import = TableCommands.Import(
            "Add profiles, and replace those with the same id",
            ProfileLayout.Layout,
            (site, table, _) => site.Get<Profiles>().Import(table));
        var export = TableCommands.Export(new Command("export", "Write every profile"), AllProfiles);
        var resolve = new Command("resolve", "Show which profile a user gets, and why")
        {
            Patron, Address, CommandFrame.Json,
        };
        var delete = new Command("delete", "Delete profiles, and say what their users get instead") { Ids };
        return new Command("profile", "User profiles (Z61): who sees what")
        {
            import, export, resolve.Runs(Resolve), delete.Runs(Delete),
        };
    }

    /// <summary>The visitor that --patron and --address describe.</summary>
    public static Visitor VisitorOf(Site site, string? patron, string? address)
    {
        var station = address is null ? null : ParseAddress(address);
        var visitor = site.Existing<Admission>().For(patron?.Trim(), station);
        if (patron is not null && visitor.Patron is null)
        {
            throw new CatalogException($"There is no patron {patron}.");
        }

        return visitor;
    }

    // The runtime reads "10.1" as 10.0.0.1, so an IPv4 address has to be written as the runtime would write it.
    private static IPAddress ParseAddress(string text)
    {
        var isVersion6 = text.Contains(':');
        if (IPAddress.TryParse(text, out var address) && (isVersion6 || address.ToString() == text.Trim()))
        {
            return address;
        }

        throw new CatalogException($"--address: \"{text}\" is no IP address such as 10.1.235.78.");
    }

    private static ExportedTable AllProfiles(Site site, ParseResult arguments) =>
        new(ProfileLayout.Layout, site.Get<Profiles>().All().Select(ProfileLayout.Cells));

    private static int Resolve(Site site, ParseResult arguments)
    {
        var visitor = VisitorOf(site, arguments.GetValue(Patron), arguments.GetValue(Address));
        var cells = TableCommands.Named(ProfileLayout.Layout, ProfileLayout.Cells(visitor.Profile));
        var result = new Dictionary<string, object?>(cells)
        {
            ["reason"] = visitor.Reason,
            ["default_base"] = visitor.DefaultBase,
        };
        arguments.Report(result, () => Print(visitor, cells));
        return CommandFrame.Done;
    }

    private static void Print(Visitor visitor, Dictionary<string, object?> cells)
    {
        var name = visitor.Profile.Id is "" ? "(built in)" : visitor.Profile.Id;
        Console.WriteLine($"Profile {name}, since {visitor.Reason}.");

        var afterId = cells.Skip(1);
        foreach (var (column, value) in afterId.Where(cell => cell.Value is not ""))
        {
            Console.WriteLine($"  {column,-24}{value}");
        }
    }

    private static int Delete(Site site, ParseResult arguments)
    {
        var ids = arguments.GetRequiredValue(Ids);
        var removals = site.Existing<Profiles>().DeleteAll(ids);
        foreach (var line in removals.SelectMany(removal => removal.Describe(Language.English)))
        {
            CommandFrame.Warn(line);
        }

        Console.WriteLine($"{removals.Count} deleted, {ids.Length - removals.Count} not found.");
        return CommandFrame.Done;
    }
}
