using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Writing;

namespace Testing;

/// <summary>The real program on a throw-away data folder: its commands, and its server on loopback.</summary>
internal sealed class TestSite : IDisposable
{
    /// <summary>The copy of the program beside the tests, which is the one that a coverage run instruments.</summary>
    public static readonly string Program = Path.Combine(
        AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "bathserver.exe" : "bathserver");

    private const int Sigterm = 15;

    private static readonly TimeSpan TimeToStart = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan TimeToWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private readonly StringBuilder log = new();
    private string program = Program;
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

    /// <summary>The Z39.50 port.</summary>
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

    /// <summary>Reads again and again until the value is the wanted one, for half a minute at most.</summary>
    /// <returns>The last value read, wanted or not.</returns>
    public static T Eventually<T>(Func<T> read, Func<T, bool> isWanted)
    {
        var waited = Stopwatch.StartNew();
        var value = read();
        while (!isWanted(value) && waited.Elapsed < TimeToWait)
        {
            Thread.Sleep(PollInterval);
            value = read();
        }

        return value;
    }

    /// <summary>
    /// From now on, runs the program from its own project's output, which is never instrumented. An instrumented
    /// process that has changed its user cannot write to the coverage's files, and crashes as it ends.
    /// </summary>
    public void RunWithoutCoverage()
    {
        // The tests are in tests/PROJECT/bin/CONFIGURATION/FRAMEWORK.
        var project = Path.GetFullPath("../../..", AppContext.BaseDirectory);
        program = Path.GetFullPath(
            Path.Combine(project, "../../src/Z3950.Server", Path.GetRelativePath(project, Program)));
    }

    /// <summary>A command line: those words, then this site's data folder and settings.</summary>
    public string[] Arguments(params string[] words) =>
        [.. words, "--data", Data, .. Settings.SelectMany(setting => new[] { "--set", setting })];

    /// <summary>Runs a command, whatever its exit code.</summary>
    public ToolResult Try(params string[] words) => OutsideTool.Run(program, Arguments(words), folder: Folder.Path);

    /// <summary>Runs a command that must succeed.</summary>
    public ToolResult Run(params string[] words)
    {
        var result = Try(words);
        Assert.True(
            result.ExitCode == 0,
            $"{string.Join(' ', words)}: exit {result.ExitCode}: {result.Output}{result.Errors}");
        return result;
    }

    /// <summary>Runs a command that must succeed, with --json, and parses its output.</summary>
    public JsonElement Json(params string[] words) => JsonElement.Parse(Run([.. words, "--json"]).Output);

    /// <summary>Writes a CSV file, and gives its path.</summary>
    public string Table(params string[] lines) =>
        Folder.Write($"table{NextFileNumber()}.csv", string.Join('\n', lines) + "\n");

    /// <summary>Writes an ISO 2709 file, and gives its path.</summary>
    public string MarcFile(IEnumerable<MarcRecord> records)
    {
        var bytes = records.SelectMany(record => Iso2709Writer.ToBytes(record)).ToArray();
        return Folder.Write($"records{NextFileNumber()}.mrc", bytes);
    }

    public TestSite Load(params IEnumerable<MarcRecord> records)
    {
        Run("load", MarcFile(records));
        return this;
    }

    /// <summary>Starts the server, and waits until it says that it is serving.</summary>
    public TestSite Start()
    {
        var serving = new TaskCompletionSource();
        var arguments = Arguments("serve", "--port", $"{Port}", "--http-port", $"{HttpPort}");
        Server = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder.Path,
        })!;
        Server.OutputDataReceived += (_, line) => AddToLog(line.Data, serving);
        Server.ErrorDataReceived += (_, line) => AddToLog(line.Data, serving);
        Server.BeginOutputReadLine();
        Server.BeginErrorReadLine();

        Task.WaitAny([serving.Task, Server.WaitForExitAsync()], TimeToStart);
        Assert.True(serving.Task.IsCompleted, $"The server did not start: {Log}");
        return this;
    }

    /// <summary>Ends the server at once, as a crash would. The lines that it ran do not count as covered.</summary>
    public void Kill()
    {
        if (Server is null)
        {
            return;
        }

        Server.Kill();
        Server.WaitForExit();
        Server.Dispose();
        Server = null;
    }

    /// <summary>
    /// Asks the server to stop, and kills it if it does not. Only a process that ends by itself writes down which
    /// lines it ran, for the coverage.
    /// </summary>
    public void Terminate()
    {
        if (Server is { HasExited: false } && !OperatingSystem.IsWindows())
        {
            _ = SendSignal(Server.Id, Sigterm);
            Server.WaitForExit(TimeToStop);
        }

        Kill();
    }

    public void Dispose()
    {
        Http.Dispose();
        Terminate();
        Folder.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);

    private int NextFileNumber() => Interlocked.Increment(ref files);

    private void AddToLog(string? line, TaskCompletionSource serving)
    {
        lock (log)
        {
            log.AppendLine(line);
        }

        if (line is not null && line.Contains("serving ", StringComparison.OrdinalIgnoreCase))
        {
            serving.TrySetResult();
        }
    }
}
