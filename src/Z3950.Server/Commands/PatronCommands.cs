using System.CommandLine;
using Catalog.Marc;
using Catalog.Services.Access;
using Spectre.Console;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>Patrons and staff accounts.</summary>
internal static class PatronCommands
{
    private static readonly Argument<string> Id = new("ID") { Description = "The name to sign in with" };

    private static readonly Option<string?> Library = new("--library")
    {
        Description = "Staff of this library only, instead of an administrator",
        HelpName = "CODE",
    };

    public static Command Create()
    {
        var import = TableCommands.Import(
            "Add and update patrons. Columns: id name email address profile password staff admin library delete",
            Patrons.Layout,
            (site, table, _) => site.Get<Patrons>().Import(table));
        var staff = new Command(
            "staff",
            "Make a staff account, or give it a new password. The password is asked for, or read from standard input")
        {
            Id, Library,
        };
        return new Command("patron", "Patrons, partner libraries and staff") { import, staff.Runs(MakeStaff) };
    }

    private static int MakeStaff(Site site, ParseResult arguments)
    {
        var id = arguments.GetRequiredValue(Id).Trim();
        var password = ReadPassword();
        if (id.Length == 0 || password.Length < Patrons.ShortestPassword)
        {
            throw new CatalogException(
                $"The account needs an id, and a password of at least {Patrons.ShortestPassword} characters.");
        }

        var patrons = site.Get<Patrons>();
        var warning = patrons.AnyHasPassword ? null : patrons.FirstPasswordWarning;
        var staff = patrons.MakeStaff(id, arguments.GetValue(Library), password);
        if (warning is not null)
        {
            CommandFrame.Warn(warning);
        }

        var standing = staff.IsAdmin ? "an administrator" : "staff";
        Console.WriteLine($"{id} can now sign in as {standing} at {site.Settings.Http.Address()}/signin");
        if (!site.Existed)
        {
            Console.WriteLine(
                $"The account is in a new, empty catalogue in {site.Folder}, and not in the built-in sample.");
        }

        return CommandFrame.Done;
    }

    private static string ReadPassword() => Console.IsInputRedirected
        ? Console.ReadLine() ?? ""
        : AnsiConsole.Prompt(new TextPrompt<string>("Password:").Secret());
}
