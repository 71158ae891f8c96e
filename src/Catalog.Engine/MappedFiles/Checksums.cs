using System.Buffers.Binary;
using System.IO.Hashing;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Checks a Lucene file against its last eight bytes, which hold the CRC-32 of all before them. The platform's CRC
/// checks a gigabyte in a fraction of a second.
/// </summary>
internal static class Checksums
{
    /// <summary>So many bytes are read before their pages are released again.</summary>
    private const int PieceLength = 32 << 20;

    /// <summary>False too for a file that is missing.</summary>
    public static bool IsSound(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = new MappedInput(path);
        return IsSound(file);
    }

    public static bool IsSound(MappedInput file)
    {
        var contentLength = file.Length - sizeof(long);
        if (contentLength < 0)
        {
            return false;
        }

        var crc = new Crc32();
        for (var offset = 0L; offset < contentLength; offset += PieceLength)
        {
            var length = (int)Math.Min(PieceLength, contentLength - offset);
            crc.Append(file.Bytes.Slice(offset, length));
            file.ReleasePages();
        }

        var stored = BinaryPrimitives.ReadInt64BigEndian(file.Bytes.Slice(contentLength, sizeof(long)));
        return stored == crc.GetCurrentHashAsUInt32();
    }
}
