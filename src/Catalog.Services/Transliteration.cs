using System.Globalization;
using System.Text;
using AnyAscii;
using Catalog.Marc.Text;

namespace Catalog.Services;

/// <summary>Spells text in a smaller character set, for readers and clients that cannot take Unicode.</summary>
public static class Transliteration
{
    private static readonly Dictionary<string, char> Composed = Enumerable.Range(0xC0, 0x40)
        .Select(code => (Parts: Decomposition.Canonical(new Rune(code)), Letter: (char)code))
        .Where(pair => pair.Parts is not null).ToDictionary(pair => pair.Parts!, pair => pair.Letter);

    public static string ToAscii(string text) => Ascii.IsValid(text) ? text : text.Transliterate();

    /// <summary>Keeps what ISO 8859-1 has, also when it is written as a letter and a combining accent.</summary>
    public static string ToLatin1(string text)
    {
        var output = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (output.Length > 0 && Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark
                && Composed.TryGetValue($"{output[^1]}{rune}", out var letter))
            {
                output[^1] = letter;
            }
            else
            {
                _ = rune.Value <= 0xFF ? output.Append((char)rune.Value) : output.Append(rune.ToString().Transliterate());
            }
        }

        return output.ToString();
    }
}
