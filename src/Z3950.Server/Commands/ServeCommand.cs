using System.CommandLine;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Server.Hosting;
using Z3950.Server.Sample;
using Z3950.Server.Settings;

namespace Z3950.Server.Commands;

internal static class ServeCommand
{
    private static readonly (string Setting, Option<string?> Option)[] Addresses =
    [
        ("Z3950:Listen", Option(
            "--listen", "ADDRESS", "The address for Z39.50; 0.0.0.0 or :: opens it to others [default: 127.0.0.1]")),
        ("Z3950:Port", Option("--port", "PORT", "The Z39.50 port [default: 2200]")),
        ("Http:Listen", Option(
            "--http-listen", "ADDRESS", "The address for pages, SRU and OAI-PMH [default: 127.0.0.1]")),
        ("Http:Port", Option("--http-port", "PORT", "The HTTP port [default: 2280]")),
    ];

    public static Command Create() =>
        MakeServe(new Command("serve", "Serve the catalogue, or the built-in sample if there is no data folder"));

    /// <summary>Gives a command the server's options, and makes it serve.</summary>
    public static Command MakeServe(Command command)
    {
        Array.ForEach(Addresses, address => command.Add(address.Option));
        command.SetAction((arguments, _) => ServeAsync(arguments));
        return command;
    }

    /// <summary>The server's options that stand before another command, where they parse and do nothing.</summary>
    public static IEnumerable<string> UnusedOptions(ParseResult arguments) =>
        from address in Addresses
        where arguments.GetResult(address.Option) is not null
        where !arguments.CommandResult.Command.Options.Contains(address.Option)
        select address.Option.Name;

    private static Option<string?> Option(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static async Task<int> ServeAsync(ParseResult arguments)
    {
        var folder = arguments.GetValue(CommandFrame.Data);
        var showsSample = folder is null && !Path.Exists(Site.DefaultFolder);
        using var sample = showsSample ? new SampleFolder() : null;
        string[] assignments =
        [
            .. arguments.Assignments(),
            .. from address in Addresses
               let value = arguments.GetValue(address.Option)
               where value is not null
               select $"{address.Setting}={value}",
        ];

        // The site is not disposed: a request that outlasts the stop may still be reading, and the process ends.
        var site = new Site(sample?.Path ?? arguments.DataFolder(), assignments, serving: true);
        if (showsSample)
        {
            SampleFolder.Load(site);
        }
        else if (!site.Existed)
        {
            Log.Warning("There was no catalogue in {Folder}, so it starts empty", site.Folder);
        }

        foreach (var warning in SettingsReview.Warnings(site.Settings, site.Catalogue.Names, site.Catalogue.Store))
        {
            Log.Warning("{Warning:l}", warning);
        }

        var app = await ServerHost.StartAsync(site);
        Welcome.Write(site, showsSample);
        await app.WaitForShutdownAsync();
        Log.Information("Stopped");
        return CommandFrame.Done;
    }
}
