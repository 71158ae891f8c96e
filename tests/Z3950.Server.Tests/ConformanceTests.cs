namespace Z3950.Server.Tests;

/// <summary>
/// Runs the conformance script, which drives yaz-client, against a server with the script's catalogue.
/// </summary>
public class ConformanceTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "conformance");

    [Fact]
    public void Every_case_passes()
    {
        using var site = LoadedSite();

        var result = RunScript(site.Start());

        var failures = result.Output.Split('\n').Where(line => line.Contains("FAIL"));
        Assert.True(result.ExitCode == 0, result.Errors + string.Join('\n', failures));
        Assert.Matches(@"\n\d{3} passed, 0 failed", result.Output);
    }

    [Fact]
    public void The_script_notices_a_missing_record()
    {
        using var site = LoadedSite();
        site.Run("delete", "c3");

        var result = RunScript(site.Start());

        Assert.Contains("Title: First Words in Field: expected c1 c3, got c1", result.Output);
    }

    private static TestSite LoadedSite()
    {
        OutsideTool.Find("yaz-client");
        var site = new TestSite();
        site.Run("load", Path.Combine(Folder, "catalogue.mrk"));
        return site;
    }

    private static ToolResult RunScript(TestSite site) =>
        OutsideTool.Run("python3", [Path.Combine(Folder, "run"), $"127.0.0.1:{site.Port}"]);
}
