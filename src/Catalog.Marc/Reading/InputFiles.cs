namespace Catalog.Marc.Reading;

/// <summary>Finds, opens and copies the files that records are read from.</summary>
internal static class InputFiles
{
    private const int TemporaryFileBuffer = 4096;

    /// <summary>Opens a file without a buffer, since the readers have their own.</summary>
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);

    public static FileStream? TryOpen(string path)
    {
        try
        {
            return Open(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>
    /// The files in a folder and below it, by name. Links to folders are not followed, since they can form a loop.
    /// </summary>
    public static IEnumerable<string> Under(string folder)
    {
        var entries = Directory.GetFileSystemEntries(folder).Where(path => !IsSystemFile(Path.GetFileName(path)));
        foreach (var path in entries.Order(StringComparer.Ordinal))
        {
            if (!Directory.Exists(path))
            {
                yield return path;
            }
            else if (new DirectoryInfo(path).LinkTarget is null)
            {
                foreach (var file in Under(path))
                {
                    yield return file;
                }
            }
        }
    }

    /// <summary>
    /// Whether the path is hidden, or is something that macOS and Windows leave in folders and archives.
    /// </summary>
    public static bool IsSystemFile(string path) => path.Split('/', '\\').Any(IsSystemName);

    /// <summary>Copies the stream to a temporary file, which can seek, and which goes when it is disposed.</summary>
    public static FileStream Spool(Stream stream)
    {
        var path = Path.GetTempFileName();
        var copy = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, TemporaryFileBuffer, FileOptions.DeleteOnClose);
        try
        {
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static bool IsSystemName(string name)
    {
        var isHidden = name.StartsWith('.') && name is not ("." or "..");
        return isHidden || name is "__MACOSX" or "Thumbs.db" or "desktop.ini";
    }
}
