using System.Formats.Tar;
using System.IO.Compression;

namespace Catalog.Marc.Reading;

/// <summary>Opens the archives in one file on disk. They share one allowance, so nesting does not multiply it.</summary>
internal sealed class Unpacking(ReadOptions options, long packedLength)
{
    private long allowance = Math.Max(options.Limits.FreeExpansionBytes, packedLength * options.Limits.MaxExpansion);

    /// <summary>A damaged archive ends with a file that is refused for that reason.</summary>
    public IEnumerable<MarcFile> Files(string name, Stream stream, int depth)
    {
        using var files = Open(name, stream, depth).GetEnumerator();
        while (true)
        {
            MarcFile? damaged = null;
            try
            {
                if (!files.MoveNext())
                {
                    yield break;
                }
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // .NET's archive readers meet damage with many kinds of exception.
                damaged =
                    new MarcFile(name, fault.GetType() == typeof(IOException) ? fault.Message : "the archive is damaged or cut short");
            }

            yield return damaged ?? files.Current;
            if (damaged is not null)
            {
                yield break;
            }
        }
    }

    private IEnumerable<MarcFile> Open(string name, Stream stream, int depth)
    {
        var peeked = new PeekedStream(stream);
        IEnumerable<MarcFile>? members = peeked.Head switch
        {
            [0x1F, 0x8B, ..] => InGzip(name, peeked, depth + 1),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => InZip(name, stream.CanSeek && depth == 0 ? stream : peeked, depth + 1),
            { Length: >= 512 } head when head[257..].StartsWith("ustar"u8) && head[99] == 0 => InTar(name, peeked, depth + 1),
            _ => null,
        };
        if (members is not null && depth >= options.Limits.MaxArchiveDepth)
        {
            throw new IOException(
                $"it lies deeper in archives than the limit of {options.Limits.MaxArchiveDepth} (Loading:MaxArchiveDepth)");
        }

        foreach (var file in members ?? [new MarcFile(name, peeked, options)])
        {
            yield return file;
        }
    }

    private IEnumerable<MarcFile> InGzip(string name, Stream stream, int depth)
    {
        using var unpacked = new UnpackedStream(new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true), Spend);
        foreach (var file in Files(name, unpacked, depth))
        {
            yield return file;
        }
    }

    private IEnumerable<MarcFile> InZip(string name, Stream stream, int depth)
    {
        using var copy = stream.CanSeek ? null : MarcSource.Spool(stream);
        using var archive = new ZipArchive(copy ?? stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
        {
            throw new IOException("it is an Office document");
        }

        var entries = archive.Entries.Where(entry => entry.Name.Length > 0 && !MarcSource.IsLitter(entry.FullName)).ToList();
        if (entries.Sum(entry => (double)entry.Length) > allowance)
        {
            throw TooLarge();
        }

        foreach (var entry in entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            using var unpacked = entry.IsEncrypted
                ? throw new IOException("it needs a password")
                : new UnpackedStream(entry.Open(), Spend, entry.Crc32);
            foreach (var file in Files($"{name}/{RecordDraft.Printable(entry.FullName)}", unpacked, depth))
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
            var files = entry.DataStream is { } data && !MarcSource.IsLitter(entry.Name)
                ? Files($"{name}/{RecordDraft.Printable(entry.Name)}", data, depth)
                : [];
            foreach (var file in files)
            {
                yield return file;
            }
        }
    }

    private void Spend(int bytes)
    {
        if ((allowance -= bytes) < 0)
        {
            throw TooLarge();
        }
    }

    private IOException TooLarge() =>
        new($"it unpacks to more than the limit of {options.Limits.MaxExpansion} times its size (Loading:MaxExpansion)");
}
