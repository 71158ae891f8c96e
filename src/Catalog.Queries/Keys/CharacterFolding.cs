using System.Globalization;
using System.Text;
using Catalog.Index.Queries;
using Catalog.Marc.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>What each single character folds to. <see cref="Folding"/> puts the results together.</summary>
internal static class CharacterFolding
{
    /// <summary>Signs that are kept for now, since <see cref="Signs"/> judges them by their neighbours.</summary>
    public const string UndecidedSigns = "+#<>";

    /// <summary>The characters that Unicode's decompositions do not fold as a reader would.</summary>
    private static readonly Dictionary<int, string> Spellings = new()
    {
        // Latin and Greek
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
        ['♯'] = "#",

        // Arabic script, as Lucene's Arabic and Persian normalisers have it. A test compares the two.
        ['\u0640'] = "", // tatweel
        ['\u0629'] = "\u0647", // teh marbuta: heh
        ['\u06C1'] = "\u0647", // heh goal
        ['\u06D5'] = "\u0647", // ae
        ['\u0649'] = "\u064A", // alef maksura: yeh
        ['\u06CC'] = "\u064A", // Farsi yeh
        ['\u06D2'] = "\u064A", // yeh barree
        ['\u06A9'] = "\u0643", // keheh: kaf

        // More that Urdu, Sindhi and Koranic keyboards give.
        ['\u06BE'] = "\u0647", // heh doachashmee
        ['\u06C3'] = "\u0647", // teh marbuta goal
        ['\u06AA'] = "\u0643", // swash kaf
        ['\u0671'] = "\u0627", // alef wasla

        // Hebrew's final letters, Yiddish's ligatures, and the mark within an abbreviation.
        ['\u05DA'] = "\u05DB", // kaf
        ['\u05DD'] = "\u05DE", // mem
        ['\u05DF'] = "\u05E0", // nun
        ['\u05E3'] = "\u05E4", // pe
        ['\u05E5'] = "\u05E6", // tsadi
        ['\u05F0'] = "\u05D5\u05D5", // double vav
        ['\u05F1'] = "\u05D5\u05D9", // vav yod
        ['\u05F2'] = "\u05D9\u05D9", // double yod
        ['\u05F4'] = "", // gershayim
    };

    /// <summary>What the character folds to, which may be nothing, a space or several letters.</summary>
    public static string Spell(Rune character)
    {
        if (IsApostrophe(character))
        {
            return "";
        }

        if (Spellings.TryGetValue(character.Value, out var spelling))
        {
            return spelling;
        }

        if (character.IsAscii)
        {
            return SpellAscii((char)character.Value);
        }

        if (Decomposition.Compatible(character) is { } parts)
        {
            return string.Concat(parts.EnumerateRunes().Select(Spell));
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

    /// <summary>The apostrophe, and what keyboards and word processors give for it. The last is the geresh.</summary>
    public static bool IsApostrophe(Rune character) => character.Value is '\'' or '`' or '‘' or '’' or '´' or '\u05F3';

    /// <summary>Whether it belongs to a script that is written without spaces between words.</summary>
    public static bool IsWordByItself(Rune character) => character.Value
        is (>= 0xE00 and <= 0xEFF) // Thai and Lao
        or (>= 0x1000 and <= 0x109F) // Myanmar
        or (>= 0x1100 and <= 0x11FF) // Hangul jamo
        or (>= 0x1780 and <= 0x17FF) // Khmer
        or (>= 0x2E80 and <= 0x9FFF) // radicals, kana and ideographs
        or (>= 0xAC00 and <= 0xD7A3) // Hangul syllables
        or (>= 0xF900 and <= 0xFAFF) // compatibility ideographs
        or >= 0x20000; // supplementary ideographs

    private static string SpellAscii(char character)
    {
        var isKept = char.IsAsciiLetterOrDigit(character) || UndecidedSigns.Contains(character);
        return isKept ? char.ToLowerInvariant(character).ToString() : " ";
    }

    private static string SpellByCategory(Rune character) => Rune.GetUnicodeCategory(character) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark =>
            IsInScriptWithVowelMarks(character) ? SpellLetter(character) : "",
        UnicodeCategory.EnclosingMark or UnicodeCategory.Format => "",
        UnicodeCategory.DecimalDigitNumber => Rune.GetNumericValue(character).ToString(),
        _ when !Rune.IsLetter(character) && !Rune.IsNumber(character) => " ",
        _ => SpellLetter(character),
    };

    private static string SpellLetter(Rune letter) =>
        IsWordByItself(letter) ? $" {HanVariants.Standard(letter)} " : letter.ToString();

    private static bool IsInScriptWithVowelMarks(Rune character) => character.Value
        is (>= 0x900 and <= 0x109F) // Devanagari to Myanmar
        or (>= 0x1780 and <= 0x17FF); // Khmer
}
