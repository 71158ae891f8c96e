using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Catalog.Marc.Text;

/// <summary>Reads text as people save it: UTF-8 or UTF-16, with or without a byte order mark, or Windows-1252.</summary>
public sealed partial class TextFile : TextReader
{
    private const int BlockSize = 1 << 16;

    private readonly Stream stream;
    private readonly byte[] bytes = new byte[BlockSize];
    private readonly char[] characters = new char[BlockSize + 4];
    private Decoder? decoder;
    private bool started;
    private int next;
    private int end;

    private TextFile(Stream stream) => this.stream = stream;

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // What Polish and Czech letters look like in Windows-1252: "Mi³osz", "ksi¹¿ka", "Èapek", "Dvoøák", "Nìmcová".
    [GeneratedRegex(@"(?<![\x1f$|])\p{L}[¡£¥±³¶¹¼¾¿]+\p{Ll}|È[aeiou]|ø[áéí]|[bdmnptvBDMNPTV]ì\p{Ll}")]
    private static partial Regex MisreadLetters { get; }

    /// <summary>The stream need not seek. Disposing the reader disposes it.</summary>
    public static TextReader Open(Stream stream) => new TextFile(stream);

    /// <summary>
    /// Whether a file that opens so would be misread: UTF-8 with damaged bytes, or another code page. Other scripts' letters come in runs.
    /// </summary>
    public static bool LooksGarbled(ReadOnlySpan<byte> head)
    {
        // The last line may have been cut within a character.
        head = head[..(head.LastIndexOf((byte)'\n') + 1)];
        var (good, bad) = CountUtf8(head);
        var run = 0;
        for (var at = 0; at < head.Length && run < 4; at++)
        {
            run = head[at] >= 0x80 ? run + 1 : 0;
        }

        return bad > 0 && Announced(head).Encoding is null or UTF8Encoding && (good > bad || run == 4 || SeemsCentralEuropean(head));
    }

    public override int Peek() => Fill() ? characters[next] : -1;

    public override int Read() => Fill() ? characters[next++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Fill() ? Math.Min(buffer.Length, end - next) : 0;
        characters.AsSpan(next, count).CopyTo(buffer);
        next += count;
        return count;
    }

    /// <summary>The Unicode encoding that a file's first bytes prove, by a byte order mark or by UTF-16's zero bytes.</summary>
    internal static (Encoding? Encoding, int MarkLength) Announced(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return (encoding, encoding.Preamble.Length);
            }
        }

        // Separators, digits and line ends are ASCII in any script, and so have one zero byte each, always on the same side.
        int little = 0, big = 0, pairs = Math.Min(head.Length, 4096) / 2;
        for (var i = 0; i < pairs; i++)
        {
            little += head[2 * i] != 0 && head[2 * i + 1] == 0 ? 1 : 0;
            big += head[2 * i] == 0 && head[2 * i + 1] != 0 ? 1 : 0;
        }

        var isWide = Math.Max(little, big) > Math.Max(pairs / 16, 4 * Math.Min(little, big));
        return (!isWide ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode, 0);
    }

    internal static bool SeemsCentralEuropean(ReadOnlySpan<byte> text) =>
        !Utf8.IsValid(text) && MisreadLetters.IsMatch(Windows1252.GetString(text));

    /// <summary>How many characters beyond ASCII are well-formed UTF-8, and how many sequences are not.</summary>
    internal static (int Good, int Bad) CountUtf8(ReadOnlySpan<byte> text)
    {
        int good = 0, bad = 0;
        while (text.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at)
        {
            _ = Rune.DecodeFromUtf8(text[at..], out _, out var length) == OperationStatus.Done ? good++ : bad++;
            text = text[(at + length)..];
        }

        return (good, bad);
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        while (next == end)
        {
            var count = stream.ReadAtLeast(bytes.AsSpan(0, BlockSize / 2), BlockSize / 2, throwOnEndOfStream: false);
            var (announced, markLength) = started ? default : Announced(bytes.AsSpan(0, count));
            started = true;
            decoder ??= announced?.GetDecoder() ?? Choose(ref count);
            var block = bytes.AsSpan(markLength..count);
            next = 0;
            end = decoder?.GetChars(block, characters, flush: count == 0) ?? Encoding.ASCII.GetChars(block, characters);
            if (count == 0)
            {
                break;
            }
        }

        return next < end;
    }

    // The choice waits for the first bytes beyond ASCII, however late in the file they come.
    private Decoder? Choose(ref int count)
    {
        if (Ascii.IsValid(bytes.AsSpan(0, count)))
        {
            return null;
        }

        while (count < BlockSize && bytes[count - 1] >= 0x80 && stream.ReadByte() is >= 0 and var more)
        {
            bytes[count++] = (byte)more;
        }

        var (good, bad) = CountUtf8(bytes.AsSpan(0, count));
        return (good > bad ? Encoding.UTF8 : Windows1252).GetDecoder();
    }
}
