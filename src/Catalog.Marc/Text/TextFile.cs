using System.Text;

namespace Catalog.Marc.Text;

/// <summary>
/// Reads text as people save it: UTF-8 or UTF-16, with or without a byte order mark, or Windows-1252.
/// </summary>
public sealed class TextFile : TextReader
{
    private const int BlockSize = 1 << 16;

    // Half of the block is kept for the rest of a run of bytes beyond ASCII.
    private const int ReadSize = BlockSize / 2;

    // A decoder may hold back the start of a character until the next block.
    private const int MostHeldBack = 4;

    private readonly Stream stream;
    private readonly Encoding codePage;
    private readonly byte[] bytes = new byte[BlockSize];
    private readonly char[] characters = new char[BlockSize + MostHeldBack];

    // Null for as long as the text has been plain ASCII.
    private Decoder? decoder;
    private bool started;

    // The characters that are decoded and not yet read.
    private int next;
    private int end;

    private TextFile(Stream stream, Encoding codePage)
    {
        this.stream = stream;
        this.codePage = codePage;
    }

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The stream need not seek. Disposing the reader disposes it.</summary>
    public static TextReader Open(Stream stream) => new TextFile(stream, Windows1252);

    /// <summary>
    /// Whether a file with this beginning would be misread, being UTF-8 with damaged bytes or in another code page.
    /// </summary>
    public static bool LooksGarbled(ReadOnlySpan<byte> head)
    {
        // The last line may have been cut within a character.
        head = head[..(head.LastIndexOf((byte)'\n') + 1)];
        return EncodingSigns.Announced(head).Encoding is null or UTF8Encoding && Judge(head).Doubt is not null;
    }

    public override int Peek() => Fill() ? characters[next] : -1;

    public override int Read()
    {
        if (!Fill())
        {
            return -1;
        }

        next++;
        return characters[next - 1];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Fill() ? Math.Min(buffer.Length, end - next) : 0;
        characters.AsSpan(next, count).CopyTo(buffer);
        next += count;
        return count;
    }

    /// <param name="codePage">For text that is not Unicode.</param>
    internal static TextReader Open(Stream stream, Encoding codePage) => new TextFile(stream, codePage);

    /// <summary>
    /// The likely code page of a text, should it not be UTF-8, and why its letters may come out wrong.
    /// </summary>
    internal static (Encoding CodePage, string? Doubt) Judge(ReadOnlySpan<byte> sample)
    {
        var count = EncodingSigns.CountUtf8(sample);
        if (count.Bad == 0 || count.Good > count.Bad)
        {
            return (Windows1252, count.Bad == 0 ? null : "it has damaged bytes");
        }

        var guess = new CodePageGuess();
        guess.Preview(sample);
        var (page, doubt) = guess.Choose(sample, CodePage.Windows1252);
        var hasOtherSigns = EncodingSigns.HasWordInOtherScript(sample) || EncodingSigns.SeemsCentralEuropean(sample);
        return (page.Encoding, doubt ?? (hasOtherSigns ? "it was read as windows-1252, but seems not to be" : null));
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Makes sure that there are characters to read. False at the end of the text.</summary>
    private bool Fill()
    {
        while (next == end)
        {
            var count = stream.ReadAtLeast(bytes.AsSpan(0, ReadSize), ReadSize, throwOnEndOfStream: false);
            DecodeBlock(count);
            if (count == 0)
            {
                break;
            }
        }

        return next < end;
    }

    private void DecodeBlock(int count)
    {
        var start = 0;
        if (!started)
        {
            var announced = EncodingSigns.Announced(bytes.AsSpan(0, count));
            decoder = announced.Encoding?.GetDecoder();
            start = announced.MarkLength;
            started = true;
        }

        // The choice waits for the first bytes beyond ASCII, however late in the file they come.
        if (decoder is null && !Ascii.IsValid(bytes.AsSpan(0, count)))
        {
            count = ReadOnToAscii(count);
            var utf8 = EncodingSigns.CountUtf8(bytes.AsSpan(0, count));
            var encoding = utf8.Good > utf8.Bad ? Encoding.UTF8 : codePage;
            decoder = encoding.GetDecoder();
        }

        var block = bytes.AsSpan(start..count);
        next = 0;
        end = decoder is null
            ? Encoding.ASCII.GetChars(block, characters)
            : decoder.GetChars(block, characters, flush: count == 0);
    }

    /// <summary>Lengthens the block so that it does not end within a character, and returns its new length.</summary>
    private int ReadOnToAscii(int count)
    {
        while (count < BlockSize && !Ascii.IsValid(bytes[count - 1]))
        {
            var more = stream.ReadByte();
            if (more < 0)
            {
                break;
            }

            bytes[count] = (byte)more;
            count++;
        }

        return count;
    }
}
