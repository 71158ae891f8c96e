using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Catalog.Marc.Files;

/// <summary>Makes what has been written survive a power failure.</summary>
internal static partial class Disk
{
    private const int ReadOnly = 0;

    public static void SyncFile(string path)
    {
        // Unix syncs a file that is open only for reading, so another user's file is no obstacle.
        var access = OperatingSystem.IsWindows() ? FileAccess.Write : FileAccess.Read;
        using var file = File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>A new or renamed file keeps its name only once its folder has been synced.</summary>
    public static void SyncFolder(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // A drop folder may let us write and not read. It cannot be opened then, and the system syncs it in its own
        // time.
        var descriptor = Open(path, ReadOnly);
        if (descriptor >= 0)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(folder);
        }
    }

    public static void SyncFolderOf(string file) => SyncFolder(Path.GetDirectoryName(Path.GetFullPath(file))!);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
