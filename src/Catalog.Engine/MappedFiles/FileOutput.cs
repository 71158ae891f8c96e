using System.Buffers.Binary;
using System.IO.Hashing;
using Lucene.Net.Store;

namespace Catalog.Engine.MappedFiles;

/// <summary>
/// Writes an index file in large pieces, with the platform's CRC-32, which is many times faster than Lucene's.
/// </summary>
/// <param name="onWritten">Told the length of each piece.</param>
internal sealed class FileOutput(string path, Action<int> onWritten) : IndexOutput
{
    // Most files are small, so the buffer starts small and grows each time it fills.
    private const int FirstBufferLength = 4 << 10;
    private const int FullBufferLength = 256 << 10;
    private const int BufferGrowth = 4;

    private readonly FileStream file = new(
        path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    private readonly Crc32 crc = new();
    private byte[] buffer = new byte[FirstBufferLength];
    private int buffered;
    private long flushed;

    public override long Position => flushed + buffered;

    public override long Length => Position;

    public override long Checksum
    {
        get
        {
            Flush();
            return crc.GetCurrentHashAsUInt32();
        }
    }

    /// <summary>The next so many bytes of the file, to be filled before anything else is written.</summary>
    public Span<byte> Append(int count)
    {
        if (count > buffer.Length - buffered)
        {
            MakeRoom(count);
        }

        var room = buffer.AsSpan(buffered, count);
        buffered += count;
        return room;
    }

    public override void WriteByte(byte b) => Append(1)[0] = b;

    public override void WriteBytes(byte[] b, int offset, int length) =>
        b.AsSpan(offset, length).CopyTo(Append(length));

    /// <summary>Writes what <see cref="MappedBytes.ReadVarInt"/> reads.</summary>
    public void WriteVarInt(long value)
    {
        while (value >= MappedBytes.MoreFollows)
        {
            WriteByte((byte)(value | MappedBytes.MoreFollows));
            value >>= MappedBytes.VarIntBitsPerByte;
        }

        WriteByte((byte)value);
    }

    public void WriteUInt64(ulong value) => BinaryPrimitives.WriteUInt64LittleEndian(Append(sizeof(ulong)), value);

    public override void Flush()
    {
        // The buffer counts as empty even if the write fails, so that disposing does not try the piece again.
        var piece = buffer.AsSpan(0, buffered);
        flushed += buffered;
        buffered = 0;

        crc.Append(piece);
        file.Write(piece);
        onWritten(piece.Length);
    }

    [Obsolete("Lucene 4.8 only appends.")]
    public override void Seek(long pos) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        using (file)
        {
            if (buffered > 0)
            {
                Flush();
            }
        }
    }

    private void MakeRoom(int count)
    {
        Flush();
        if (buffer.Length < Math.Max(count, FullBufferLength))
        {
            buffer = new byte[Math.Max(count, BufferGrowth * buffer.Length)];
        }
    }
}
