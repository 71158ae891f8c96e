using System.Formats.Tar;
using System.IO.Compression;

namespace Catalog.Marc.Reading;

/// <summary>
/// Opens the archives in one file on disk. They share one allowance, so nesting does not multiply it.
/// </summary>
internal sealed class Unpacking(ReadOptions options, long packedLength)
{
    private const int TarHeaderLength = 512;
    private const int TarNameLength = 100;
    private const int TarMagicOffset = 257;

    // How many more bytes may be unpacked.
    private long allowance = Math.Max(options.Limits.FreeExpansionBytes, packedLength * options.Limits.MaxExpansion);

    /// <summary>
    /// The stream as a file, or the files in it. A damaged archive ends with one that is refused for that reason.
    /// </summary>
    /// <param name="depth">How many archives the stream lies inside.</param>
    public IEnumerable<MarcFile> Files(string name, Stream stream, int depth)
    {
        using var files = Open(name, stream, depth).GetEnumerator();
        string? damage;
        while (TryMoveNext(files, out damage))
        {
            yield return files.Current;
        }

        if (damage is not null)
        {
            yield return new MarcFile(name, damage);
        }
    }

    private static bool TryMoveNext(IEnumerator<MarcFile> files, out string? damage)
    {
        damage = null;
        try
        {
            return files.MoveNext();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // .NET's archive readers meet damage with many kinds of exception. Ours are plain IOExceptions.
            damage = fault.GetType() == typeof(IOException) ? fault.Message : "the archive is damaged or cut short";
            return false;
        }
    }

    private static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    // The header of an entry or, in an empty archive, the end record.
    private static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    // The first entry's name is padded with zero bytes, which text that happens to say "ustar" lacks.
    private static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length >= TarHeaderLength && head[TarMagicOffset..].StartsWith("ustar"u8) && head[TarNameLength - 1] == 0;

    private IEnumerable<MarcFile> Open(string name, Stream stream, int depth)
    {
        var peeked = new PeekedStream(stream);
        var isOnDisk = depth == 0 && stream.CanSeek;
        var members = peeked.Head switch
        {
            var head when IsGzip(head) => InGzip(name, peeked, depth + 1),
            var head when IsZip(head) => InZip(name, isOnDisk ? stream : peeked, depth + 1),
            var head when IsTar(head) => InTar(name, peeked, depth + 1),
            _ => null,
        };
        if (members is null)
        {
            yield return new MarcFile(name, peeked, options);
            yield break;
        }

        var limit = options.Limits.MaxArchiveDepth;
        if (depth >= limit)
        {
            throw new IOException($"it lies deeper in archives than the limit of {limit} (Loading:MaxArchiveDepth)");
        }

        foreach (var file in members)
        {
            yield return file;
        }
    }

    private IEnumerable<MarcFile> InGzip(string name, Stream stream, int depth)
    {
        var gzip = new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        using var unpacked = new UnpackedStream(gzip, Spend);
        foreach (var file in Files(name, unpacked, depth))
        {
            yield return file;
        }
    }

    private IEnumerable<MarcFile> InZip(string name, Stream stream, int depth)
    {
        // A zip file's directory is at its end, so it must be able to seek.
        using var copy = stream.CanSeek ? null : InputFiles.Spool(stream);
        using var archive = new ZipArchive(copy ?? stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
        {
            throw new IOException("it is an Office document");
        }

        var entries = archive.Entries
            .Where(entry => entry.Name.Length > 0 && !InputFiles.IsSystemFile(entry.FullName))
            .ToList();
        if (entries.Sum(entry => (double)entry.Length) > allowance)
        {
            throw TooLarge();
        }

        foreach (var entry in entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            if (entry.IsEncrypted)
            {
                throw new IOException("it needs a password");
            }

            using var unpacked = new UnpackedStream(entry.Open(), Spend, entry.Crc32);
            foreach (var file in Files($"{name}/{Excerpts.Printable(entry.FullName)}", unpacked, depth))
            {
                yield return file;
            }
        }
    }

    private IEnumerable<MarcFile> InTar(string name, Stream stream, int depth)
    {
        using var archive = new TarReader(stream, leaveOpen: true);
        while (archive.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is null || InputFiles.IsSystemFile(entry.Name))
            {
                continue;
            }

            foreach (var file in Files($"{name}/{Excerpts.Printable(entry.Name)}", entry.DataStream, depth))
            {
                yield return file;
            }
        }
    }

    private void Spend(int bytes)
    {
        allowance -= bytes;
        if (allowance < 0)
        {
            throw TooLarge();
        }
    }

    private IOException TooLarge() => new(
        $"it unpacks to more than the limit of {options.Limits.MaxExpansion} times its size (Loading:MaxExpansion)");
}
