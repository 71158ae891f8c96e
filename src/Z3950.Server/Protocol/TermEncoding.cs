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

internal static partial class TermEncodings
{
    [GeneratedRegex("&#x[0-9A-Fa-f]{3,6};")]
    private static partial Regex Reference { get; }

    public static TermEncoding Named(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant() switch
    {
        "UTF8" => TermEncoding.Utf8,
        "ISO88591" or "LATIN1" => TermEncoding.Latin1,
        "MARC8" or "ANSEL" => TermEncoding.Marc8,
        _ => TermEncoding.Unknown,
    };

    /// <summary>What the bytes may say, the likelier first.</summary>
    /// <param name="prefersMarc8">The client takes its records in MARC-8.</param>
    public static string[] Readings(this TermEncoding encoding, ReadOnlySpan<byte> bytes, bool prefersMarc8)
    {
        const byte Escape = 0x1B;
        var hasMarc8Signs = bytes.Contains(Escape) || bytes.IndexOf("&#x"u8) >= 0;
        if (encoding == TermEncoding.Latin1)
        {
            return [Reference.Replace(TextFile.Windows1252.GetString(bytes), reference => WebUtility.HtmlDecode(reference.Value))];
        }

        if (encoding == TermEncoding.Utf8 || (encoding == TermEncoding.Unknown && !hasMarc8Signs && Utf8.IsValid(bytes)))
        {
            return [Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw Unconvertible(bytes, "UTF-8")];
        }

        var (isMarc8, other) =
            (Marc8.TryDecode(bytes, out var marc8), (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextFile.Windows1252).GetString(bytes));
        return encoding == TermEncoding.Marc8 || bytes.Contains(Escape) ? [isMarc8 ? marc8 : throw Unconvertible(bytes, "MARC-8")]
            : !isMarc8 ? [other]
            : prefersMarc8 || hasMarc8Signs ? [marc8, other] : [other, marc8];
    }

    public static byte[] Encode(this TermEncoding encoding, string text) => encoding switch
    {
        TermEncoding.Latin1 => Encoding.Latin1.GetBytes(Transliteration.ToLatin1(text)),
        TermEncoding.Marc8 => Marc8.Encode(text),
        _ => Encoding.UTF8.GetBytes(text),
    };

    /// <summary>A term that the client may send back, and so must lose nothing. What Latin-1 lacks is written as a reference.</summary>
    public static byte[] EncodeExactly(this TermEncoding encoding, string term) => encoding == TermEncoding.Latin1
        ? Encoding.Latin1.GetBytes(
            string.Concat(term.EnumerateRunes().Select(rune => rune.Value > 0xFF ? $"&#x{rune.Value:X};" : $"{rune}")))
        : encoding.Encode(term);

    private static DiagnosticException Unconvertible(ReadOnlySpan<byte> bytes, string name) =>
        new(Condition.UnconvertibleTerm, $"the bytes {Convert.ToHexString(bytes)} are not {name}");
}
