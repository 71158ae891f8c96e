using System.Buffers.Binary;
using System.IO.Hashing;
using Lucene.Net.Index;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Every Lucene file ends in the CRC-32 of all before it. The platform's CRC checks a gigabyte in a fraction of a second.
/// </summary>
internal static class Checksums
{
    private const int Piece = 32 << 20;

    /// <summary>The files of the last commit that are missing or damaged. The caller holds the index lock.</summary>
    public static List<string> Damaged(string folder)
    {
        using var directory = new MappedDirectory(folder);
        var segments = new SegmentInfos();
        segments.Read(directory);
        return [.. segments.GetFiles(directory, includeSegmentsFile: true).Where(name => !IsSound(Path.Combine(folder, name)))];
    }

    public static bool IsSound(MappedInput file)
    {
        var (crc, end) = (new Crc32(), file.Length - sizeof(long));
        for (var at = 0L; at < end; at += Piece)
        {
            crc.Append(file.Bytes.Slice(at, (int)Math.Min(Piece, end - at)));
            file.ReleasePages();
        }

        return end >= 0 && BinaryPrimitives.ReadInt64BigEndian(file.Bytes.Slice(end, sizeof(long))) == crc.GetCurrentHashAsUInt32();
    }

    private static bool IsSound(string path)
    {
        using var file = File.Exists(path) ? new MappedInput(path) : null;
        return file is not null && IsSound(file);
    }
}
