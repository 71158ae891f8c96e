using System.Buffers.Binary;
using System.IO.Hashing;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>Writes an index file in large pieces, with the platform's CRC-32, which is many times faster than Lucene's.</summary>
/// <param name="wrote">Told of each piece.</param>
internal sealed class FileOutput(string path, Action<int> wrote) : IndexOutput
{
    private const int LargestBuffer = 1 << 18;

    private readonly FileStream file = new(
        path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    private readonly Crc32 crc = new();
    private byte[] buffer = new byte[1 << 12];
    private int used;
    private long flushed;

    public override long Position => flushed + used;

    public override long Length => Position;

    public override long Checksum
    {
        get
        {
            Flush();
            return crc.GetCurrentHashAsUInt32();
        }
    }

    /// <summary>The next so many bytes of the file, to be filled at once.</summary>
    public Span<byte> Append(int count)
    {
        if (count > buffer.Length - used)
        {
            Flush();
            buffer = buffer.Length >= Math.Max(count, LargestBuffer) ? buffer : new byte[Math.Max(count, 4 * buffer.Length)];
        }

        used += count;
        return buffer.AsSpan(used - count, count);
    }

    public override void WriteByte(byte b) => Append(1)[0] = b;

    public override void WriteBytes(byte[] b, int offset, int length) => b.AsSpan(offset, length).CopyTo(Append(length));

    /// <summary>As <see cref="MappedBytes.Number"/> reads it.</summary>
    public void WriteNumber(long value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            WriteByte((byte)(value | 0x80));
        }

        WriteByte((byte)value);
    }

    public void WriteUInt64(ulong value) => BinaryPrimitives.WriteUInt64LittleEndian(Append(sizeof(ulong)), value);

    public override void Flush()
    {
        var piece = buffer.AsSpan(0, used);
        (flushed, used) = (flushed + used, 0);
        crc.Append(piece);
        file.Write(piece);
        wrote(piece.Length);
    }

    [Obsolete("Lucene 4.8 only appends.")]
    public override void Seek(long pos) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        using (file)
        {
            if (used > 0)
            {
                Flush();
            }
        }
    }
}
