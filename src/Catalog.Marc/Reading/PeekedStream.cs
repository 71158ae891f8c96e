namespace Catalog.Marc.Reading;

/// <summary>Shows the first bytes of a stream that cannot seek, and then gives the whole of it.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private readonly Stream rest;
    private readonly byte[] head = new byte[1024];
    private readonly int length;
    private int given;

    public PeekedStream(Stream stream)
    {
        rest = stream;
        length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Head => head.AsSpan(0, length);

    public override int Read(Span<byte> buffer)
    {
        if (given == length)
        {
            return rest.Read(buffer);
        }

        var count = Math.Min(buffer.Length, length - given);
        Head.Slice(given, count).CopyTo(buffer);
        given += count;
        return count;
    }
}
