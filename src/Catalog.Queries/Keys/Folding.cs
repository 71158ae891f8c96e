using System.Globalization;
using System.Text;
using Catalog.Index.Queries;
using Catalog.Marc.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The one normaliser of index and query: lower case, no accents, no apostrophes, and words parted by single spaces.
/// Each Chinese, Japanese or Korean character is a word. Folding folded text changes nothing.
/// </summary>
internal static class Folding
{
    public const byte Space = (byte)' ';

    private const byte Dropped = 0;
    private const int FirstNonAscii = 0x80;
    private const int LongestOnStack = 256;

    /// <summary>What each ASCII character becomes: a letter or digit, a space, or <see cref="Dropped"/>.</summary>
    private static readonly byte[] FoldedAscii = [.. Enumerable.Range(0, FirstNonAscii).Select(FoldAscii)];

    /// <summary>What each character of the Basic Multilingual Plane becomes, once it has been met.</summary>
    private static readonly byte[]?[] Known = new byte[]?[char.MaxValue + 1];

    /// <summary>The characters that Unicode's decompositions do not fold as a reader would.</summary>
    private static readonly Dictionary<int, string> Spellings = new()
    {
        ['æ'] = "ae",
        ['œ'] = "oe",
        ['ø'] = "o",
        ['đ'] = "d",
        ['ð'] = "d",
        ['ł'] = "l",
        ['ß'] = "ss",
        ['ẞ'] = "ss",
        ['þ'] = "th",
        ['ı'] = "i",
        ['ħ'] = "h",
        ['ς'] = "σ",
        ['‘'] = "",
        ['’'] = "",
        ['´'] = "",
        ['ـ'] = "",
        ['׳'] = "",
        ['״'] = "",
    };

    public static string Fold(string text) => Encoding.UTF8.GetString(FoldToBytes(text));

    internal static byte[] FoldToBytes(string text)
    {
        byte[] scratch = [];
        return Fold(Encoding.UTF8.GetBytes(text), ref scratch).ToArray();
    }

    /// <summary>Only the letters and digits of the folded text.</summary>
    internal static string FoldWithoutSpaces(string text)
    {
        if (text.Length > LongestOnStack || !Ascii.IsValid(text))
        {
            return Fold(text).Replace(" ", "");
        }

        Span<char> kept = stackalloc char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            var letter = FoldedAscii[character];
            if (letter is not (Dropped or Space))
            {
                kept[length] = (char)letter;
                length++;
            }
        }

        var key = kept[..length];
        return key.SequenceEqual(text) ? text : new string(key);
    }

    /// <summary>Folds UTF-8 into the start of <paramref name="scratch"/>, which grows as needed.</summary>
    internal static ReadOnlySpan<byte> Fold(scoped ReadOnlySpan<byte> text, ref byte[] scratch)
    {
        EnsureRoom(ref scratch, text.Length);
        var length = 0;
        var isAscii = true;
        while (true)
        {
            var asciiCount = AppendAscii(text, scratch, ref length);
            text = text[asciiCount..];
            if (text.IsEmpty)
            {
                break;
            }

            isAscii = false;
            Rune.DecodeFromUtf8(text, out var character, out var size);
            text = text[size..];
            var letters = SpellInUtf8(character);
            EnsureRoom(ref scratch, length + letters.Length + text.Length);
            AppendFolded(letters, scratch, ref length);
        }

        var folded = scratch.AsSpan(0, length).TrimEnd(Space);
        return isAscii ? folded : Hangul.Compose(folded);
    }

    /// <summary>Folds the ASCII that opens the text, and returns how many bytes that was.</summary>
    private static int AppendAscii(ReadOnlySpan<byte> text, Span<byte> folded, ref int length)
    {
        // Most of all indexed text passes through this loop, so it works on locals.
        var table = FoldedAscii;
        var end = length;
        var last = end == 0 ? Space : folded[end - 1];
        var at = 0;
        while (at < text.Length && text[at] < FirstNonAscii)
        {
            var letter = table[text[at]];
            at++;

            // Asking first for a repeat, which is rare, spares the processor a wrong guess at every space.
            if (letter == Dropped || (letter == last && letter == Space))
            {
                continue;
            }

            folded[end] = letter;
            end++;
            last = letter;
        }

        length = end;
        return at;
    }

    /// <summary>Appends folded letters, but no space at the start or after another.</summary>
    private static void AppendFolded(byte[] letters, byte[] folded, ref int length)
    {
        foreach (var letter in letters)
        {
            var isNeedlessSpace = letter == Space && (length == 0 || folded[length - 1] == Space);
            if (!isNeedlessSpace)
            {
                folded[length] = letter;
                length++;
            }
        }
    }

    private static void EnsureRoom(ref byte[] scratch, int size)
    {
        if (scratch.Length < size)
        {
            Array.Resize(ref scratch, Math.Max(size, 2 * scratch.Length));
        }
    }

    private static byte FoldAscii(int code)
    {
        var character = (char)code;
        if (char.IsAsciiLetterOrDigit(character))
        {
            return (byte)char.ToLowerInvariant(character);
        }

        return character is '\'' or '`' ? Dropped : Space;
    }

    private static byte[] SpellInUtf8(Rune character)
    {
        if (!character.IsBmp)
        {
            return Encoding.UTF8.GetBytes(Spell(character));
        }

        ref var known = ref Known[character.Value];
        known ??= Encoding.UTF8.GetBytes(Spell(character));
        return known;
    }

    /// <summary>What one character folds to, which may be nothing, a space or several letters.</summary>
    private static string Spell(Rune character)
    {
        if (Spellings.TryGetValue(character.Value, out var spelling))
        {
            return spelling;
        }

        if (Decomposition.Compatible(character) is { } parts)
        {
            return string.Concat(parts.EnumerateRunes().Select(Spell));
        }

        if (character.IsAscii)
        {
            var letter = FoldedAscii[character.Value];
            return letter == Dropped ? "" : ((char)letter).ToString();
        }

        var lower = Rune.ToLowerInvariant(character);
        if (lower != character)
        {
            return Spell(lower);
        }

        return character.Value switch
        {
            Mask.AnyRun or Mask.One or Mask.OneOrNone => character.ToString(),
            0x98 or 0x9C => "", // the marks around a non-filing article
            >= 0x2B0 and <= 0x2FF => "", // alif, ayn, soft and hard signs
            _ => SpellByCategory(character),
        };
    }

    private static string SpellByCategory(Rune character) => Rune.GetUnicodeCategory(character) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark =>
            IsInScriptWithVowelMarks(character) ? character.ToString() : "",
        UnicodeCategory.EnclosingMark or UnicodeCategory.Format => "",
        UnicodeCategory.DecimalDigitNumber => Rune.GetNumericValue(character).ToString(),
        _ when !Rune.IsLetter(character) && !Rune.IsNumber(character) => " ",
        _ when IsWordByItself(character) => $" {character} ",
        _ => character.ToString(),
    };

    private static bool IsInScriptWithVowelMarks(Rune character) => character.Value
        is (>= 0x900 and <= 0x109F) // Devanagari to Myanmar
        or (>= 0x1780 and <= 0x17FF); // Khmer

    private static bool IsWordByItself(Rune character) => character.Value
        is (>= 0x1100 and <= 0x11FF) // Hangul jamo
        or (>= 0x2E80 and <= 0x9FFF) // radicals, kana and ideographs
        or (>= 0xAC00 and <= 0xD7A3) // Hangul syllables
        or (>= 0xF900 and <= 0xFAFF) // compatibility ideographs
        or >= 0x20000; // supplementary ideographs
}
