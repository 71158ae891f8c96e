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
    private const int Reserve = 64;
    private const int OpenFilesResource = 7;
    private const int MillisecondsBetweenWarnings = 60_000;

    private static long nextWarning;

    /// <summary>How many the process may have open.</summary>
    public static long Limit()
    {
        // Elsewhere the resource has another number, or there is no limit.
        if (!OperatingSystem.IsLinux() || GetLimit(OpenFilesResource, out var limit) != 0)
        {
            return int.MaxValue;
        }

        return (long)Math.Min(limit.Soft, int.MaxValue);
    }

    /// <summary>
    /// Whether a new connection may keep its handle. Each takes the lowest free number, so the highest stay free.
    /// </summary>
    public static bool CanSpare(Socket accepted)
    {
        if (accepted.SafeHandle.DangerousGetHandle() < Limit() - Reserve)
        {
            return true;
        }

        if (Environment.TickCount64 >= Volatile.Read(ref nextWarning))
        {
            Volatile.Write(ref nextWarning, Environment.TickCount64 + MillisecondsBetweenWarnings);
            Log.Warning("No file handle is left for a new connection. Raise the limit of {Limit} open files", Limit());
        }

        return false;
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, out Limits limits);

    private readonly record struct Limits(nuint Soft, nuint Hard);
}
