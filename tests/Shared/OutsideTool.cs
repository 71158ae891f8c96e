using System.Diagnostics;
using System.Text;

namespace Testing;

/// <summary>Runs a program that the SDK does not bring, such as yaz-client.</summary>
internal static class OutsideTool
{
    /// <summary>The tool's path. Without the tool the test is skipped, or fails when CI=true.</summary>
    public static string Find(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"{name} is not installed");
        return path!;
    }

    /// <summary>Skips the test if something that it needs is absent. When CI=true, fails it instead.</summary>
    public static void Require(bool present, string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.True(present, reason);
        }

        Assert.SkipUnless(present, reason);
    }

    public static ToolResult Run(
        string name, IEnumerable<string> arguments, byte[]? input = null, string? folder = null)
    {
        using var process = Process.Start(new ProcessStartInfo(Find(name), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Path.GetTempPath(),
        })!;
        using var output = new MemoryStream();
        var copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill();
            Assert.Fail($"{name} did not end");
        }

        copying.Wait();
        return new ToolResult(process.ExitCode, output.ToArray(), errors.Result);
    }
}

internal sealed record ToolResult(int ExitCode, byte[] Bytes, string Errors)
{
    public string Output => Encoding.UTF8.GetString(Bytes);
}
