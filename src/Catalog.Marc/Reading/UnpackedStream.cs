using System.IO.Hashing;

namespace Catalog.Marc.Reading;

/// <summary>What comes out of a gzip file or a zip entry, counted against the limit.</summary>
/// <param name="count">Is told how many bytes each read gave.</param>
/// <param name="expectedChecksum">
/// A zip entry's, which .NET does not check. A load must know of damage, so that it deletes nothing.
/// </param>
internal sealed class UnpackedStream(Stream unpacking, Action<int> count, uint? expectedChecksum = null) : ForwardStream
{
    private const string Damaged = "its compressed data is damaged or cut short";

    private readonly Crc32 checksum = new();

    public override int Read(Span<byte> buffer)
    {
        int length;
        try
        {
            length = unpacking.Read(buffer);
        }
        catch (InvalidDataException fault)
        {
            throw new IOException(Damaged, fault);
        }

        count(length);
        if (expectedChecksum is { } expected)
        {
            checksum.Append(buffer[..length]);
            var hasEnded = length == 0 && !buffer.IsEmpty;
            if (hasEnded && checksum.GetCurrentHashAsUInt32() != expected)
            {
                throw new IOException(Damaged);
            }
        }

        return length;
    }

    protected override void Dispose(bool disposing)
    {
        unpacking.Dispose();
        base.Dispose(disposing);
    }
}
