using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Catalog.Marc.Text;
using Catalog.Services;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>How a session's terms are spelt in bytes.</summary>
internal enum TermEncoding
{
    /// <summary>Nothing was negotiated, so each term is judged by its bytes.</summary>
    Unknown,
    Utf8,
    Latin1,
    Marc8,
}

/// <summary>Converts terms from and to a session's encoding.</summary>
internal static partial class TermEncodings
{
    private const byte Marc8Escape = 0x1B;
    private const int LastLatin1 = 0xFF;

    [GeneratedRegex("&#x[0-9A-Fa-f]{3,6};")]
    private static partial Regex CharacterReference { get; }

    /// <summary>The encoding of that name, whatever its case and punctuation.</summary>
    public static TermEncoding Named(string name)
    {
        var plainName = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        return plainName switch
        {
            "UTF8" => TermEncoding.Utf8,
            "ISO88591" or "LATIN1" => TermEncoding.Latin1,
            "MARC8" or "ANSEL" => TermEncoding.Marc8,
            _ => TermEncoding.Unknown,
        };
    }

    /// <summary>
    /// The texts that the bytes may stand for, the likelier first. Only an unknown encoding gives two.
    /// </summary>
    /// <param name="prefersMarc8">The client takes its records in MARC-8.</param>
    /// <exception cref="DiagnosticException">The bytes are not in that encoding.</exception>
    public static string[] Readings(this TermEncoding encoding, ReadOnlySpan<byte> bytes, bool prefersMarc8) =>
        encoding switch
        {
            TermEncoding.Utf8 => [DecodeUtf8(bytes)],
            TermEncoding.Latin1 => [DecodeLatin1(bytes)],
            TermEncoding.Marc8 => [DecodeMarc8(bytes)],
            _ => Guess(bytes, prefersMarc8),
        };

    /// <summary>Encodes text for display. What Latin-1 lacks is transliterated.</summary>
    public static byte[] Encode(this TermEncoding encoding, string text) => encoding switch
    {
        TermEncoding.Latin1 => Encoding.Latin1.GetBytes(Transliteration.ToLatin1(text)),
        TermEncoding.Marc8 => Marc8.Encode(text),
        _ => Encoding.UTF8.GetBytes(text),
    };

    /// <summary>
    /// Encodes a term that the client may send back, and so must lose nothing.
    /// What Latin-1 lacks is written as a character reference.
    /// </summary>
    public static byte[] EncodeExactly(this TermEncoding encoding, string term)
    {
        if (encoding != TermEncoding.Latin1)
        {
            return encoding.Encode(term);
        }

        var characters = term.EnumerateRunes().Select(AsLatin1OrReference);
        return Encoding.Latin1.GetBytes(string.Concat(characters));
    }

    private static string AsLatin1OrReference(Rune rune) => rune.Value > LastLatin1 ? $"&#x{rune.Value:X};" : $"{rune}";

    private static string[] Guess(ReadOnlySpan<byte> bytes, bool prefersMarc8)
    {
        if (bytes.Contains(Marc8Escape))
        {
            return [DecodeMarc8(bytes)];
        }

        // MARC-8 writes the characters that it lacks as references.
        var hasReference = bytes.IndexOf("&#x"u8) >= 0;
        var isUtf8 = Utf8.IsValid(bytes);
        var plain = isUtf8 ? Encoding.UTF8.GetString(bytes) : TextFile.Windows1252.GetString(bytes);
        if (isUtf8 && !hasReference)
        {
            return [plain];
        }

        if (!Marc8.TryDecode(bytes, out var marc8))
        {
            return [plain];
        }

        return prefersMarc8 || hasReference ? [marc8, plain] : [plain, marc8];
    }

    private static string DecodeUtf8(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw Unconvertible(bytes, "UTF-8");

    private static string DecodeMarc8(ReadOnlySpan<byte> bytes) =>
        Marc8.TryDecode(bytes, out var text) ? text : throw Unconvertible(bytes, "MARC-8");

    /// <summary>Also resolves the references that <see cref="EncodeExactly"/> writes.</summary>
    private static string DecodeLatin1(ReadOnlySpan<byte> bytes)
    {
        var text = TextFile.Windows1252.GetString(bytes);
        return CharacterReference.Replace(text, reference => WebUtility.HtmlDecode(reference.Value));
    }

    private static DiagnosticException Unconvertible(ReadOnlySpan<byte> bytes, string name) =>
        new(Condition.UnconvertibleTerm, $"the bytes {Convert.ToHexString(bytes)} are not {name}");
}
