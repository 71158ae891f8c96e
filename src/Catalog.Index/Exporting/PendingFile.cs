using System.Runtime.InteropServices;
using Catalog.Index.Files;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Files;

namespace Catalog.Index.Loading;

/// <summary>
/// An output that takes its name only when it is complete, so that a failed export leaves the last good one in place.
/// A pipe, a device or a link is written to directly.
/// </summary>
public sealed partial class PendingFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private static readonly TimeSpan ReadersPatience = TimeSpan.FromMinutes(2);

    /// <summary>The name under which it is written; null when it is written directly.</summary>
    private readonly string? unfinished;

    private bool isComplete;

    public PendingFile(string path)
    {
        Path = path;
        if (Directory.Exists(path))
        {
            throw new CatalogException($"{path} cannot be written: it is a folder.");
        }

        if (IsStore(path))
        {
            throw new CatalogException($"{path} is a catalogue's store, and is never written over. Name another file.");
        }

        if (!IsDevice(path) && new FileInfo(path).LinkTarget is null)
        {
            unfinished = $"{path}.part";
        }

        try
        {
            var file = new FileStream(
                unfinished ?? path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, BufferSize);
            Stream = file;
            if (unfinished is not null)
            {
                CopyPermissions(path, file);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var reason = fault is DirectoryNotFoundException ? "its folder does not exist" : fault.Message.TrimEnd('.');
            throw new CatalogException($"{path} cannot be written: {reason}.", fault);
        }
    }

    private PendingFile(string path, Stream stream)
    {
        Path = path;
        Stream = stream;
    }

    public string Path { get; }

    public Stream Stream { get; }

    /// <summary>Something depends on the delivery, so a pipe is complete only once all of it has been read.</summary>
    internal bool WaitsForReader { get; set; }

    /// <summary>What is written to it shows on standard output, where a summary must then not go.</summary>
    internal bool IsStandardOutput =>
        Path == StandardOutput.Path
        || (FileStatus.Of(Path) is { } file && file == FileStatus.Of(StandardOutput.Path));

    /// <summary>The output that a command's --output names: standard output for null or "-".</summary>
    internal static PendingFile Named(string? path) => path is null or "-"
        ? new PendingFile(StandardOutput.Path, StandardOutput.Open(BufferSize))
        : new PendingFile(path);

    /// <summary>True for a pipe too.</summary>
    internal static bool IsDevice(string path)
    {
        var isUnderDev = path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);
        return isUnderDev || FileStatus.Of(path) is { IsRegular: false };
    }

    /// <summary>Returns once the content, and its name in its folder, are on disk.</summary>
    public void Complete()
    {
        Stream.Flush();
        if (Stream is FileStream file)
        {
            Deliver(file);
        }

        Stream.Dispose();
        if (unfinished is not null)
        {
            File.Move(unfinished, Path, overwrite: true);
        }

        if (FileStatus.Of(Path) is { IsRegular: true })
        {
            Disk.SyncFolderOf(File.ResolveLinkTarget(Path, returnFinalTarget: true)?.FullName ?? Path);
        }

        isComplete = true;
    }

    public void Dispose()
    {
        if (isComplete)
        {
            return;
        }

        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // Closing tries the failed write again. The first fault is the one that is reported.
        }

        if (unfinished is not null)
        {
            File.Delete(unfinished);
        }
    }

    private static bool IsStore(string path) =>
        File.Exists(path)
        && System.IO.Path.GetFileName(path) is Store.FileName or $"{Store.FileName}-wal" or $"{Store.FileName}-shm";

    /// <summary>
    /// Gives the new file the owner, group and mode of the one that it replaces, which may be private, or be shared
    /// with the group that fetches it.
    /// </summary>
    private static void CopyPermissions(string replaced, FileStream file)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(replaced))
        {
            return;
        }

        if (FileStatus.Of(replaced) is { } earlier)
        {
            var result = ChangeOwner(file.SafeFileHandle, earlier.Owner, earlier.Group);
            if (result != 0)
            {
                // Only root may give a file away; others may still choose one of their own groups.
                const uint SameOwner = uint.MaxValue;
                _ = ChangeOwner(file.SafeFileHandle, SameOwner, earlier.Group);
            }
        }

        File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(replaced));
    }

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int ChangeOwner(SafeHandle file, uint owner, uint group);

    /// <summary>Puts a file on disk, or waits for the reader of a pipe if that is wanted.</summary>
    private void Deliver(FileStream file)
    {
        // Asking for the handle also moves the system's file position to the end, for whoever writes there next.
        var handle = file.SafeFileHandle;
        if (FileStatus.Of(handle) is not { IsPipe: true })
        {
            file.Flush(flushToDisk: true);
        }
        else if (WaitsForReader)
        {
            Pipes.WaitUntilRead(handle, ReadersPatience);
        }
    }
}
