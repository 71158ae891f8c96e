using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Index.Tables;

/// <summary>
/// The bytes of a table, or of one sheet of a workbook, which can be read from the start more than once, and what
/// they show of their encoding.
/// </summary>
internal sealed class TableFile : IDisposable
{
    private const int SampleSize = 1 << 16;
    private const int CopyBufferSize = 1 << 16;
    private const int SignatureLength = 4;

    private readonly Stream stream;

    /// <summary>The first bytes, filled up with zeroes if the file is shorter.</summary>
    private readonly byte[] signature = new byte[SignatureLength];

    /// <summary>For text that is not Unicode.</summary>
    private readonly Encoding codePage;

    /// <param name="stream">It can seek, and is disposed with the file.</param>
    private TableFile(Stream stream, string? sheet, Encoding? named)
    {
        this.stream = stream;
        Sheet = sheet;
        stream.Position = 0;
        stream.ReadAtLeast(signature, SignatureLength, throwOnEndOfStream: false);
        codePage = named ?? TextFile.Windows1252;
        if (named is null && !IsUtf16() && !IsWorkbook)
        {
            (codePage, EncodingDoubt) = TextFile.Judge(SampleBeyondAscii());
        }
    }

    /// <summary>Null for a file of text.</summary>
    public string? Sheet { get; }

    /// <summary>Why some letters may be wrong; null if there is no sign of that.</summary>
    public string? EncodingDoubt { get; }

    /// <summary>How much of it has been read, from 0 to 1.</summary>
    public double Fraction => (double)stream.Position / Math.Max(1, stream.Length);

    private static ReadOnlySpan<byte> Zip => "PK\x03\x04"u8;

    private static ReadOnlySpan<byte> OldExcel => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> Gzip => [0x1F, 0x8B];

    private bool IsWorkbook => StartsWith(Zip) || StartsWith(OldExcel);

    /// <summary>The file itself, or each sheet if it is a workbook.</summary>
    /// <param name="source">It is disposed with them, or at once.</param>
    /// <param name="named">The code page that the user has named.</param>
    /// <exception cref="InvalidDataException">It is neither text nor a workbook that can be read.</exception>
    public static List<TableFile> Open(Stream source, Encoding? named)
    {
        var seekable = source.CanSeek ? source : CopyToTemporaryFile(source);
        List<(string Name, Stream Stream)> sheets = [];
        try
        {
            var file = new TableFile(seekable, sheet: null, named);
            if (file.StartsWith(Gzip))
            {
                throw new InvalidDataException("it is an archive");
            }

            if (!file.IsWorkbook)
            {
                return [file];
            }

            Workbook.WriteSheets(seekable, isZip: file.StartsWith(Zip), NewSheet);
            file.Dispose();
            return sheets.ConvertAll(sheet => new TableFile(sheet.Stream, sheet.Name, Encoding.UTF8));
        }
        catch
        {
            seekable.Dispose();
            sheets.ForEach(sheet => sheet.Stream.Dispose());
            throw;
        }

        Stream NewSheet(string name)
        {
            sheets.Add((name, TemporaryFile()));
            return sheets[^1].Stream;
        }
    }

    public bool IsUtf16()
    {
        var hasByteOrderMark = StartsWith(Encoding.Unicode.Preamble) || StartsWith(Encoding.BigEndianUnicode.Preamble);
        return stream.Length >= SignatureLength && (hasByteOrderMark || signature.Contains((byte)0));
    }

    /// <summary>Its lines from the start, in whichever encoding they have.</summary>
    public TableLines Lines()
    {
        stream.Position = 0;
        return new TableLines(TextFile.Open(stream, codePage));
    }

    /// <summary>Its lines from the start, with a character for each byte, and without a byte order mark.</summary>
    public TableLines Latin1Lines()
    {
        stream.Position = StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        return new TableLines(new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false));
    }

    /// <summary>The encoding of one line of a fixed-width table, whose lines are decoded one by one.</summary>
    public Encoding EncodingOf(ReadOnlySpan<byte> line) =>
        System.Text.Unicode.Utf8.IsValid(line) ? Encoding.UTF8 : codePage;

    public void Dispose() => stream.Dispose();

    private static FileStream TemporaryFile() => new(
        Path.GetTempFileName(),
        FileMode.Open,
        FileAccess.ReadWrite,
        FileShare.None,
        CopyBufferSize,
        FileOptions.DeleteOnClose);

    private static FileStream CopyToTemporaryFile(Stream source)
    {
        using (source)
        {
            var copy = TemporaryFile();
            source.CopyTo(copy);
            return copy;
        }
    }

    /// <summary>The text around the first byte beyond ASCII, however late in the file that comes.</summary>
    private ReadOnlySpan<byte> SampleBeyondAscii()
    {
        const int RoomForWord = 100;

        var sample = new byte[SampleSize];
        stream.Position = 0;
        while (stream.Read(sample) is > 0 and var count)
        {
            var first = EncodingSigns.IndexBeyondAscii(sample.AsSpan(0, count));
            if (first >= 0)
            {
                stream.Position = Math.Max(0, stream.Position - count + first - RoomForWord);
                var length = stream.ReadAtLeast(sample, SampleSize, throwOnEndOfStream: false);

                // The last line of a full sample may be cut within a character.
                return sample.AsSpan(0, length < SampleSize ? length : sample.LastIndexOfAny("\r\n"u8) + 1);
            }
        }

        return [];
    }

    private bool StartsWith(ReadOnlySpan<byte> bytes) => signature.AsSpan().StartsWith(bytes);
}
