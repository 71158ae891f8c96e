using System.Text.Json;
using Catalog.Marc;

namespace Z3950.Server.Tests.Operation;

/// <summary>What an operator does to a site and sees of it.</summary>
internal static class Operator
{
    public static MarcRecord Book(string id, string title = "Tides") =>
        Records.Book(id, $"245 00 $a{title}", $"926 __ $aMAIN$bSTACKS$cQA1$dBOOK$p{id}");

    public static IEnumerable<MarcRecord> Books(int first, int count) =>
        Enumerable.Range(first, count).Select(number => Book($"r{number}"));

    public static string StoreFile(this TestSite site) => Path.Combine(site.Data, "catalog.db");

    /// <summary>Runs a shell command in the site's folder, where "$@" is the program with those words.</summary>
    public static ToolResult Shell(this TestSite site, string script, params string[] words) =>
        OutsideTool.Run(
            "bash",
            ["-o", "pipefail", "-c", script, "-", TestSite.Program, .. site.Arguments(words)],
            folder: site.Folder.Path);

    /// <summary>A clean stop, as by systemd.</summary>
    public static void Stop(this TestSite site)
    {
        OutsideTool.Run("bash", ["-c", $"kill -TERM {site.Server!.Id}"]);
        Assert.True(site.Server.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, site.Server.ExitCode);
        site.Kill();
    }

    public static int ServedHits(this TestSite site, string word = "tides") =>
        int.Parse(site.Xml($"/sru/UNICORN?query={word}&maximumRecords=0").Named("numberOfRecords").Single().Value);

    public static int StoredHits(this TestSite site, string word = "tides") =>
        site.Json("search", word).GetProperty("hits").GetInt32();

    /// <summary>As the command status gives it: "warning: The message."</summary>
    public static string Condition(this TestSite site, string name)
    {
        var all = JsonElement.Parse(site.Try("status", "--json").Output).GetProperty("conditions").EnumerateArray();
        var condition = all.Single(each => each.GetProperty("name").GetString() == name);
        return $"{condition.GetProperty("health")}: {condition.GetProperty("message")}";
    }

    public static string ConditionOnce(this TestSite site, string name, string health) =>
        TestSite.Eventually(() => site.Condition(name), text => text.StartsWith(health, StringComparison.Ordinal));

    public static (int Status, JsonElement Body) Health(this TestSite site)
    {
        using var response = site.Http.GetAsync("/health").GetAwaiter().GetResult();
        var body = response.Content.ReadAsStringAsync().GetAwaiter().GetResult();
        return ((int)response.StatusCode, JsonElement.Parse(body));
    }

    /// <summary>What is new to the recipient "union", by id and in order. A deletion ends in a minus.</summary>
    public static string ExportChanges(this TestSite site)
    {
        var text = site.Run("publish", "export", "--recipient", "union", "--format", "text", "--output", "-").Output;
        var records = text.ReplaceLineEndings("\n").Split("\n\n", StringSplitOptions.RemoveEmptyEntries);
        const int StatusInLeaderLine = 11;
        var ids = records
            .Select(record => record.Split('\n'))
            .Select(lines => lines[1]["=001  ".Length..] + (lines[0][StatusInLeaderLine] == 'd' ? "-" : ""));
        return string.Join(' ', ids.Order());
    }
}
