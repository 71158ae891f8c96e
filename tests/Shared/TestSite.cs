using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Writing;

namespace Testing;

/// <summary>The real program on a throw-away data folder: its commands, and its server on loopback.</summary>
internal sealed class TestSite : IDisposable
{
    public static readonly string Program = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "bathserver.exe" : "bathserver");

    private readonly StringBuilder log = new();
    private int files;

    /// <param name="settings">Each as Key=Value.</param>
    public TestSite(params string[] settings)
    {
        Settings = [.. settings];
        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) };
        Http = new HttpClient(handler) { BaseAddress = new Uri($"http://127.0.0.1:{HttpPort}") };
    }

    public TemporaryFolder Folder { get; } = new();

    public string Data => Folder["data"];

    public List<string> Settings { get; }

    public int Port { get; } = Ports.Free();

    public int HttpPort { get; } = Ports.Free();

    public HttpClient Http { get; }

    public Process? Server { get; private set; }

    /// <summary>All that the server has written so far.</summary>
    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    /// <summary>What <paramref name="read"/> gives once that is what is wanted, or after half a minute.</summary>
    public static T Eventually<T>(Func<T> read, Func<T, bool> isWanted)
    {
        for (var deadline = Environment.TickCount64 + 30_000; ; Thread.Sleep(50))
        {
            if (read() is var value && (isWanted(value) || Environment.TickCount64 > deadline))
            {
                return value;
            }
        }
    }

    public string[] Arguments(params string[] words) =>
        [.. words, "--data", Data, .. Settings.SelectMany(setting => new[] { "--set", setting })];

    /// <summary>Runs a command, whatever its exit code.</summary>
    public ToolResult Try(params string[] words) => OutsideTool.Run(Program, Arguments(words), folder: Folder.Path);

    /// <summary>Runs a command that must succeed.</summary>
    public ToolResult Run(params string[] words)
    {
        var result = Try(words);
        Assert.True(result.ExitCode == 0, $"{string.Join(' ', words)}: exit {result.ExitCode}: {result.Output}{result.Errors}");
        return result;
    }

    public JsonElement Json(params string[] words) => JsonElement.Parse(Run([.. words, "--json"]).Output);

    public string Table(params string[] lines) => Folder.Write($"table{++files}.csv", string.Join('\n', lines) + "\n");

    public string MarcFile(IEnumerable<MarcRecord> records) =>
        Folder.Write($"records{++files}.mrc", [.. records.SelectMany(record => Iso2709Writer.ToBytes(record))]);

    public TestSite Load(params IEnumerable<MarcRecord> records)
    {
        Run("load", MarcFile(records));
        return this;
    }

    public TestSite Start()
    {
        var ready = new TaskCompletionSource();
        var start = new ProcessStartInfo(Program, Arguments("serve", "--port", $"{Port}", "--http-port", $"{HttpPort}"))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder.Path,
        };
        Server = Process.Start(start)!;
        Server.OutputDataReceived += (_, line) => Note(line.Data);
        Server.ErrorDataReceived += (_, line) => Note(line.Data);
        Server.BeginOutputReadLine();
        Server.BeginErrorReadLine();
        Assert.True(
            Task.WaitAny([ready.Task, Server.WaitForExitAsync()], TimeSpan.FromMinutes(2)) == 0, $"The server did not start: {Log}");
        return this;

        void Note(string? line)
        {
            lock (log)
            {
                log.AppendLine(line);
            }

            if (line?.Contains("serving ", StringComparison.OrdinalIgnoreCase) == true)
            {
                ready.TrySetResult();
            }
        }
    }

    public void Kill()
    {
        Server?.Kill();
        Server?.WaitForExit();
        Server?.Dispose();
        Server = null;
    }

    public void Dispose()
    {
        Kill();
        Http.Dispose();
        Folder.Dispose();
    }
}
