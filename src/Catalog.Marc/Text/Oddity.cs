using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>
/// Measures how odd a text looks when it is read in a code page. In the wrong one, words have signs within them,
/// capitals in their middle, or letters that no one language has together. Sound text scores nothing, or nearly.
/// </summary>
internal static class Oddity
{
    /// <summary>The points for a character that cannot stand where it does.</summary>
    public const int Misplaced = 3;

    private const int RareLetter = 1;
    private const int ForeignLetter = 2;

    // A longer run is judged by its start.
    private const int LongestWord = 40;

    // The signs that text has anywhere, only before a word, only after one, and only apart from words.
    private const string Anywhere = "’´–—·\u00A0\u0098\u009C\u200E\u200Fʻʼʹʺ";
    private const string Before = "«»“‘„¿¡©£€§•…";
    private const string After = "«»”“‘…°ºª²³®™،؛؟";
    private const string Apart = "±×÷¼½¾¹¢¥¶†‡‰µ№℗♭♯′″";

    /// <summary>The words that have bytes beyond ASCII, and are not UTF-8.</summary>
    public static List<byte[]> WordsOf(ReadOnlySpan<byte> text)
    {
        List<byte[]> words = [];
        var at = EncodingSigns.IndexBeyondAscii(text);
        while (at >= 0)
        {
            var start = at;
            while (start > 0 && IsInWord(text[start - 1]) && !IsSubfieldCode(text, start - 1))
            {
                start--;
            }

            var end = at;
            while (end < text.Length && IsInWord(text[end]))
            {
                end++;
            }

            if (!System.Text.Unicode.Utf8.IsValid(text[start..end]))
            {
                words.Add(text[start..Math.Min(end, start + LongestWord)].ToArray());
            }

            text = text[end..];
            at = EncodingSigns.IndexBeyondAscii(text);
        }

        return words;
    }

    public static int Of(List<byte[]> words, CodePage page)
    {
        var texts = words.ConvertAll(page.Encoding.GetString);
        var alphabets = Array.ConvertAll(page.Alphabets, alphabet => AsProvenBy(texts, alphabet));
        return texts.Sum(word => OfShape(word) + alphabets.Min(alphabet => OfLetters(word, alphabet)));
    }

    private static Alphabet AsProvenBy(List<string> words, Alphabet alphabet)
    {
        var isProven = words.Exists(
            word => word.AsSpan().ContainsAny(alphabet.Proof) && word.AsSpan().ContainsAny(alphabet.Rare));
        return isProven ? new Alphabet(alphabet.Usual + alphabet.Rare) : alphabet;
    }

    private static bool IsInWord(byte code) => !Ascii.IsValid(code) || char.IsAsciiLetter((char)code);

    private static bool IsSubfieldCode(ReadOnlySpan<byte> text, int at) =>
        at > 0 && text[at - 1] is Field.Delimiter or (byte)'$' or (byte)'|';

    private static bool IsLetter(char character) =>
        char.GetUnicodeCategory(character) != UnicodeCategory.ModifierLetter
        && char.IsLetter(character)
        && character is not ('º' or 'ª' or 'µ');

    private static bool IsLatin(char letter) => letter is < '\u0370' or (>= '\u1E00' and <= '\u1EFF');

    private static int OfLetters(string word, Alphabet alphabet)
    {
        var points = 0;

        // Czech names end in ý in any catalogue.
        foreach (var character in word.AsSpan().TrimEnd('ý'))
        {
            var letter = char.ToLowerInvariant(character);
            if (!char.IsAscii(character) && IsLetter(character) && !alphabet.Usual.Contains(letter))
            {
                points += alphabet.Rare.Contains(letter) ? RareLetter : ForeignLetter;
            }
        }

        return points;
    }

    private static int OfShape(string word)
    {
        var points = 0;
        var unusualInARow = 0;
        for (var at = 0; at < word.Length; at++)
        {
            var character = word[at];
            var before = at > 0 ? word[at - 1] : ' ';
            var after = at + 1 < word.Length ? word[at + 1] : ' ';
            var isAccentedOrSign = !char.IsAscii(character) && (!IsLetter(character) || IsLatin(character));
            unusualInARow = isAccentedOrSign ? unusualInARow + 1 : 0;
            if (unusualInARow >= EncodingSigns.OtherScriptRun)
            {
                points += Misplaced;
            }
            else if (IsLetter(character))
            {
                points += OfLetter(before, character, after);
            }
            else if (!MayStand(character, followsLetter: IsLetter(before), leadsLetter: IsLetter(after)))
            {
                points += Misplaced;
            }
        }

        return points;
    }

    private static int OfLetter(char before, char letter, char after)
    {
        var followsLetter = IsLetter(before);
        if (char.IsAscii(letter) && char.IsAscii(before))
        {
            return 0;
        }

        var changesScript = followsLetter && IsLatin(before) != IsLatin(letter);
        var isCapitalInWord = char.IsUpper(letter) && followsLetter && (char.IsLower(before) || char.IsLower(after));
        var isFinalFormInWord = "ςךםןףץة".Contains(letter) && IsLetter(after);
        var breaksTurkishRule = letter == 'ğ' && !"aeıiİoöuüâ".Contains(char.ToLowerInvariant(before));
        if (changesScript || isCapitalInWord || isFinalFormInWord || breaksTurkishRule)
        {
            return Misplaced;
        }

        // KOI8-R has its capitals where Windows has small letters.
        var isInCapitals = !IsLatin(letter) && char.IsUpper(letter) && char.IsUpper(before);
        return isInCapitals ? RareLetter : 0;
    }

    private static bool MayStand(char sign, bool followsLetter, bool leadsLetter)
    {
        if (char.IsAscii(sign) || Anywhere.Contains(sign))
        {
            return true;
        }

        return (followsLetter, leadsLetter) switch
        {
            (true, true) => false,
            (false, true) => Before.Contains(sign),
            (true, false) => After.Contains(sign),
            _ => Before.Contains(sign) || After.Contains(sign) || Apart.Contains(sign),
        };
    }
}
