namespace Catalog.Marc.Reading;

/// <summary>
/// What a user gives to be loaded: a file, a folder or a stream, perhaps gzipped or an archive. It can be read more
/// than once.
/// </summary>
public sealed class MarcSource : IDisposable
{
    private readonly List<Part> parts;
    private readonly bool isFolder;
    private long finishedBytes;
    private Stream? current;

    private MarcSource(string name, List<Part> parts, bool isFolder = false)
    {
        Name = name;
        this.parts = parts;
        this.isFolder = isFolder;
    }

    public string Name { get; }

    /// <summary>The bytes on disk.</summary>
    public long Length => parts.Sum(part => part.Length);

    /// <summary>How many of them <see cref="Files"/> has read so far.</summary>
    public long Position => finishedBytes + (current?.Position ?? 0);

    /// <param name="name">What reports call it, if not its path.</param>
    public static MarcSource Open(string path, string? name = null)
    {
        name ??= path;
        try
        {
            if (Directory.Exists(path))
            {
                var files = InputFiles.Under(path)
                    .Select(file => new Part(file, new FileInfo(file).Length, Path: file));
                return new MarcSource(name, [.. files], isFolder: true);
            }

            using var stream = InputFiles.Open(path);
            return stream.CanSeek
                ? new MarcSource(name, [new Part(name, stream.Length, Path: path)])
                : Of(name, stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "there is no such file"
                : fault.Message;
            throw new CatalogException($"{name} cannot be read: {reason.TrimEnd('.')}.", fault);
        }
    }

    /// <summary>
    /// A stream that cannot seek is copied to a temporary file. The caller keeps the stream open while it uses the
    /// source.
    /// </summary>
    public static MarcSource Of(string name, Stream stream)
    {
        var seekable = stream.CanSeek ? stream : InputFiles.Spool(stream);
        var part = new Part(name, seekable.Length, Stream: seekable, OwnsStream: seekable != stream);
        return new MarcSource(name, [part]);
    }

    /// <summary>Each file inside, in order. One can be read only until the next is asked for.</summary>
    public IEnumerable<MarcFile> Files(ReadOptions options)
    {
        finishedBytes = 0;
        foreach (var part in parts)
        {
            using var opened = part.Path is null ? null : InputFiles.TryOpen(part.Path);
            current = opened ?? part.Stream;
            foreach (var file in FilesOf(part, current, options))
            {
                file.IsMember = isFolder || file.Name != part.Name;

                // A table in a folder or an archive is more likely a list of the files there than a catalogue.
                var mayBeTable = file is { IsMember: false, Refusal: not null, Format: null } && current is not null;
                yield return (mayBeTable ? AsTable(part, options) : null) ?? file;
            }

            current = null;
            finishedBytes += part.Length;
        }
    }

    public void Dispose()
    {
        foreach (var part in parts.Where(part => part.OwnsStream))
        {
            part.Stream!.Dispose();
        }
    }

    private static IEnumerable<MarcFile> FilesOf(Part part, Stream? stream, ReadOptions options)
    {
        if (stream is null)
        {
            return [new MarcFile(part.Name, "it cannot be opened")];
        }

        stream.Position = 0;
        return new Unpacking(options, part.Length).Files(part.Name, stream, depth: 0);
    }

    private static MarcFile? AsTable(Part part, ReadOptions options)
    {
        if (options.ReadTable is null)
        {
            return null;
        }

        part.Stream?.Position = 0;
        var own = part.Stream is null ? InputFiles.TryOpen(part.Path!) : InputFiles.Spool(part.Stream);
        return own is null ? null : options.ReadTable(part.Name, own);
    }

    /// <summary>One file on disk, known by its path, or one stream that is already open.</summary>
    private sealed record Part(
        string Name, long Length, string? Path = null, Stream? Stream = null, bool OwnsStream = false);
}
