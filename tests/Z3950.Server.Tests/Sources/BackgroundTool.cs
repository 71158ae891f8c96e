using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Z3950.Server.Tests.Sources;

/// <summary>Somebody else's server, which runs on loopback until it is disposed.</summary>
internal sealed class BackgroundTool : IDisposable
{
    private readonly Process process;

    /// <summary>Returns once the port takes connections.</summary>
    public BackgroundTool(string name, int port, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(OutsideTool.Find(name), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Assert.True(TestSite.Eventually(() => IsListening(port), listens => listens), $"{name} did not start");
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private static bool IsListening(int port)
    {
        try
        {
            using var probe = new TcpClient();
            probe.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
