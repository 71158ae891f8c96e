using System.CommandLine;
using Microsoft.Extensions.Hosting;
using Serilog;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

internal static class ServeCommand
{
    private static readonly (Option<string?> Option, string Setting)[] Addresses =
    [
        (new(
            "--listen") { Description = "The address for Z39.50; 0.0.0.0 or :: opens it to others [default: 127.0.0.1]",
            HelpName = "ADDRESS" }, "Z3950:Listen"),
        (new("--port") { Description = "The Z39.50 port [default: 2200]", HelpName = "PORT" }, "Z3950:Port"),
        (new("--http-listen") { Description = "The address for pages, SRU and OAI-PMH [default: 127.0.0.1]", HelpName = "ADDRESS" },
            "Http:Listen"),
        (new("--http-port") { Description = "The HTTP port [default: 2280]", HelpName = "PORT" }, "Http:Port"),
    ];

    public static Command Create() => Equip(new Command("serve", "Serve the catalogue, or the built-in sample if there is no data folder"));

    public static Command Equip(Command command)
    {
        Array.ForEach(Addresses, address => command.Add(address.Option));
        command.SetAction((arguments, _) => ServeAsync(arguments));
        return command;
    }

    private static async Task<int> ServeAsync(ParseResult arguments)
    {
        var folder = arguments.GetValue(CommandFrame.Data);
        using var sample = folder is null && !Path.Exists(Site.DefaultFolder) ? new Sample.SampleFolder() : null;
        string[] assignments =
        [
            .. arguments.GetValue(CommandFrame.Set) ?? [],
            .. from address in Addresses let value = arguments.GetValue(address.Option) where value is not null
                select $"{address.Setting}={value}",
        ];

        // The site is not disposed: a request that outlasts the stop may still be reading, and the process ends anyway.
        var site = new Site(sample?.Path ?? folder ?? Site.DefaultFolder, assignments, serving: true);
        if (sample is not null)
        {
            Sample.SampleFolder.Load(site);
        }
        else if (!site.Existed)
        {
            Log.Warning("There was no catalogue in {Folder}, so it starts empty", site.Folder);
        }

        foreach (var entry in site.Catalogue.Names.All.ExceptBy(
            site.Catalogue.Names.Stored.Select(stored => stored.Name), entry => entry.Database))
        {
            Log.Warning("The settings name the database {Database}, but nothing has been loaded into it", entry.Database);
        }

        var app = await ServerHost.StartAsync(site);
        Welcome.Write(site, isSample: sample is not null);
        await app.WaitForShutdownAsync();
        Log.Information("Stopped");
        return CommandFrame.Done;
    }
}
