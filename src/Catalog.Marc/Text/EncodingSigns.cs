using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Catalog.Marc.Text;

/// <summary>What the bytes of a text show about its encoding.</summary>
internal static partial class EncodingSigns
{
    /// <summary>
    /// So many bytes beyond ASCII in a row are a word in another script, and not Western accented letters.
    /// </summary>
    public const int OtherScriptRun = 4;

    private const byte FirstBeyondAscii = 0x80;
    private const int Utf16SampleLength = 4096;

    // UTF-32 comes before UTF-16, whose little-endian mark is the start of its own.
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];

    // What Polish and Czech letters look like in Windows-1252: "Mi³osz", "ksi¹¿ka", "Èapek", "Dvoøák", "Nìmcová".
    [GeneratedRegex(@"(?<![\x1f$|])\p{L}[¡£¥±³¶¹¼¾¿]+\p{Ll}|È[aeiou]|ø[áéí]|[bdmnptvBDMNPTV]ì\p{Ll}")]
    private static partial Regex MisreadLetters { get; }

    /// <summary>
    /// The Unicode encoding that a file's first bytes prove, by a byte order mark or by UTF-16's zero bytes.
    /// </summary>
    public static (Encoding? Encoding, int MarkLength) Announced(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in MarkedEncodings)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return (encoding, encoding.Preamble.Length);
            }
        }

        return (UnmarkedUtf16(head), 0);
    }

    public static bool SeemsCentralEuropean(ReadOnlySpan<byte> text) =>
        !Utf8.IsValid(text) && MisreadLetters.IsMatch(TextFile.Windows1252.GetString(text));

    public static bool HasWordInOtherScript(ReadOnlySpan<byte> text)
    {
        var run = 0;
        foreach (var code in text)
        {
            run = Ascii.IsValid(code) ? 0 : run + 1;
            if (run == OtherScriptRun)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where the first byte beyond ASCII is, or -1.</summary>
    public static int IndexBeyondAscii(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyInRange(FirstBeyondAscii, byte.MaxValue);

    public static Utf8Count CountUtf8(ReadOnlySpan<byte> text)
    {
        var good = 0;
        var bad = 0;
        var at = IndexBeyondAscii(text);
        while (at >= 0)
        {
            if (Rune.DecodeFromUtf8(text[at..], out _, out var length) == OperationStatus.Done)
            {
                good++;
            }
            else
            {
                bad++;
            }

            text = text[(at + length)..];
            at = IndexBeyondAscii(text);
        }

        return new Utf8Count(good, bad);
    }

    /// <summary>
    /// Recognises UTF-16 without a byte order mark. Separators, digits and line ends are ASCII in any script, and so
    /// have one zero byte each, always on the same side.
    /// </summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var pairs = Math.Min(head.Length, Utf16SampleLength) / 2;
        var littleEndian = 0;
        var bigEndian = 0;
        for (var i = 0; i < pairs; i++)
        {
            switch (head.Slice(2 * i, 2))
            {
                case [not 0, 0]:
                    littleEndian++;
                    break;
                case [0, not 0]:
                    bigEndian++;
                    break;
            }
        }

        var commoner = Math.Max(littleEndian, bigEndian);
        var areFrequent = commoner > pairs / 16;
        var areOneSided = commoner > 4 * Math.Min(littleEndian, bigEndian);
        if (!areFrequent || !areOneSided)
        {
            return null;
        }

        return littleEndian > bigEndian ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }
}

/// <summary>How many characters beyond ASCII are well-formed UTF-8, and how many sequences are not.</summary>
internal readonly record struct Utf8Count(int Good, int Bad)
{
    public bool IsAscii => Good == 0 && Bad == 0;

    public static Utf8Count operator +(Utf8Count one, Utf8Count other) =>
        new(one.Good + other.Good, one.Bad + other.Bad);
}
