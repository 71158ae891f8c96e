using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Index.Tables;

/// <summary>
/// The bytes of a table, which can be read from the start more than once, and what their start shows.
/// </summary>
internal sealed class TableFile : IDisposable
{
    private const int SampleSize = 1 << 16;
    private const int CopyBufferSize = 1 << 16;
    private const int SignatureLength = 4;

    private readonly Stream stream;

    /// <summary>The first bytes, filled up with zeroes if the file is shorter.</summary>
    private readonly byte[] signature;

    /// <param name="source">It is disposed with the file.</param>
    public TableFile(Stream source)
    {
        stream = source.CanSeek ? source : CopyToTemporaryFile(source);
        try
        {
            var sample = new byte[SampleSize];
            var count = stream.ReadAtLeast(sample, SampleSize, throwOnEndOfStream: false);
            signature = sample[..SignatureLength];
            LooksGarbled = TextFile.LooksGarbled(sample.AsSpan(0, count));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Its start is neither sound UTF-8 nor Windows-1252.</summary>
    public bool LooksGarbled { get; }

    public bool IsWorkbookOrArchive => StartsWith(Zip) || StartsWith(OldExcel) || StartsWith(Gzip);

    /// <summary>How much of it has been read, from 0 to 1.</summary>
    public double Fraction => (double)stream.Position / Math.Max(1, stream.Length);

    private static ReadOnlySpan<byte> Zip => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> OldExcel => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B];

    public bool IsUtf16()
    {
        var hasByteOrderMark = StartsWith(Encoding.Unicode.Preamble) || StartsWith(Encoding.BigEndianUnicode.Preamble);
        return stream.Length >= SignatureLength && (hasByteOrderMark || signature.Contains((byte)0));
    }

    /// <summary>Its lines from the start, in whichever encoding they have.</summary>
    public TableLines Lines()
    {
        stream.Position = 0;
        return new TableLines(TextFile.Open(stream));
    }

    /// <summary>Its lines from the start, with a character for each byte, and without a byte order mark.</summary>
    public TableLines Latin1Lines()
    {
        stream.Position = StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        return new TableLines(new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false));
    }

    public void Dispose() => stream.Dispose();

    private static FileStream CopyToTemporaryFile(Stream source)
    {
        using (source)
        {
            var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                CopyBufferSize,
                FileOptions.DeleteOnClose);
            source.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private bool StartsWith(ReadOnlySpan<byte> bytes) => signature.AsSpan().StartsWith(bytes);
}
