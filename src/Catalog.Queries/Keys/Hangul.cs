using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Composes Korean syllables that are spelt as two or three jamo (the Unicode Standard, section 3.12).
/// </summary>
internal static class Hangul
{
    private const char FirstLead = '\u1100';
    private const char LastLead = '\u1112';
    private const char FirstVowel = '\u1161';
    private const char LastVowel = '\u1175';
    private const char FirstTail = '\u11A8';
    private const char LastTail = '\u11C2';
    private const char FirstSyllable = '\uAC00';
    private const char LastSyllable = '\uD7A3';
    private const int Vowels = 21;

    /// <summary>The 27 final consonants, and none.</summary>
    private const int Endings = 28;

    /// <summary>The two bytes with which every leading consonant starts in UTF-8.</summary>
    private static ReadOnlySpan<byte> StartOfLead => [0xE1, 0x84];

    /// <summary>Composes in place. Folding has made a word of each jamo, so a space stands between two.</summary>
    public static Span<byte> Compose(Span<byte> folded)
    {
        if (folded.IndexOf(StartOfLead) < 0)
        {
            return folded;
        }

        var composed = new StringBuilder();
        foreach (var character in Encoding.UTF8.GetString(folded))
        {
            if (composed.Length >= 2 && Combine(composed[^2], character) is { } syllable)
            {
                composed.Length -= 2;
                composed.Append(syllable);
            }
            else
            {
                composed.Append(character);
            }
        }

        var length = Encoding.UTF8.GetBytes(composed.ToString(), folded);
        return folded[..length];
    }

    private static char? Combine(char first, char second)
    {
        if (char.IsBetween(first, FirstLead, LastLead) && char.IsBetween(second, FirstVowel, LastVowel))
        {
            var pair = (first - FirstLead) * Vowels + (second - FirstVowel);
            return (char)(FirstSyllable + pair * Endings);
        }

        var lacksTail = char.IsBetween(first, FirstSyllable, LastSyllable) && (first - FirstSyllable) % Endings == 0;
        if (lacksTail && char.IsBetween(second, FirstTail, LastTail))
        {
            // Ending 0 is none, so the first final consonant is ending 1.
            var ending = 1 + (second - FirstTail);
            return (char)(first + ending);
        }

        return null;
    }
}
