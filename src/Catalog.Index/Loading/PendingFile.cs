using Catalog.Marc;

namespace Catalog.Index.Loading;

/// <summary>An output that takes its name only when it is complete, so that a failed export leaves the last good one in place.</summary>
public sealed class PendingFile : IDisposable
{
    private readonly string? unfinished;

    public PendingFile(string path)
    {
        Path = path;

        // A device, or a link to somewhere else, must be written to and not replaced.
        var isPlain = !IsDevice(path) && new FileInfo(path).LinkTarget is null;
        unfinished = isPlain ? $"{path}.part" : null;
        try
        {
            Stream = Directory.Exists(path)
                ? throw new IOException("it is a folder")
                : new FileStream(unfinished ?? path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var reason = fault is DirectoryNotFoundException ? "its folder does not exist" : fault.Message.TrimEnd('.');
            throw new CatalogException($"{path} cannot be written: {reason}.", fault);
        }
    }

    public string Path { get; }

    public Stream Stream { get; }

    internal static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    public void Complete()
    {
        ((FileStream)Stream).Flush(flushToDisk: unfinished is not null);
        Stream.Dispose();
        if (unfinished is not null)
        {
            File.Move(unfinished, Path, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (unfinished is not null)
        {
            File.Delete(unfinished);
        }

        Stream.Dispose();
    }
}
