namespace Z3950.Server.Tests;

public class ConformanceTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "conformance");

    [Fact]
    public void Every_case_passes_and_a_missing_record_is_noticed()
    {
        OutsideTool.Find("yaz-client");
        using var site = new TestSite();
        site.Run("load", Path.Combine(Folder, "catalogue.mrk"));
        site.Start();
        var whole = Run();
        Assert.True(whole.ExitCode == 0, whole.Errors + string.Join('\n', whole.Output.Split('\n').Where(line => line.Contains("FAIL"))));
        Assert.Matches(@"\n\d{3} passed, 0 failed", whole.Output);

        site.Run("delete", "c3");
        Assert.Contains("Title: First Words in Field: expected c1 c3, got c1", Run().Output);

        ToolResult Run() => OutsideTool.Run("python3", [Path.Combine(Folder, "run"), $"127.0.0.1:{site.Port}"]);
    }
}
