using System.Text.Json;
using Catalog.Marc.Writing;

namespace Z3950.Server.Tests.Promises;

/// <summary>The keys that the real program writes, on data chosen so that no list of objects is empty.</summary>
internal sealed class JsonKeys : IDisposable
{
    private const string Token = "a token for this test";

    private readonly TestSite site = new($"Api:Token={Token}", "Sdi:Automatic=false");
    private readonly List<string> lines = [];
    private readonly List<string> commandsRun = [];

    public static async Task<List<string>> LinesAsync()
    {
        using var keys = new JsonKeys();
        keys.RunCommands();
        var withJson = Commands.All().Where(each => each.Command.Options.Any(option => option.Name == "--json"));
        var notRun = withJson.Select(each => each.Path).Except(keys.commandsRun).ToList();
        Assert.True(notRun.Count == 0, $"Add to JsonKeys.RunCommands: {string.Join(", ", notRun)}");
        await keys.AskServerAsync();
        return keys.lines;
    }

    public void Dispose() => site.Dispose();

    /// <summary>A good record, one that needs a repair, and one that is rejected.</summary>
    private static byte[] MixedRecords()
    {
        var good = Records.Book("r1", Records.Fixed(), "245 00 $aTides", "926 __ $aMAIN$bSTACKS$cQ1$pB1");
        var withoutId = Records.Book("", "245 00 $aNo id");
        var longId = Records.Book(new string('x', 600), "245 00 $aLong id");
        return [.. new[] { good, withoutId, longId }.SelectMany(record => Iso2709Writer.ToBytes(record))];
    }

    private static IEnumerable<string> Keys(string path, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(entry => Keys($"{path}[]", entry)),
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(key => Keys($"{path}.{key.Name}", key.Value).Append($"{path}.{key.Name}")),
        _ => [],
    };

    private void RunCommands()
    {
        Run("load", site.Folder.Write("mixed.mrc", MixedRecords()));
        Run("patron import", site.Table("id,email", "reader,reader@example.org", ",nobody@example.org"));
        Run("profile import", site.Table("id,denied_library_1", "reader,", "other,NOPE"));
        Run("profile export");
        Run("profile resolve", "--patron", "reader");
        Run("sdi import", site.Table("id,request,delivery_mode", "reader,tides,B", "nobody,tides,B"));
        Run("items", site.Table("record,barcode,library,enumeration_a", "r1,B2,MAIN,v.2", "nope,B3,MAIN,"));
        Run("sdi export");
        Run("sdi ready", "r1");
        Run("sdi run", "--force");
        Run("sdi warn");
        Run("search", "tides");
        Run("export", "--output", site.Folder["all.mrc"]);
        Run("publish export", "--output", site.Folder["public.mrc"]);
        Run("hide", "r1");
        Run("publish triggers");
        Run("unhide", "r1");
        Run("delete", "nope");
        Run("load", site.Folder["mixed.mrc"], "--dry-run");
        Run("load", site.Folder["mixed.mrc"], "--database", "MISTAKE");
        Run("database drop", "MISTAKE", "--force");
        RunPull();
        Run("status");
        Run("check");
        Run("reindex");
        Run("backup", site.Folder["copy"]);
        Run("restore", site.Folder["copy"]);
    }

    private void RunPull()
    {
        using var provider = new StandInProvider();
        provider.Put("oai:x:1", Records.Book("", "245 00 $aNo id either"));
        provider.Put(new Offered("oai:x:2", "2027-01-01", Metadata: ""));
        Run("pull", "--set", $"Sources:home:Oai={provider.Root}");
    }

    private async Task AskServerAsync()
    {
        site.Start();
        await AskAsync(HttpMethod.Get, "/health", []);
        await AskAsync(HttpMethod.Delete, "/api/items/B2", []);
        site.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        await AskAsync(HttpMethod.Put, "/api/records", MixedRecords());
        await AskAsync(HttpMethod.Put, "/api/records/UNICORN/r2", Iso2709Writer.ToBytes(Records.Book("r2")));
        await AskAsync(HttpMethod.Delete, "/api/records/UNICORN/r2", []);
        await AskAsync(HttpMethod.Put, "/api/items/B2", """{"note": "Oversize"}"""u8.ToArray());
        await AskAsync(HttpMethod.Delete, "/api/items/B2", []);
    }

    private void Run(string command, params string[] arguments)
    {
        var result = site.Try([.. command.Split(' '), .. arguments, "--json"]);
        Assert.True(result.ExitCode < 2, $"{command}: {result.Errors}");
        commandsRun.Add(command);
        lines.AddRange(Keys($"{command}: ", JsonElement.Parse(result.Output)));
    }

    private async Task AskAsync(HttpMethod method, string path, byte[] body)
    {
        using var request = new HttpRequestMessage(method, path) { Content = new ByteArrayContent(body) };
        using var response = await site.Http.SendAsync(request, TestContext.Current.CancellationToken);
        var json = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        lines.AddRange(Keys($"{method} {path}: ", JsonElement.Parse(json)));
    }
}
