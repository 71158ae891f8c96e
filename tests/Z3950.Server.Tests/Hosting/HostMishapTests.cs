using System.Diagnostics;
using System.IO.Pipes;
using System.Net.Sockets;
using System.Text;
using Serilog;
using Z3950.Server.Logging;

namespace Z3950.Server.Tests.Hosting;

/// <summary>What the machine around the server does to it.</summary>
public sealed class HostMishapTests : IDisposable
{
    private readonly TestSite site = new();
    private Process? server;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        site.Dispose();
    }

    [Fact]
    public void Systemd_is_told_when_the_server_is_ready_and_when_it_stops()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has systemd.");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.ReceiveTimeout = 60_000;
        systemd.Bind(new UnixDomainSocketEndPoint(site.Folder["notify"]));
        Serve("export NOTIFY_SOCKET=notify BATHSERVER_PORT=tcp://10.0.0.1:2200");
        Assert.Equal("READY=1", Receive());
        new Wire(site.Port).Dispose();
        Terminate();
        Assert.Equal("STOPPING=1", Receive());

        string Receive()
        {
            var message = new byte[100];
            return Encoding.ASCII.GetString(message, 0, systemd.Receive(message));
        }
    }

    [Fact]
    public void An_output_that_is_full_from_the_start_keeps_the_server_neither_from_serving_nor_from_stopping()
    {
        Serve("head -c 65536 /dev/zero");
        Assert.True(TestSite.Eventually(IsHealthy, answers => answers));
        Terminate();
        Assert.True(server!.WaitForExit(TimeSpan.FromSeconds(30)));
        Assert.Equal(0, server.ExitCode);
    }

    [Fact]
    public void An_unread_log_holds_a_bounded_number_of_bytes()
    {
        const int Lines = 1000;
        using var output = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader =
            new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, output.ClientSafePipeHandle));
        using var log = new LoggerConfiguration()
            .WriteTo.Sink(new BatchingSink(output, new LineFormatter(false, false))).CreateLogger();
        for (var i = 0; i < Lines; i++)
        {
            log.Information("{Text}", new string('x', 60_000));
        }

        // As the pipe is read, the queue gets room for a line that marks the end.
        var kept = 0;
        while (reader.ReadLine() is { Length: > 3 })
        {
            kept++;
            log.Information("end");
        }

        Assert.InRange(kept, 100, 200);
    }

    [Fact]
    public async Task No_request_needs_a_file_handle_to_open_a_library()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists what a process has mapped.");
        string[] paths =
        [
            "/sru/UNICORN?query=tides&recordSchema=mods", "/sru/UNICORN?query=tides&recordSchema=dc",
            "/oai?verb=ListRecords&metadataPrefix=oai_dc", "/search?q=tides", "/record/UNICORN/a", "/signin",
        ];
        site.Load(Records.Book("a", "245 00 $aTides")).Start();
        var atStart = Libraries();
        foreach (var path in paths)
        {
            await site.Http.GetStringAsync(path, Cancel);
        }

        Assert.Empty(Libraries().Except(atStart));

        List<string> Libraries() =>
        [
            .. File.ReadLines($"/proc/{site.Server!.Id}/maps").Select(line => line.Split(' ')[^1])
                .Where(path => path.EndsWith(".dll", StringComparison.Ordinal) || path.Contains(".so")),
        ];
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Connections_leave_the_server_some_file_handles(bool overHttp)
    {
        OutsideTool.Find("prlimit");
        site.Load(Records.Book("a", "245 00 $aTides")).Start();
        await site.Http.GetStringAsync("/health", Cancel);
        var limit = OpenFiles() + 150;
        OutsideTool.Run("prlimit", ["--pid", $"{site.Server!.Id}", $"--nofile={limit}:"]);
        var port = overHttp ? site.HttpPort : site.Port;
        List<TcpClient> crowd = [.. Enumerable.Range(0, 200).Select(_ => new TcpClient("127.0.0.1", port))];
        Assert.Contains("No file handle", TestSite.Eventually(() => site.Log, log => log.Contains("No file handle")));
        Assert.InRange(OpenFiles(), 0, limit - 30);
        Assert.Contains("Tides", await site.Http.GetStringAsync("/sru/UNICORN?query=tides&recordSchema=mods", Cancel));
        crowd.ForEach(client => client.Dispose());

        int OpenFiles() => Directory.GetFileSystemEntries($"/proc/{site.Server!.Id}/fd").Length;
    }

    [Fact]
    public void Too_little_memory_is_explained()
    {
        var records = Enumerable.Range(0, 5000).Select(id => Records.Book($"{id}", $"520 __ $a{NewWords(id)}"));
        var load = site.Arguments("load", site.MarcFile(records));
        var result = OutsideTool.Run("env", ["DOTNET_GCHeapHardLimit=0x4000000", TestSite.Program, .. load]);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains("not enough memory", result.Errors);
    }

    private static string NewWords(int id) =>
        string.Join(' ', Enumerable.Range(0, 600).Select(word => $"w{id}x{word}"));

    private bool IsHealthy()
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/health");
            using var response = site.Http.Send(request, Cancel);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <summary>Starts the server after a line of shell, with an output that nobody reads.</summary>
    private void Serve(string first)
    {
        var serve = site.Arguments("serve", "--port", $"{site.Port}", "--http-port", $"{site.HttpPort}");
        string[] script = ["-c", $"{first}; exec \"$@\"", "sh", TestSite.Program, .. serve];
        server = Process.Start(new ProcessStartInfo(OutsideTool.Find("sh"), script)
        {
            RedirectStandardOutput = true,
            WorkingDirectory = site.Folder.Path,
        });
    }

    private void Terminate() => OutsideTool.Run("sh", ["-c", $"kill -TERM {server!.Id}"]);
}
