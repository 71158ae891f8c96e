using Catalog.Index.Viewing;
using Catalog.Services;
using Serilog;
using Z3950.Server.Logging;

namespace Z3950.Server.Hosting;

/// <summary>The start-up text: what is served, how to try it, and how to open it to others.</summary>
internal static class Welcome
{
    public static void Write(Site site, bool isSample)
    {
        var z3950 = site.Settings.Z3950;
        var databases = string.Join(", ", site.Catalogue.Names.Stored
            .Where(database => database.Records > 0 || database.Name == DatabaseNames.Bibliographic)
            .OrderBy(database => database.IsAuthority)
            .Select(database => $"{database.Name} ({database.Records:N0} records)"));
        if (site.Settings.Log.Format == LogFormat.Json)
        {
            Log.Information(
                "Serving {Databases} on {Address} port {Port} and at {Http}",
                databases,
                z3950.Listen,
                z3950.Port,
                site.Settings.Http.Address());
            return;
        }

        var text = Text(site, databases, isSample);

        // On a thread of its own, so that an output which nobody reads cannot keep the server from stopping.
        new Thread(() => Print(text)) { IsBackground = true, Name = "welcome" }.Start();
    }

    private static string Text(Site site, string databases, bool isSample)
    {
        var z3950 = site.Settings.Z3950;
        var http = site.Settings.Http;
        var source = isSample ? "the built-in sample, whose libraries and copies are invented" : site.Folder;
        var word = isSample ? "pride" : "history";
        var dataOption = isSample || site.IsDefaultFolder ? "" : $" --data {site.Folder}";
        var afterLoading = isSample ? "   (then start the server again)" : "";
        var howToOpen = IsLoopback(z3950.Listen) && IsLoopback(http.Listen)
            ? "  Only this machine can connect. To let others in, add --listen 0.0.0.0 --http-listen 0.0.0.0\n"
            : "";
        return $"""
            BathServer is serving {databases} from {source}.

              Try it:     yaz-client {Networks.HostFor(z3950.Listen)}:{z3950.Port}/{DatabaseNames.Bibliographic}
                          Z> find @attr 1=4 {word}
                          Z> show 1
              On the web: {http.Address()}/
              Your own:   {CommandName()} load FILE.mrc{dataOption}{afterLoading}
            {howToOpen}
            """;
    }

    private static bool IsLoopback(string address) => address is "127.0.0.1" or "::1" or "localhost";

    /// <summary>What the user types to run the program, which in a checkout is not its name.</summary>
    private static string CommandName()
    {
        var isInCheckout = Environment.ProcessPath?.Contains(Path.Combine("Z3950.Server", "bin")) == true;
        return isInCheckout ? "dotnet run -c Release --project src/Z3950.Server --" : "bathserver";
    }

    private static void Print(string text)
    {
        try
        {
            Console.WriteLine(text);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A full disk or a closed output loses the text, not the server.
        }
    }
}
