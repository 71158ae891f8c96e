using System.Text;

namespace Catalog.Marc.Text;

/// <summary>
/// Reads ISO 5426, the character set of older UNIMARC files, in which an accent comes before its letter. The text
/// comes out composed, as UNIMARC systems keep it in Unicode. Nothing is ever written in this set.
/// </summary>
internal sealed class Iso5426 : Encoding
{
    private const char None = '\uFFFD';
    private const byte FirstSign = 0xA0;
    private const byte FirstAccent = 0xC0;
    private const byte FirstLetter = 0xE0;

    // The characters from 0xA0 on, sixteen to a line. A hyphen stands for a code that has none.
    private const string UpperHalf =
        "\u00A0¡„£$¥†§′‘“«♭©℗®"
        + "ʻʼ‚---‡·″’”»♯ʹʺ¿"
        + "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030A\u0315\u0313\u030B\u031B\u030C"
        + "\u0327\u031C\u0326\u0328\u0325\u032E\u0323\u0324\u0332\u0333\u0329\u032D-\u0360--"
        + "-ÆĐ---Ĳ-ŁØŒ-Þ---"
        + "-æđð-ıĳ-łøœßþ---";

    private static readonly Dictionary<string, char> Composed = ComposedLetters();

    private Iso5426()
    {
    }

    public static Iso5426 Instance { get; } = new();

    public override string WebName => "iso-5426";

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetCharCount(byte[] bytes, int index, int count) => Decode(bytes.AsSpan(index, count)).Length;

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        var text = Decode(bytes.AsSpan(byteIndex, byteCount));
        text.CopyTo(0, chars, charIndex, text.Length);
        return text.Length;
    }

    public override int GetMaxByteCount(int charCount) => throw new NotSupportedException();

    public override int GetByteCount(char[] chars, int index, int count) => throw new NotSupportedException();

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        throw new NotSupportedException();

    private static StringBuilder Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        var accents = new StringBuilder();
        foreach (var code in bytes)
        {
            // The second half of a double tilde, which Unicode writes with one mark.
            if (code is 0xDE or 0xDF)
            {
                continue;
            }

            var character = CharacterOf(code);
            if (code is >= FirstAccent and < FirstLetter && character != None)
            {
                accents.Append(character);
            }
            else if (accents.Length == 0)
            {
                text.Append(character);
            }
            else
            {
                text.Append(Accented(character, accents.ToString()));
                accents.Clear();
            }
        }

        return text.Append(accents);
    }

    private static char CharacterOf(byte code) => code switch
    {
        < 0x80 => (char)code,

        // The marks around text that does not sort.
        0x88 or 0x98 => '\u0098',
        0x89 or 0x9C => '\u009C',
        < FirstSign => None,
        _ => UpperHalf[code - FirstSign] == '-' ? None : UpperHalf[code - FirstSign],
    };

    private static string Accented(char letter, string accents)
    {
        // An accent at the end of a subfield must not cross the delimiter, where it would become the code.
        if (char.IsControl(letter))
        {
            return accents + letter;
        }

        var parts = letter + accents;
        return Composed.TryGetValue(parts, out var composed) ? composed.ToString() : parts;
    }

    /// <summary>The accented letters of Unicode's Latin blocks, by their parts.</summary>
    private static Dictionary<string, char> ComposedLetters()
    {
        Dictionary<string, char> letters = [];
        foreach (var code in Enumerable.Range(0x00C0, 0x0190).Concat(Enumerable.Range(0x1E00, 0x0100)))
        {
            if (Decomposition.Canonical(new Rune(code)) is { } parts)
            {
                letters.TryAdd(parts, (char)code);
            }
        }

        return letters;
    }
}
