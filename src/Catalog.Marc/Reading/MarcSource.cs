namespace Catalog.Marc.Reading;

/// <summary>
/// What a user gives to be loaded: a file, a folder or a stream, perhaps gzipped or an archive. It can be read more than once.
/// </summary>
public sealed class MarcSource : IDisposable
{
    private readonly List<Part> parts;
    private readonly bool isFolder;
    private long finishedBytes;
    private Stream? current;

    private MarcSource(string name, List<Part> parts, bool isFolder = false) => (Name, this.parts, this.isFolder) = (name, parts, isFolder);

    public string Name { get; }

    /// <summary>The bytes on disk.</summary>
    public long Length => parts.Sum(part => part.Length);

    /// <summary>How many of them <see cref="Files"/> has read so far.</summary>
    public long Position => finishedBytes + (current?.Position ?? 0);

    /// <param name="name">What reports call it, if not its path.</param>
    public static MarcSource Open(string path, string? name = null)
    {
        try
        {
            if (Directory.Exists(path))
            {
                var files = Under(path).Select(file => new Part(file, new FileInfo(file).Length, Path: file));
                return new MarcSource(name ?? path, [.. files], isFolder: true);
            }

            using var stream = OpenFile(path);
            return stream.CanSeek
                ? new MarcSource(name ?? path, [new Part(name ?? path, stream.Length, Path: path)])
                : Of(name ?? path, stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "there is no such file"
                : fault.Message;
            throw new CatalogException($"{name ?? path} cannot be read: {reason.TrimEnd('.')}.", fault);
        }
    }

    /// <summary>
    /// A stream that cannot seek is copied to a temporary file. The caller keeps the stream open while it uses the source.
    /// </summary>
    public static MarcSource Of(string name, Stream stream)
    {
        var seekable = stream.CanSeek ? stream : Spool(stream);
        return new MarcSource(name, [new Part(name, seekable.Length, Stream: seekable, OwnsStream: seekable != stream)]);
    }

    /// <summary>Each file inside, in order. One can be read only until the next is asked for.</summary>
    public IEnumerable<MarcFile> Files(ReadOptions options)
    {
        finishedBytes = 0;
        foreach (var part in parts)
        {
            using var opened = part.Path is null ? null : TryOpen(part.Path);
            var stream = opened ?? part.Stream;
            stream?.Position = 0;
            current = stream;
            var files = stream is null
                ? [new MarcFile(part.Name, "it cannot be opened")]
                : new Unpacking(options, part.Length).Files(part.Name, stream, 0);
            foreach (var file in files)
            {
                file.IsMember = isFolder || file.Name != part.Name;
                yield return file;
            }

            current = null;
            finishedBytes += part.Length;
        }
    }

    public void Dispose() => parts.FindAll(part => part.OwnsStream).ForEach(part => part.Stream!.Dispose());

    private static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0, FileOptions.SequentialScan);

    private static FileStream? TryOpen(string path)
    {
        try
        {
            return OpenFile(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Links to folders are not followed, since they can form a loop.
    private static IEnumerable<string> Under(string folder) =>
        Directory.GetFileSystemEntries(folder).Where(path => !IsLitter(Path.GetFileName(path))).Order(StringComparer.Ordinal)
            .SelectMany(path => !Directory.Exists(path) ? [path] : new DirectoryInfo(path).LinkTarget is null ? Under(path) : []);

    // What macOS and Windows leave in folders and archives.
    internal static bool IsLitter(string path) =>
        path.Split('/', '\\').Any(name => name is (['.', _, ..] and not "..") or "__MACOSX" or "Thumbs.db" or "desktop.ini");

    internal static FileStream Spool(Stream stream)
    {
        var copy =
            new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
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

    private sealed record Part(string Name, long Length, string? Path = null, Stream? Stream = null, bool OwnsStream = false);
}
