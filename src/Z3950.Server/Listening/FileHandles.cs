using System.Net.Sockets;
using System.Runtime.InteropServices;
using Serilog;

namespace Z3950.Server.Listening;

/// <summary>
/// Keeps connections from taking the process's last file handles. Without any, the store cannot be opened, and the
/// runtime ends the process as soon as it needs another thread.
/// </summary>
internal static class FileHandles
{
    /// <summary>So many of the highest handles are never left to a connection.</summary>
    private const int ReservedHandles = 64;

    /// <summary>RLIMIT_NOFILE of getrlimit(2), as Linux numbers it.</summary>
    private const int OpenFilesResource = 7;

    private const int MillisecondsBetweenWarnings = 60_000;

    private static long nextWarning;

    /// <summary>How many handles the process may have open; <see cref="int.MaxValue"/> if that is unknown.</summary>
    public static long Limit()
    {
        // On other systems the resource has another number, or there is no limit.
        if (!OperatingSystem.IsLinux())
        {
            return int.MaxValue;
        }

        var hasFailed = GetLimit(OpenFilesResource, out var limit) != 0;
        return hasFailed ? int.MaxValue : (long)Math.Min(limit.Soft, int.MaxValue);
    }

    /// <summary>
    /// Whether a new connection may keep its handle. The system gives out the lowest free number, so a handle's number
    /// tells how many are in use.
    /// </summary>
    public static bool CanSpare(Socket accepted)
    {
        var limit = Limit();
        var handleNumber = accepted.SafeHandle.DangerousGetHandle();
        if (handleNumber < limit - ReservedHandles)
        {
            return true;
        }

        WarnUnlessDoneRecently(limit);
        return false;
    }

    private static void WarnUnlessDoneRecently(long limit)
    {
        var now = Environment.TickCount64;
        if (now < Volatile.Read(ref nextWarning))
        {
            return;
        }

        Volatile.Write(ref nextWarning, now + MillisecondsBetweenWarnings);
        Log.Warning("No file handle is left for a new connection. Raise the limit of {Limit} open files", limit);
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, out ResourceLimit limit);

    /// <summary>struct rlimit. The soft limit is the one that is enforced.</summary>
    private readonly record struct ResourceLimit(nuint Soft, nuint Hard);
}
