using System.Globalization;
using System.Text;
using AnyAscii;
using Catalog.Marc.Text;

namespace Catalog.Services;

/// <summary>Spells text in a smaller character set, for readers and clients that cannot take Unicode.</summary>
public static class Transliteration
{
    private const char FirstAccentedLetter = 'À';
    private const char LastOfLatin1 = 'ÿ';

    /// <summary>The accented letters of ISO 8859-1, each under its base letter and combining accent.</summary>
    private static readonly Dictionary<string, char> Composed = ListComposedLetters();

    public static string ToAscii(string text) => Ascii.IsValid(text) ? text : text.Transliterate();

    /// <summary>Keeps what ISO 8859-1 has, also when it is written as a letter and a combining accent.</summary>
    public static string ToLatin1(string text)
    {
        var output = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var isAccent = output.Length > 0 && Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;
            if (isAccent && Composed.TryGetValue($"{output[^1]}{rune}", out var letter))
            {
                output[^1] = letter;
            }
            else if (rune.Value <= LastOfLatin1)
            {
                output.Append((char)rune.Value);
            }
            else
            {
                output.Append(rune.ToString().Transliterate());
            }
        }

        return output.ToString();
    }

    private static Dictionary<string, char> ListComposedLetters()
    {
        Dictionary<string, char> letters = [];
        for (var letter = FirstAccentedLetter; letter <= LastOfLatin1; letter++)
        {
            if (Decomposition.Canonical(new Rune(letter)) is { } parts)
            {
                letters.Add(parts, letter);
            }
        }

        return letters;
    }
}
