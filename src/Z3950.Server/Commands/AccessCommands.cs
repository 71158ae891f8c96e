using System.CommandLine;
using System.Net;
using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.Languages;
using Spectre.Console;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>Patrons, staff accounts and user profiles.</summary>
internal static class AccessCommands
{
    public static Command Patron() => new("patron", "Patrons, partner libraries and staff")
    {
        TableCommands.Import(
            "Add and update patrons. Columns: id name email address profile password staff admin library delete",
            Patrons.Layout, (site, table) => site.Get<Patrons>().Import(table)),
        Staff(),
    };

    public static Command Profile() => new("profile", "User profiles (Z61): who sees what")
    {
        TableCommands.Import(
            "Add profiles, and replace those with the same id", ProfileLayout.Layout, (site, table) => site.Get<Profiles>().Import(table)),
        TableCommands.Export("Write every profile", ProfileLayout.Layout, site => site.Get<Profiles>().All().Select(ProfileLayout.Cells)),
        Resolve(),
        DeleteProfile(),
    };

    private static Command Staff()
    {
        var id = new Argument<string>("ID") { Description = "The name to sign in with" };
        var library =
            new Option<string?>("--library") { Description = "Staff of this library only, instead of an administrator", HelpName = "CODE" };
        var command = new Command("staff",
            "Make a staff account, or give it a new password. The password is asked for, or read from standard input") { id, library };
        return command.Runs((site, arguments) =>
        {
            var (name, place) = (arguments.GetRequiredValue(id).Trim(), arguments.GetValue(library));
            var password = Console.IsInputRedirected
                ? Console.ReadLine() ?? ""
                : AnsiConsole.Prompt(new TextPrompt<string>("Password:").Secret());
            if (name.Length == 0 || password.Length < Patrons.ShortestPassword)
            {
                throw new CatalogException($"The account needs an id, and a password of at least {Patrons.ShortestPassword} characters.");
            }

            var patrons = site.Get<Patrons>();
            var warning = patrons.AnyHasPassword ? null : patrons.FirstPasswordWarning;

            var staff = patrons.MakeStaff(name, place, password);
            Console.Error.Write(warning is null ? "" : $"Warning: {warning}\n");
            var standing = staff.IsAdmin ? "an administrator" : "staff";
            Console.WriteLine($"{name} can now sign in as {standing} at {site.Settings.Http.Address()}/signin");
            if (!site.Existed)
            {
                Console.WriteLine($"The account is in a new, empty catalogue in {site.Folder}, and not in the built-in sample.");
            }

            return CommandFrame.Done;
        });
    }

    private static Command Resolve()
    {
        var patron = new Option<string?>("--patron") { Description = "The patron who is signed in", HelpName = "ID" };
        var address = new Option<string?>("--address") { Description = "The station's IP address", HelpName = "ADDRESS" };
        var command = new Command("resolve", "Show which profile a user gets, and why") { patron, address, CommandFrame.Json };
        return command.Runs((site, arguments) =>
        {
            var visitor = Choose(site, arguments.GetValue(patron), arguments.GetValue(address));
            var cells = TableCommands.Named(ProfileLayout.Layout, ProfileLayout.Cells(visitor.Profile));
            var details = cells.Skip(1).Where(cell => cell.Value is not "").Select(cell => $"  {cell.Key,-24}{cell.Value}\n").ToList();
            (cells["reason"], cells["default_base"]) = (visitor.Reason, visitor.DefaultBase);
            var name = visitor.Profile.Id is "" ? "(built in)" : visitor.Profile.Id;
            arguments.Report(cells, () => Console.Write($"Profile {name}, since {visitor.Reason}.\n{string.Concat(details)}"));
            return CommandFrame.Done;
        });
    }

    /// <summary>The visitor that --patron and --address describe.</summary>
    public static Visitor Choose(Site site, string? patron, string? address)
    {
        var station = address is null ? null
            : IPAddress.TryParse(address, out var parsed) && (address.Contains(':') || parsed.ToString() == address.Trim()) ? parsed
            : throw new CatalogException($"--address: \"{address}\" is no IP address such as 10.1.235.78.");
        var visitor = site.Existing<Admission>().For(patron?.Trim(), station);
        return patron is null || visitor.Patron is not null ? visitor : throw new CatalogException($"There is no patron {patron}.");
    }

    private static Command DeleteProfile()
    {
        var ids = new Argument<string[]>("ID") { Description = "A profile's id", Arity = ArgumentArity.OneOrMore };
        return new Command("delete", "Delete profiles, and say what their users get instead") { ids }.Runs((site, arguments) =>
        {
            var wanted = arguments.GetRequiredValue(ids);
            var removals = site.Existing<Profiles>().DeleteAll(wanted);
            foreach (var line in removals.SelectMany(removal => removal.Describe(Language.English)))
            {
                Console.Error.WriteLine($"Warning: {line}");
            }

            Console.WriteLine($"{removals.Count} deleted, {wanted.Length - removals.Count} not found.");
            return CommandFrame.Done;
        });
    }
}
