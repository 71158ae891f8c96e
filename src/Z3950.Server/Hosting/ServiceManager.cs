using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Serilog;

namespace Z3950.Server.Hosting;

/// <summary>
/// Tells systemd when the server is ready and when it stops, whenever NOTIFY_SOCKET is set. The platform's AddSystemd
/// first looks for systemd in /proc, where the unit's ProtectProc hides it.
/// </summary>
internal static class ServiceManager
{
    public static void KeepInformed(IHostApplicationLifetime lifetime)
    {
        var notifier = new SystemdNotifier();
        lifetime.ApplicationStarted.Register(() => Tell(notifier, ServiceState.Ready));
        lifetime.ApplicationStopping.Register(() => Tell(notifier, ServiceState.Stopping));
    }

    private static void Tell(SystemdNotifier notifier, ServiceState state)
    {
        try
        {
            notifier.Notify(state);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            Log.Warning("{State} could not be sent to NOTIFY_SOCKET: {Cause}", state.ToString(), fault.Message);
        }
    }
}
